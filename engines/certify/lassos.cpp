#include "engines/certify/certify.hpp"
#include "multidim/automata/solve.hpp"

namespace ergon {

std::optional<checker::Evidence> lassos_and_ideals(const Problem& problem) {
  const ModelClass& model = problem.model_class;
  const Question question = problem.question.about_runs();
  if (model.dimension == 1 || !is_well_structured(model) || question.objective != Objective::buchi ||
      (problem.question.is_game() && model.game))
    return std::nullopt;
  try {
    return prove_buchi(problem.model, question, problem.budget);
  } catch (const LimitReached&) {
    // Another engine may have given the answer, and other evidence may do for it.
    problem.budget.check();
    return std::nullopt;
  }
}

}  // namespace ergon
