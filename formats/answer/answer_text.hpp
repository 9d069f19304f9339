#pragma once

#include <functional>
#include <ostream>
#include <string>

#include "core/text/spelling.hpp"
#include "models/automaton/question.hpp"
#include "models/result/answer.hpp"

namespace ergon {

/// How a sentence says that the objective is met, and that it is not.
struct Phrases {
  std::string holds;
  std::string fails;
};

Phrases phrases_for(Objective objective);
inline Phrases property_phrases() {
  return {"some feasible infinite run satisfies the property", "no feasible infinite run satisfies the property"};
}

/// An action by its `name`, or `3 x (a, b)`.
template <class Action, class Name>
std::string spell_step(const StepOf<Action>& step, const Name& name) {
  if (!step.is_repeat()) return name(step.action());
  std::vector<std::string> parts;
  for (const StepOf<Action>& inner : step.body()) parts.push_back(spell_step(inner, name));
  return to_string(step.count()) + " x (" + join(parts, ", ") + ")";
}

/// `12`, or `(1, 3/2)` for several variables.
std::string spell_energy(const Energy& energy);

std::string sentence(const Answer& answer, const Question& question, const Phrases& phrases);

/// The sentence for `ltl --forall`. `run` is what the model's runs are called.
std::string sentence_about_all_runs(Verdict verdict, const Question& question, const std::string& run);

/// A table of the minimal energies, if the answer has too many for its sentence.
void write_frontier(std::ostream& out, const Answer& answer, const std::vector<std::string>& variables);

/// A table of the least energies of all states, if the answer has them.
void write_states(std::ostream& out, const Answer& answer, const NameTable& states);

/// A table of rules for each player.
void write_strategies(std::ostream& out, const Automaton& model, const Strategies& strategies);

/// A table of the states and energies of a run.
void write_witness(std::ostream& out, const Automaton& model, const Question& question, const Witness& witness);

}  // namespace ergon
