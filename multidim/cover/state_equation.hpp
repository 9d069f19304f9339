#pragma once

#include <memory>
#include <variant>

#include "core/budget.hpp"
#include "multidim/cover/invariants.hpp"

namespace ergon {

/// The state inequation: initial + the sum of y_c * change_c >= marking, with y >= 0. Its results are advice. Weights
/// prune only after `Invariants::add` has checked them, and counts matter only if they can be fired.
class StateEquation {
 public:
  /// A candidate for an invariant that excludes the marking (Farkas' lemma).
  struct Weights {
    Marking of_places;
  };
  /// A solution, rounded to integers.
  struct Counts {
    std::vector<Rational> of_changes;
  };
  using Result = std::variant<std::monostate, Weights, Counts>;

  virtual ~StateEquation() = default;
  virtual Result solve(const Marking& marking, bool wants_counts) = 0;
  /// An estimate that does not depend on the machine, in units of about 100 ns.
  virtual std::uint64_t work() const = 0;
};

/// By GLPK's dual simplex, in floating point. Each call starts from the basis of the one before. It stays on
/// the thread that made it. If GLPK cannot take the problem, this is the exact one; if it fails later, advice ends.
std::unique_ptr<StateEquation> floating_state_equation(const Net& net, const Invariants& invariants,
                                                       const Budget& budget);

/// By Z3, for nets whose constants are too large for floating point.
std::unique_ptr<StateEquation> exact_state_equation(const Net& net, const Invariants& invariants, const Budget& budget);

/// The one of these that suits the net.
std::unique_ptr<StateEquation> state_equation(const Net& net, const Invariants& invariants, const Budget& budget);

/// A count that the state inequation seems not to let a sum reach, and the least such. Nothing if it finds none.
std::optional<Rational> ceiling(const Net& net, const Marking& weights, const Budget& budget);

}  // namespace ergon
