#pragma once

#include <cstdint>
#include <vector>

#include "core/number/rational.hpp"

namespace ergon {

using Place = std::uint32_t;

struct Tokens {
  Place place = 0;
  Rational count;  ///< An integer.

  friend std::strong_ordering operator<=>(const Tokens&, const Tokens&) = default;
};

/// A sparse vector of integers: ascending places, and no zeros. As an effect it may have negative entries.
using Marking = std::vector<Tokens>;

/// Sorts, adds up entries of one place, and drops zeros.
Marking normalized(Marking entries);

Rational count_at(const Marking& marking, Place place);
/// Whether `small` is at most `large` everywhere. Neither has a negative entry.
bool is_below(const Marking& small, const Marking& large);

/// Whether it has an entry for one of these places.
bool has_any(const Marking& marking, const std::vector<bool>& places);

/// a + factor * b.
Marking add(const Marking& a, const Marking& b, const Rational& factor = 1);
/// The positive part of a - b.
Marking excess(const Marking& a, const Marking& b);
/// The least marking above both.
Marking join(const Marking& a, const Marking& b);
Rational dot(const Marking& a, const Marking& b);
/// The same for a marking with a count for every place.
Rational weigh(const Marking& weights, const std::vector<Rational>& marking);

}  // namespace ergon
