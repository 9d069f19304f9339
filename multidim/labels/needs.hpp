#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "core/error.hpp"
#include "models/automaton/classify.hpp"

// Two kinds of arithmetic for the label search. A `Need` is what one variable has to hold, and a `Number` is a cost.
namespace ergon::labels {

/// The greatest c with f(x) <= x - c for all x. Nothing if the gain has no bound.
std::optional<Rational> least_cost(const Automaton& model, Update update);

/// For edges that add constants: whole multiples of a common unit, in machine words.
class WordNeeds {
 public:
  using Number = std::int64_t;
  using Need = std::int64_t;

  /// Nothing unless the model is additive, and every path without a cycle costs and gains less than 2^60 units.
  static std::optional<WordNeeds> of(const Automaton& model, const ModelClass& model_class);

  static Need at_least(Number amount) { return amount; }
  static Need never() { return 2 * largest; }
  /// The least need that `amount` does not meet.
  Need beyond(const Rational& amount) const {
    const Rational units = floor(amount / unit_);
    return units < largest ? *units.to_int64() + 1 : never();
  }
  Threshold threshold(Need need) const { return Threshold::at_least(unit_ * need); }

  std::optional<Number> cost(EdgeId edge, std::size_t variable) const { return costs_[edge * dimension_ + variable]; }
  Need pull(EdgeId edge, std::size_t variable, Need need) const {
    const Need before = need + costs_[edge * dimension_ + variable];
    if (before >= largest) throw LimitReached("a need has outgrown a machine word");
    return std::max<Need>(before, 0);
  }

 private:
  static constexpr Need largest = Need{1} << 61;

  std::size_t dimension_ = 0;
  Rational unit_;
  std::vector<Number> costs_;
};

/// For any piecewise affine functions.
class ThresholdNeeds {
 public:
  using Number = Rational;
  using Need = Threshold;

  ThresholdNeeds(const Automaton& model, const ModelClass& model_class);

  static Need at_least(const Number& amount) { return Threshold::at_least(amount); }
  static Need never() { return Threshold::never(); }
  static Need beyond(const Rational& amount) { return Threshold::above(amount); }
  static Threshold threshold(const Need& need) { return need; }

  /// A lower bound, if there is one.
  std::optional<Number> cost(EdgeId edge, std::size_t variable) const {
    const Update update = model_.update(edge, variable);
    return update.is_shift() ? Number(-update.amount()) : costs_[update.index()];
  }
  Need pull(EdgeId edge, std::size_t variable, const Need& need) const {
    Need before = model_.preimage(model_.update(edge, variable), need);
    if (discrete_ && !before.is_never()) before = at_least(least_integer(before));
    return before;
  }

 private:
  const Automaton& model_;
  bool discrete_;
  std::vector<std::optional<Number>> costs_;  ///< By function.
};

}  // namespace ergon::labels
