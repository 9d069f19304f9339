#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "models/net/marking.hpp"

namespace ergon {

/// The forward search counts in single words. A finite count stops at `most_tokens`, which then is only a lower bound,
/// and anything larger that a transition or target asks for is met by `omega_tokens` alone.
constexpr std::int32_t most_tokens = (1 << 30) - 1;
constexpr std::int32_t omega_tokens = most_tokens + 1;

struct SmallTokens {
  Place place;
  std::int32_t count;

  friend auto operator<=>(const SmallTokens&, const SmallTokens&) = default;
};

using SmallMarking = std::vector<SmallTokens>;

inline SmallMarking to_small(const Marking& marking) {
  SmallMarking small;
  for (const auto& [place, count] : marking) {
    small.push_back(
        {place, static_cast<std::int32_t>(*std::clamp<Rational>(count, -omega_tokens, omega_tokens).to_int64())});
  }
  return small;
}

/// A marking with ω that is being worked on. It has a count for every place, and can take changes back.
class OmegaMarking {
 public:
  explicit OmegaMarking(Place places) : counts_(places) {}

  std::int32_t operator[](Place place) const { return counts_[place]; }

  template <class Entries>
  bool covers(const Entries& tokens) const {
    return std::ranges::all_of(tokens, [&](const SmallTokens& entry) { return counts_[entry.place] >= entry.count; });
  }

  void set(Place place, std::int32_t count) { changes_.push_back({place, std::exchange(counts_[place], count)}); }

  /// ω stays ω. Returns false if the count is too large and has been cut.
  bool add(Place place, std::int64_t amount) {
    if (counts_[place] == omega_tokens) return true;
    const std::int64_t sum = counts_[place] + amount;
    set(place, static_cast<std::int32_t>(std::clamp<std::int64_t>(sum, -1, most_tokens)));
    return sum <= most_tokens;
  }

  /// Each change so far, with the count before it.
  const SmallMarking& changes() const { return changes_; }
  /// Takes back all but the first `kept` changes.
  void undo(std::size_t kept) {
    for (; changes_.size() > kept; changes_.pop_back()) counts_[changes_.back().place] = changes_.back().count;
  }

 private:
  std::vector<std::int32_t> counts_;
  SmallMarking changes_;
};

}  // namespace ergon
