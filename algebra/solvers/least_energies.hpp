#pragma once

#include "ergon/algebra/model/answer.hpp"
#include "ergon/algebra/model/question.hpp"

namespace ergon {

/// The answer to a one-dimensional question, without a witness, given the least energy of each state.
template <class LeastOf>
Answer answer_from_least_energies(const Automaton& model, const Question& question, LeastOf least_of) {
  Answer answer;
  auto least = least_of(question.from);
  answer.verdict =
      verdict_of(question.energy ? least.contains(question.capped(question.energy->front())) : !least.is_never());
  if (!question.energy) answer.least = std::move(least);
  for (StateId state = 0; question.all_states && state < model.state_count(); ++state) {
    answer.states.push_back(least_of(state));
  }
  return answer;
}

/// The energy with which the witness of a yes starts.
inline Rational witness_energy(const Question& question, const Answer& answer) {
  return question.energy ? question.energy->front() : question.capped(member(answer.least.value()));
}

}  // namespace ergon
