#pragma once

#include "core/budget.hpp"
#include "models/automaton/question.hpp"
#include "models/result/answer.hpp"

namespace ergon {

// The one-dimensional solvers. Each takes a model with piecewise affine functions or polynomial energy functions, and
// throws LimitReached when the budget stops it. A witness has been replayed before it is returned.

/// Graph algorithms whose cost does not depend on the size of the constants. This engine alone takes a capacity
/// and generalized acceptance.
Answer solve_by_graph(const Automaton& model, const Question& question, const Budget& budget = Budget::unlimited());

/// The smallest battery with which the answer is yes. Without an energy in the question, it starts full.
/// For polynomials it is enclosed to the question's precision.
OneOf<Threshold, Enclosed> least_capacity(const Automaton& model, const Question& question,
                                          const Budget& budget = Budget::unlimited());

/// The paper's algorithm: star and omega_k of the transition matrix.
Answer solve_by_matrix(const Automaton& model, const Question& question, const Budget& budget = Budget::unlimited());

/// The star of a model's matrix, whatever the class of its functions. It answers many questions for the price of one.
class AnyClosure {
 public:
  virtual ~AnyClosure() = default;

  /// The most energy with which a run from `source` can arrive in `target`.
  virtual Function best(StateId source, StateId target) const = 0;
  /// For each state, the least energy for `reach` or `buchi`.
  virtual std::vector<RealThreshold> least(Objective objective, const StateSet& accepting) const = 0;
};

/// The budget is for its making alone.
std::unique_ptr<AnyClosure> make_closure(const Automaton& model, const Budget& budget);

/// The model with the same states whose edges are the entries of the matrix star.
Automaton closure_of(const Automaton& model, const AnyClosure& closure);
inline Automaton closure_of(const Automaton& model) {
  return closure_of(model, *make_closure(model, Budget::unlimited()));
}

}  // namespace ergon
