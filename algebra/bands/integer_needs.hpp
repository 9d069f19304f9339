#pragma once

#include "algebra/bands/segments.hpp"

namespace ergon {

/// Thresholds as machine words, where every slope is 0 or 1. LazyNeeds has the same members for all other models.
class IntegerNeeds {
 public:
  /// Twice the bound in the model's unit, plus 1 if it is open. So words compare as thresholds do.
  using Need = std::int64_t;
  /// What a segment adds to such a word.
  using Line = std::int64_t;

  /// Nothing unless all constants together are few enough multiples of one unit.
  static std::optional<IntegerNeeds> of(const Automaton& model);

  static constexpr Need never() { return INT64_MAX; }
  static constexpr Need always() { return 0; }
  static bool is_never(Need need) { return need == never(); }
  static bool is_strict(Need need) { return !is_never(need) && (need & 1) != 0; }
  static Need with_strictness(Need need, bool strict) {
    return is_never(need) ? need : (need & ~Need{1}) + (strict ? 1 : 0);
  }
  static Need keep(Need need) { return need; }

  static std::strong_ordering compare(Need a, Need b) { return a <=> b; }
  /// Whatever their strictness.
  static bool same_bound(Need a, Need b) { return a >> 1 == b >> 1; }
  /// Roughly how far `high` lies above `low`, for the order of a search.
  static std::int64_t distance(Need high, Need low) { return high - low; }
  /// Roughly halfway.
  static Need middle(Need low, Need high) { return low + (high - low) / 2; }

  /// The least need that is not before `u`.
  Need from(const Threshold& u) const;
  Threshold exact(Need need) const {
    return is_never(need) ? Threshold{} : Threshold(Rational(need >> 1) / scale_, is_strict(need));
  }

  /// The energies from which an update leads into `need`.
  Need pull(Update update, Need need) const {
    if (is_never(need)) return need;
    if (update.is_shift()) return std::max(always(), along(line_of(update), need));
    const Stretch<Need, Line> part = stretch(update, need);
    return part.line ? along(*part.line, need) : part.low;
  }

  Stretch<Need, Line> stretch(Update update, Need need) const {
    if (update.is_shift()) {
      const Line line = line_of(update);
      if (need + line < 0) return {always(), always(), std::nullopt};
      return {std::max(always(), line), never(), line};
    }
    const auto& all = segments_[update.index()];
    const auto found = std::ranges::partition_point(all, [&](const auto& segment) { return segment.first <= need; });
    return found != all.end() ? found->second : Stretch<Need, Line>{never(), never(), std::nullopt};
  }

  /// A search stops raising a need long before it passes all constants together many times over.
  static Need along(Line line, Need need) {
    if (need > largest) throw LimitReached("a need has outgrown 2^61");
    return need + line;
  }
  static bool is_steep(Line /*line*/) { return false; }
  Affine affine(Line line) const { return Affine::shift(Rational(line / 2) / scale_); }

 private:
  static constexpr Need largest = Need{1} << 62;

  Line line_of(Update shift) const { return -2 * scale_ * shift.amount(); }

  std::int64_t scale_ = 1;                                                   ///< The inverse of the unit.
  std::vector<std::vector<std::pair<Need, Stretch<Need, Line>>>> segments_;  ///< By function, each with its end.
};

}  // namespace ergon
