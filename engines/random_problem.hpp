#pragma once

#include <string_view>

#include "ergon/algebra/model/question.hpp"
#include "ergon/algebra/support/random.hpp"

namespace ergon {

/// A small model with an objective. Its initial energy, if it has one, is part of the question.
struct RandomProblem {
  std::string_view kind;
  Automaton model;
  Objective objective;
};

/// The kinds take turns, so that any run of numbers covers every class of model.
RandomProblem random_problem(Random& random, std::uint64_t number);

/// With two counters. Many halt, many do not, and some run through infinitely many configurations.
Automaton random_machine(Random& random);

/// Gives about a third of the states to the adversary. If `monotone`, his edges then never lose.
Automaton with_adversary(Random& random, const Automaton& model, bool monotone);

}  // namespace ergon
