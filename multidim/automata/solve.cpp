#include "multidim/automata/solve.hpp"

#include "models/automaton/replay.hpp"
#include "models/automaton/transform.hpp"
#include "multidim/automata/buchi.hpp"
#include "multidim/automata/reach.hpp"

namespace ergon {
namespace {

Answer solve_integer(const Automaton& model, const Question& question, const CoverOptions& options,
                     const Budget& budget) {
  return (question.objective == Objective::reach ? solve_integer_reach : solve_integer_buchi)(model, question, options,
                                                                                              budget);
}

/// Constants that are fractions become integers in a smaller unit.
Answer solve_additive(const Automaton& model, Question question, const CoverOptions& options, const Budget& budget) {
  const Rational unit = common_unit(model);
  const auto rescale = [&](Frontier& frontier) {
    for (Energy& energy : frontier) {
      for (Rational& x : energy) x *= unit;
    }
  };
  const std::optional<Energy> given = question.energy;
  for (std::size_t i = 0; given && i < model.dimension(); ++i) (*question.energy)[i] = floor((*given)[i] / unit);
  const Question asked = question;
  for (PartialEnergy* amounts : {&question.fixed, &question.capacities}) {
    for (std::optional<Rational>& amount : *amounts) amount = amount ? std::optional(floor(*amount / unit)) : amount;
  }
  Answer answer = solve_integer(unit == 1 ? model : in_units_of(model, unit), question, options, budget);
  if (auto* frontier = answer.least.find<Frontier>()) {
    rescale(*frontier);
    for (Energy& point : *frontier) point = asked.with_fixed(point);
  }
  if (auto* all = answer.states.find<std::vector<Frontier>>()) std::ranges::for_each(*all, rescale);
  if (auto* run = answer.witness.find<Witness>()) {
    for (Rational& x : run->energy) x *= unit;
    run->energy = given.value_or(asked.with_fixed(run->energy));
  }
  return answer;
}

}  // namespace

Answer solve_well_structured(const Automaton& model, const Question& question, const CoverOptions& options,
                             const Budget& budget) {
  Answer answer = classify(model).additive ? solve_additive(model, question, options, budget)
                                           : solve_integer(model, question, options, budget);
  if (answer.witness) replay(model, question, answer.witness.get<Witness>(), budget);
  if (!question.witness) answer.witness.reset();
  return answer;
}

}  // namespace ergon
