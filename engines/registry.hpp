#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "core/text/spelling.hpp"
#include "games/solve.hpp"
#include "models/automaton/classify.hpp"
#include "multidim/cover/cover.hpp"

namespace ergon {

struct Settings {
  unsigned threads = 2;
  ExplorationBounds bounds{};
};

/// A question about a model, as an engine gets it.
struct Problem {
  Problem(const Automaton& about, Question asked, Settings chosen = {}, const Budget& limits = Budget::unlimited())
      : model(about), model_class(classify(about)), question(std::move(asked)), settings(chosen), budget(limits) {}

  const Automaton& model;
  ModelClass model_class;
  Question question;
  Settings settings;
  const Budget& budget;
};

enum class EngineUse {
  automatic,  ///< Tried, in the registry's order, until one decides.
  on_request,
  reference  ///< Also on request, and only fit for small models.
};

/// What only some engines understand. An engine gets no problem with a feature that it does not name.
struct Features {
  bool capacity = false;
  bool marks = false;    ///< Generalized acceptance.
  bool chance = false;   ///< Chance states in a game, or a Büchi game.
  bool limits = false;   ///< `below` pieces.
  bool vectors = false;  ///< Fixed values and capacities, for several variables.

  bool cover(const Problem& problem) const {
    const Question& question = problem.question;
    return (capacity || !question.capacity) && (marks || question.marks.sets == 0) &&
           (limits || !problem.model_class.limits) &&
           (vectors || (question.fixed.empty() && question.capacities.empty())) &&
           (chance || !question.is_game() || (!problem.model_class.chance && question.objective != Objective::recur));
  }
};

struct Engine {
  std::string_view name;
  std::string_view listed_for;  ///< The commands whose help lists it, with spaces between them.
  std::string_view summary;
  EngineUse use;
  std::function<bool(const Problem&)> applies;
  std::function<Answer(const Problem&)> solve;
  Features knows{};
  bool has_weak_reason = false;  ///< If it does not decide, an earlier engine's reason says more.

  bool takes(const Problem& problem) const { return knows.cover(problem) && applies(problem); }
};

/// Every engine for automata, games and machines. The front door, the help and the cross-checker all go by this list.
const std::vector<Engine>& engines();

/// Null for `auto`. Throws InputError if there is no such engine.
template <class Row>
const Row* engine_called(std::string_view name, const std::vector<Row>& all) {
  std::vector<std::string_view> names{"auto"};
  for (const Row& engine : all) names.push_back(engine.name);
  const std::size_t choice = choose("engine", name, names);
  return choice == 0 ? nullptr : &all[choice - 1];
}

/// Answers with the named engine or, for `auto`, with the automatic ones. Throws LimitReached when the budget stops it,
/// InputError if there is no such engine, and Misfit if it does not take the problem.
Answer solve(const Problem& problem, std::string_view engine = "auto");

/// The least capacity, and the answer to the question with that capacity or, if the bound is open, just above it.
Answer solve_for_least_capacity(const Problem& problem, std::string_view engine = "auto");

}  // namespace ergon
