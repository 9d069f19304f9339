#include "engines/oracle.hpp"

#include "checker/check.hpp"
#include "engines/certify/certify.hpp"

namespace ergon {

Answer ProvingOracle::answer(checker::Subject subject, const Automaton& model, const Question& question) {
  const Question wider = solver_.is_automatic() ? asking_for_evidence(model, question) : question;
  Answer answer = solver_.answer(subject, model, wider);
  // Fewer engines give the least energies of all states.
  if (answer.verdict == Verdict::unknown && wider.all_states != question.all_states)
    answer = solver_.answer(subject, model, question);
  try {
    Json proof = to_json(certify(solver_.problem(model, question), answer), subject, model.state_names());
    if (auto* proofs = evidence.find<Proofs>()) proofs->list.push_back(std::move(proof));
  } catch (const Undecided& obstacle) {
    evidence = Obstacle{obstacle.what()};
  }
  return as_asked(std::move(answer), question);
}

Answer CheckingOracle::answer(checker::Subject subject, const Automaton& model, const Question& question) {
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

}  // namespace ergon
