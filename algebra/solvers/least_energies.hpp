#pragma once

#include "models/automaton/question.hpp"
#include "models/result/answer.hpp"

namespace ergon {

/// The answer to a one-dimensional question, without a witness, given the least energy of each state.
template <class LeastOf>
Answer answer_from_least_energies(const Automaton& model, const Question& question, LeastOf least_of) {
  Answer answer;
  auto least = least_of(question.from);
  answer.verdict =
      verdict_of(question.energy ? least.contains(question.capped(question.energy->front())) : !least.is_never());
  if (question.all_states) {
    std::vector<decltype(least)> states;
    states.reserve(model.state_count());
    for (StateId state = 0; state < model.state_count(); ++state) states.push_back(least_of(state));
    answer.states = std::move(states);
  }
  if (!question.energy) answer.least = std::move(least);
  return answer;
}

/// The energy with which the witness of a yes starts. For an irrational least energy it is just above.
inline Rational witness_energy(const Question& question, const Answer& answer) {
  constexpr std::int64_t bits = 20;
  if (question.energy) return question.energy->front();
  return question.capped(member(rational_part(threshold_of(answer.least).value(), bits)));
}

}  // namespace ergon
