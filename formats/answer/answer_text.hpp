#pragma once

#include <functional>
#include <ostream>
#include <string>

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

/// An edge by its `name`, or `3 x (a b)`.
std::string spell_step(const Step& step, const std::function<std::string(EdgeId)>& name);

/// `12`, or `(1, 3/2)` for several variables.
std::string spell_energy(const Energy& energy);

std::string sentence(const Answer& answer, const Question& question, const Phrases& phrases);

/// A table of the least energies of all states, if the answer has them.
void write_states(std::ostream& out, const Answer& answer, const NameTable& states);

/// A table of rules for each player.
void write_strategies(std::ostream& out, const Automaton& model, const Strategies& strategies);

/// A table of the states and energies of a run.
void write_witness(std::ostream& out, const Automaton& model, const Question& question, const Witness& witness);

}  // namespace ergon
