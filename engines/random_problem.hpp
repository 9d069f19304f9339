#pragma once

#include <string_view>

#include "core/random.hpp"
#include "models/automaton/question.hpp"

namespace ergon {

/// A small model with an objective. Its initial energy, if it has one, is part of the question.
struct RandomProblem {
  std::string_view kind;
  Automaton model;
  Objective objective;
  std::optional<Rational> capacity{};
  std::string formula{};  ///< For `--exists`, if there is one.
  std::string timed{};    ///< A TChecker file. If there is one, it stands for the model, except for its energy.
  std::string profile{};  ///< A table for it.
  bool seeks_capacity = false;
  PartialEnergy fixed{};
  PartialEnergy capacities{};

  Question question_about(const Automaton& automaton) const {
    Question question = Question::of(automaton, objective);
    question.capacity = capacity;
    question.fixed = fixed;
    question.capacities = capacities;
    return question;
  }
};

/// The kinds take turns, so that any run of numbers covers every class of model.
RandomProblem random_problem(Random& random, std::uint64_t number);

/// Over the given propositions, with all operators.
std::string random_formula(Random& random, const std::vector<std::string>& propositions, int depth);

/// With two counters. Many halt, many do not, and some run through infinitely many configurations.
Automaton random_machine(Random& random);

/// Gives about a third of the states to the adversary. If `monotone`, his edges then never lose.
Automaton with_adversary(Random& random, const Automaton& model, bool monotone);

/// Gives about half of A's states to chance.
Automaton with_chance(Random& random, Automaton game);

}  // namespace ergon
