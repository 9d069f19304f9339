#include "multidim/automata/solve.hpp"

#include "models/automaton/replay.hpp"
#include "models/automaton/transform.hpp"
#include "multidim/automata/buchi.hpp"
#include "multidim/automata/reach.hpp"
#include "multidim/automata/refutation.hpp"

namespace ergon {
namespace {

Answer solve_integer(const Automaton& model, const Question& question, const CoverOptions& options,
                     const Budget& budget) {
  return (question.objective == Objective::reach ? solve_integer_reach : solve_integer_buchi)(model, question, options,
                                                                                              budget);
}

/// What is left over below a whole unit is of no use.
Question in_whole_units(Question question, const Rational& unit) {
  for (std::size_t i = 0; question.energy && i < question.energy->size(); ++i)
    (*question.energy)[i] = floor((*question.energy)[i] / unit);
  for (PartialEnergy* amounts : {&question.fixed, &question.capacities}) {
    for (std::optional<Rational>& amount : *amounts) {
      if (amount) amount = floor(*amount / unit);
    }
  }
  return question;
}

Energy from_whole_units(Energy energy, const Question& question, const Rational& unit) {
  for (Rational& x : energy) x *= unit;
  return question.with_fixed(std::move(energy));
}

/// Constants that are fractions become integers in a smaller unit.
Answer solve_additive(const Automaton& model, const Question& question, const CoverOptions& options,
                      const Budget& budget) {
  const Rational unit = common_unit(model, question);
  const auto rescale = [&](Frontier& frontier) {
    for (Energy& energy : frontier) energy = from_whole_units(std::move(energy), question, unit);
  };
  Answer answer =
      solve_integer(unit == 1 ? model : in_units_of(model, unit), in_whole_units(question, unit), options, budget);
  if (auto* frontier = answer.least.find<Frontier>()) rescale(*frontier);
  if (auto* all = answer.states.find<std::vector<Frontier>>()) std::ranges::for_each(*all, rescale);
  if (auto* run = answer.witness.find<Witness>())
    run->energy = question.energy.value_or(from_whole_units(run->energy, question, unit));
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

checker::Evidence prove_buchi(const Automaton& model, const Question& question, const Budget& budget) {
  if (!classify(model).additive) return prove_integer_buchi(model, question, budget);
  const Rational unit = common_unit(model, question);
  checker::Evidence evidence = prove_integer_buchi(in_units_of(model, unit), in_whole_units(question, unit), budget);
  for (checker::Argument& argument : evidence) {
    if (auto* ideals = std::get_if<checker::Ideals>(&argument)) *ideals = scaled(std::move(*ideals), unit);
    if (auto* run = std::get_if<checker::Run>(&argument))
      run->witness.energy = from_whole_units(std::move(run->witness.energy), question, unit);
  }
  return evidence;
}

}  // namespace ergon
