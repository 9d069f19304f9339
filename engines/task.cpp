#include "engines/task.hpp"

#include "checker/check.hpp"
#include "encodings/reserve.hpp"
#include "engines/certify/certify.hpp"
#include "engines/timed.hpp"
#include "formats/answer/answer_json.hpp"
#include "models/result/rejection.hpp"

namespace ergon {
namespace {

using checker::Subject;

/// Solves, and keeps a proof for each energy automaton.
class ProvingOracle : public Oracle {
 public:
  explicit ProvingOracle(SolvingOracle& solver) : solver_(solver) {}

  Answer answer(Subject subject, const Automaton& model, const Question& question) override {
    const Question wider = solver_.is_automatic() ? asking_for_evidence(model, question) : question;
    Answer answer = solver_.answer(subject, model, wider);
    // Fewer engines give the least energies of all states.
    if (answer.verdict == Verdict::unknown && wider.all_states != question.all_states)
      answer = solver_.answer(subject, model, question);
    try {
      Json proof = to_json(certify(solver_.problem(model, question), answer), subject, model.state_names());
      if (auto* proofs = evidence.find<Proofs>()) proofs->list.push(std::move(proof));
    } catch (const Undecided& obstacle) {
      evidence = Obstacle{obstacle.what()};
    }
    return as_asked(std::move(answer), question);
  }

  OneOf<Proofs, Obstacle> evidence = Proofs{Json::array()};

 private:
  SolvingOracle& solver_;
};

/// Takes each answer from a certificate, once it is checked.
class CheckingOracle : public Oracle {
 public:
  CheckingOracle(const CertificateReader& certificate, bool seeks_capacity, const Budget& budget)
      : certificate_(certificate), seeks_capacity_(seeks_capacity), budget_(budget) {}

  Answer answer(Subject subject, const Automaton& model, const Question& question) override {
    checker::Proof proof = certificate_.proof(subject, position_++, model);
    Answer& claim = proof.claim;
    if (static_cast<bool>(claim.least_capacity) != seeks_capacity_ && claim.verdict != Verdict::unknown)
      checker::reject("question", "the claim and the question differ on whether the capacity is sought");
    checker::check(model, question, proof, budget_);
    // A timed reduction may want a run, to replay it on the network.
    for (checker::Argument& argument : proof.evidence) {
      auto* run = std::get_if<checker::Run>(&argument);
      if (run != nullptr && run->from == question.from && claim.verdict == Verdict::yes)
        claim.witness = std::move(run->witness);
    }
    return as_asked(std::move(claim), question);
  }

 private:
  const CertificateReader& certificate_;
  bool seeks_capacity_;
  const Budget& budget_;
  std::size_t position_ = 0;
};

Automaton with_b_everywhere(Automaton model) {
  for (StateId state = 0; state < model.state_count(); ++state) {
    model.set_adversary(state);
    model.set_chance(state, false);
  }
  return model;
}

/// Reduces a question to energy automata, asks the oracle about them, and carries its answers back.
template <class System>
Answer reduce(const RunTask<System>& task, const Question& given, Property* property, Oracle& oracle,
              const Budget& budget) {
  std::optional<Reserve> reserve;
  if (given.reserve && !reserve.emplace(given, task.asked.seeks_capacity).question()) return reserve->lift({});
  const Question& question = reserve ? *reserve->question() : given;
  const auto ask = [&](Subject subject, const Automaton& model, const Question& asked) {
    return reserve ? oracle.answer(subject, reserve->model(model), asked) : oracle.answer(subject, model, asked);
  };
  Answer answer;
  if constexpr (std::is_same_v<System, TimedNetwork>) {
    answer = solve_timed(TimedSemantics(task.system), question, property, oracle, task.asked.seeks_capacity, budget);
  } else if (property != nullptr) {
    const Unfolding both = product(task.system, question, *property, budget);
    answer = both.lift(ask(Subject::product, both.model, both.question));
  } else if (task.asked.all_adversary) {
    answer = ask(Subject::model, with_b_everywhere(graph_of(task.system)), question);
  } else {
    answer = ask(Subject::model, graph_of(task.system), question);
  }
  return reserve ? reserve->lift(std::move(answer)) : answer;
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
  SolvingOracle solver(method.settings, method.engine, asked.seeks_capacity, budget);
  ProvingOracle prover(solver);
  Question question = asked.question;
  question.witness = question.witness || asked.about_all_runs;
  Outcome outcome{reduce(task, question, property_of(asked, budget).get(),
                         method.with_proofs ? static_cast<Oracle&>(prover) : solver, budget)};
  if (method.with_proofs) outcome.evidence = std::move(prover.evidence);
  if (!asked.about_all_runs) return outcome;

  AllRuns& more = outcome.all_runs.emplace();
  if (outcome.answer.verdict == Verdict::yes) more.least_counterexample = outcome.answer.least;
  question.witness = false;
  if (outcome.answer.verdict == Verdict::no)
    more.has_runs = reduce(task, question, translate({}, Formulas::truth).get(), solver, budget).verdict;
  outcome.answer = about_all_runs(std::move(outcome.answer));
  return outcome;
}

Outcome solve_task(const NetTask& task, const Method& method, const Budget& budget) {
  CoverAnswer result = solve(NetProblem{task.file->net, method.settings, budget}, method.engine);
  Outcome outcome{std::move(result.answer)};
  if (method.with_proofs && outcome.answer.verdict != Verdict::unknown) {
    Proofs proofs{Json::array()};
    proofs.list.push(result.proof ? to_json(*result.proof) : to_json(outcome.answer.witness.get<FiringSequence>()));
    outcome.evidence = std::move(proofs);
  }
  if (!task.wants_witness) outcome.answer.witness.reset();
  return outcome;
}

template <class System>
Answer check_task(const RunTask<System>& task, const CertificateReader& certificate, const Budget& budget) {
  CheckingOracle oracle(certificate, task.asked.seeks_capacity, budget);
  Answer answer = reduce(task, task.asked.question, property_of(task.asked, budget).get(), oracle, budget);
  return task.asked.about_all_runs ? about_all_runs(std::move(answer)) : answer;
}

Answer check_task(const NetTask& task, const CertificateReader& certificate, const Budget& budget) {
  const Net& net = task.file->net;
  if (certificate.verdict() == Verdict::yes) {
    checker::check(net, certificate.firing_sequence(), budget);
    return Answer::only(Verdict::yes);
  }
  checker::check(net, certificate.cover_proof(net), budget);
  return Answer::only(Verdict::no);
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

Answer check(const Task& task, const CertificateReader& certificate, const Budget& budget) {
  Answer answer = std::visit([&](const auto& each) { return check_task(each, certificate, budget); }, task);
  if (answer.verdict != certificate.verdict() || answer.verdict == Verdict::unknown)
    checker::reject("verdict", "the evidence gives the verdict " + to_string(answer.verdict));
  return answer;
}

}  // namespace ergon
