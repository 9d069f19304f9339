#pragma once

#include <functional>
#include <ostream>

#include "core/budget.hpp"
#include "encodings/smt/terms.hpp"

namespace ergon::smt {

/// A quantifier-free script that is `sat` exactly when there is a witness within `steps` steps: a run, a lasso, or a
/// strategy of a reachability game. Without an energy in the question, the solver may choose one.
void write_bounded(std::ostream& out, const Automaton& model, const Question& question, std::uint64_t steps,
                   const Budget& budget);

/// Horn clauses that are `unsat` exactly when an accepting state can be reached.
void write_horn(std::ostream& out, const Automaton& model, const Question& question);

/// Given an accepting state and terms for the energy there, says whether arriving so counts.
using GoalCondition = std::function<std::string(StateId, const std::vector<std::string>&)>;

/// Writes definitions, with names that begin with `prefix`, and returns the term that says that A wins within `steps`
/// steps from the energy `start`. Throws LimitReached if the game's tree is too large.
std::string write_game_tree(std::ostream& out, const Automaton& model, const Question& question, const Terms& terms,
                            const std::vector<std::string>& start, std::uint64_t steps, const std::string& prefix,
                            const GoalCondition& goal, const Budget& budget);

}  // namespace ergon::smt
