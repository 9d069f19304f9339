#pragma once

#include <functional>
#include <string_view>
#include <vector>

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
  using Result = Answer;

  Problem(const Automaton& about, Question asked, Settings chosen = {}, const Budget& limits = Budget::unlimited())
      : model(about), model_class(classify(about)), question(std::move(asked)), settings(chosen), budget(limits) {}

  const Automaton& model;
  ModelClass model_class;
  Question question;
  Settings settings;
  const Budget& budget;
};

/// The same for a net, which holds its own question.
struct NetProblem {
  using Result = CoverAnswer;

  const Net& net;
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
  static bool cover(const NetProblem& /*problem*/) { return true; }
};

template <class P>
struct EngineFor {
  std::string_view name;
  std::string_view listed_for;  ///< The commands whose help lists it, with spaces between them.
  std::string_view summary;
  EngineUse use;
  std::function<bool(const P&)> applies;
  std::function<typename P::Result(const P&)> solve;
  Features knows{};
  bool has_weak_reason = false;  ///< If it does not decide, an earlier engine's reason says more.

  bool takes(const P& problem) const { return knows.cover(problem) && applies(problem); }
};

using Engine = EngineFor<Problem>;
using NetEngine = EngineFor<NetProblem>;

/// Every engine for automata, games and machines, and every one for nets. The front door, the help and the
/// cross-checker all go by these lists.
const std::vector<Engine>& engines();
const std::vector<NetEngine>& net_engines();

/// Answers with the named engine or, for `auto`, with the automatic ones. Throws LimitReached when the budget stops it,
/// InputError if there is no such engine, and Misfit if it does not take the problem.
Answer solve(const Problem& problem, std::string_view engine = "auto");
CoverAnswer solve(const NetProblem& problem, std::string_view engine = "auto");

/// The techniques of an engine for nets. Throws InputError if there is no such engine.
CoverOptions cover_options(std::string_view engine, const Settings& settings);

/// The least capacity, and the answer to the question with that capacity or, if the bound is open, just above it.
Answer solve_for_least_capacity(const Problem& problem, std::string_view engine = "auto");

}  // namespace ergon
