#pragma once

#include <optional>
#include <vector>

#include "core/budget.hpp"
#include "models/automaton/automaton.hpp"

namespace ergon {

/// The linear program that asks how often to take some cycles so that they make up for the losses of a walk. It has a
/// row for each variable, and is solved exactly by the simplex method with Bland's rule.
class CycleMix {
 public:
  CycleMix(std::size_t variables, const Budget& budget);

  void add_cycle(Energy gain) { cycles_.push_back(std::move(gain)); }

  /// Whole weights of at least 0 under which the walk loses and no cycle gains. Nothing if there is a mix instead.
  std::optional<Energy> separate(const Energy& walk);
  /// After `separate` has found no weights: whole counts for the cycles, and last one above 0 for the walk.
  std::vector<Rational> counts(const Energy& walk) const;

 private:
  /// The columns are a surplus for each variable, and then the cycles.
  Rational entry(std::size_t row, std::size_t column) const;
  void pivot(std::size_t row, std::size_t column);

  const Budget& budget_;
  std::vector<Energy> cycles_;
  std::vector<Energy> inverse_;  ///< Of the basis.
  std::vector<std::size_t> basis_;
};

inline Rational weighted_sum(const Energy& weights, const Energy& amounts) {
  Rational sum;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i].sign() != 0) sum += weights[i] * amounts[i];
  }
  return sum;
}

}  // namespace ergon
