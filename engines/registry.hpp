#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "games/solve.hpp"
#include "models/automaton/classify.hpp"

namespace ergon {

struct Settings {
  unsigned threads = 2;
  ExplorationBounds bounds;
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

struct Engine {
  enum class Use {
    automatic,  ///< Tried, in the registry's order, until one decides.
    on_request,
    reference  ///< Also on request, and only fit for small models.
  };

  std::string_view name;
  std::string_view summary;
  Use use;
  std::function<bool(const Problem&)> applies;
  std::function<Answer(const Problem&)> solve;
  bool knows_batteries = false;  ///< Only such an engine gets a capacity or generalized acceptance.

  bool takes(const Problem& problem) const {
    return (knows_batteries || (!problem.question.capacity && problem.question.marks.sets == 0)) && applies(problem);
  }
};

/// Every engine for automata, games and machines. The command line and the cross-checker both go by this list.
const std::vector<Engine>& engines();

/// Answers with the automatic engines. Throws LimitReached when the budget stops it.
Answer solve(const Problem& problem);

}  // namespace ergon
