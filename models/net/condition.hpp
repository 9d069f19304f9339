#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/budget.hpp"
#include "models/net/marking.hpp"

namespace ergon {

/// A statement about a marking: comparisons of weighted sums of tokens, joined by "and" and "or".
struct Condition {
  enum class Kind : std::uint8_t {
    at_least,  ///< The tokens, each times the weight of its place, add up to `least` or more.
    all,       ///< Without parts, it is true.
    any,       ///< Without parts, it is false.
  };

  Kind kind = Kind::any;
  Marking weights{};  ///< Not empty in a comparison. With a negative one, the condition is not monotone.
  Rational least{};
  std::vector<Condition> parts{};

  /// These simplify: constants are worked out, and a part of the same kind is merged into its parent. The places that
  /// a certificate adds for a target follow from the result, so the simplifications have to stay as they are.
  static Condition at_least(Marking weights, Rational least);
  static Condition all(std::vector<Condition> parts);
  static Condition any(std::vector<Condition> parts);
  /// The markings at or above this one.
  static Condition covering(const Marking& marking);

  bool is_true() const { return kind == Kind::all && parts.empty(); }
  bool is_false() const { return kind == Kind::any && parts.empty(); }
  /// Whether no weight is negative, so that more tokens cannot spoil it.
  bool is_monotone() const;
  /// For a marking with a count for every place.
  bool holds(const std::vector<Rational>& marking) const;

  friend bool operator==(const Condition&, const Condition&) = default;
};

Condition negation(const Condition& condition);

/// Calls `visit` on every comparison, from left to right.
template <class C, class Visit>
void for_each_comparison(C& condition, const Visit& visit) {
  if (condition.kind == Condition::Kind::at_least) visit(condition);
  for (auto& part : condition.parts) for_each_comparison(part, visit);
}

/// A monotone condition multiplied out: it holds just at or above these markings. Nothing if they are more than `most`.
std::optional<std::vector<Marking>> alternatives(const Condition& condition, std::size_t most,
                                                 const Budget& budget = Budget::unlimited());

/// The most alternatives that are written to a file, or that a certificate may rely on.
constexpr std::size_t most_alternatives = 200'000;

}  // namespace ergon
