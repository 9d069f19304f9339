#include "engines/task.hpp"

#include "encodings/reserve.hpp"
#include "engines/net_task.hpp"
#include "engines/timed/solve.hpp"

#include "models/result/rejection.hpp"

namespace ergon {
namespace {

using checker::Subject;

Automaton with_b_everywhere(Automaton model) {
  for (StateId state = 0; state < model.state_count(); ++state) {
    model.set_adversary(state);
    model.set_chance(state, false);
  }
  return model;
}

/// Reduces a question to an energy automaton, asks the oracle about it, and carries its answer back.
template <class System>
Answer reduce(const RunTask<System>& task, const Question& question, Property* property, const Reserve* reserve,
              Oracle& oracle, const Budget& budget) {
  const auto ask = [&](Subject subject, const Automaton& model, const Question& asked) {
    return reserve != nullptr ? oracle.answer(subject, reserve->model(model), asked)
                              : oracle.answer(subject, model, asked);
  };
  if (property != nullptr) {
    const Unfolding both = product(task.system, question, *property, budget);
    return both.lift(ask(Subject::product, both.model, both.question));
  }
  if (task.asked.all_adversary) return ask(Subject::model, with_b_everywhere(graph_of(task.system)), question);
  return ask(Subject::model, graph_of(task.system), question);
}

/// Calls `answer(question, reserve)` with the question about the energy above the reserve, if there is one.
template <class Work>
Answer above_reserve(const Question& given, bool seeks_capacity, const Work& answer) {
  if (!given.reserve) return answer(given, nullptr);
  const Reserve reserve(given, seeks_capacity);
  return reserve.lift(reserve.question() ? answer(*reserve.question(), &reserve) : Answer{});
}

TimedSemantics semantics_of(const RunTask<TimedNetwork>& task) {
  return TimedSemantics(task.system, task.asked.timing, task.asked.question.reserve.value_or(0));
}

/// Whether some run meets the objective or has the property.
template <class System>
Outcome solve_runs(const RunTask<System>& task, const Question& given, Property* property, const Method& method,
                   const Budget& budget) {
  Outcome outcome{{}, {}, Proofs{}};
  const bool seeks_capacity = task.asked.seeks_capacity;
  outcome.answer = above_reserve(given, seeks_capacity, [&](const Question& question, const Reserve* reserve) {
    if constexpr (std::is_same_v<System, TimedNetwork>) {
      TimedOutcome timed = solve_timed({semantics_of(task), question, property, budget}, seeks_capacity, method);
      outcome.evidence = std::move(timed.evidence);
      return std::move(timed.answer);
    } else {
      SolvingOracle solver(method.settings, method.engine, seeks_capacity, budget);
      ProvingOracle prover(solver);
      Answer answer =
          reduce(task, question, property, reserve, method.with_proofs ? static_cast<Oracle&>(prover) : solver, budget);
      outcome.evidence = std::move(prover.evidence);
      return answer;
    }
  });
  if (!method.with_proofs) outcome.evidence.reset();
  return outcome;
}

/// A formula holds of all runs just if no run refutes it.
Answer about_all_runs(Answer refuted) {
  if (refuted.verdict == Verdict::unknown) return Answer::unknown(refuted.reason);
  Answer answer = Answer::only(verdict_of(refuted.verdict == Verdict::no));
  answer.witness = std::move(refuted.witness);
  answer.statistics = std::move(refuted.statistics);
  return answer;
}

template <class System>
Outcome solve_task(const RunTask<System>& task, const Method& method, const Budget& budget) {
  const RunQuestion& asked = task.asked;
  Question question = asked.question;
  question.witness = question.witness || asked.about_all_runs;
  Outcome outcome = solve_runs(task, question, property_of(asked, budget).get(), method, budget);
  if (!asked.about_all_runs) return outcome;

  AllRuns& more = outcome.all_runs.emplace();
  if (outcome.answer.verdict == Verdict::yes) more.least_counterexample = outcome.answer.least;
  question.witness = false;
  if (outcome.answer.verdict == Verdict::no)
    more.has_runs =
        solve_runs(task, question, translate({}, Formulas::truth).get(), {method.settings, method.engine}, budget)
            .answer.verdict;
  outcome.answer = about_all_runs(std::move(outcome.answer));
  return outcome;
}

template <class System>
Outcome check_task(const RunTask<System>& task, const CertificateReader& certificate, const Budget& budget) {
  const std::unique_ptr<Property> property = property_of(task.asked, budget);
  const bool seeks_capacity = task.asked.seeks_capacity;
  Answer answer =
      above_reserve(task.asked.question, seeks_capacity, [&](const Question& question, const Reserve* reserve) {
        if constexpr (std::is_same_v<System, TimedNetwork>) {
          return check_timed({semantics_of(task), question, property.get(), budget}, seeks_capacity, certificate);
        } else {
          CheckingOracle oracle(certificate, seeks_capacity, budget);
          return reduce(task, question, property.get(), reserve, oracle, budget);
        }
      });
  return {task.asked.about_all_runs ? about_all_runs(std::move(answer)) : answer};
}

}  // namespace

std::unique_ptr<Property> property_of(const RunQuestion& asked, const Budget& budget) {
  if (const auto* formula = asked.property.find<LtlFormula>())
    return translate(formula->formulas, formula->root, budget);
  return asked.property ? as_property(asked.property.get<OmegaAutomaton>()) : nullptr;
}

Unfolding product(const Automaton& model, const Question& question, Property& property, const Budget& budget) {
  return product(model, question, state_letters(model, property.propositions()), property, budget);
}

Unfolding product(const OmegaAutomaton& model, const Question& question, Property& property, const Budget& budget) {
  return product(model.graph, question, edge_letters(model, property.propositions()), property, budget);
}

Outcome solve(const Task& task, const Method& method, const Budget& budget) {
  return std::visit([&](const auto& each) { return solve_task(each, method, budget); }, task);
}

Outcome check(const Task& task, const CertificateReader& certificate, const Budget& budget) {
  Outcome outcome = std::visit([&](const auto& each) { return check_task(each, certificate, budget); }, task);
  const Verdict verdict = outcome.answer.verdict;
  if (verdict != certificate.verdict() || !outcome.has_result())
    checker::reject("verdict", "the evidence gives the verdict " + to_string(verdict));
  return outcome;
}

}  // namespace ergon
