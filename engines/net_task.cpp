#include "engines/net_task.hpp"

#include "checker/check.hpp"
#include "engines/inquiry.hpp"
#include "engines/net_engines.hpp"
#include "formats/answer/answer_json.hpp"

namespace ergon {

Outcome solve_task(const NetTask& task, const Method& method, const Budget& budget) {
  if (task.questionnaire) {
    Inquiry inquiry(task, method);
    inquiry.settle_all(budget);
    return inquiry.outcome();
  }
  CoverAnswer result = solve_cover(task.file->net, cover_options(method.engine, method.settings), budget);
  Outcome outcome{std::move(result.answer)};
  Answer& answer = outcome.answer;
  if (answer.verdict == Verdict::unknown) return outcome;
  if (method.with_proofs)
    outcome.evidence =
        result.proof ? proofs_of(*result.proof) : Proofs{{to_json(answer.witness.get<FiringSequence>())}};
  if (task.is_negated) answer.verdict = verdict_of(answer.verdict == Verdict::no);
  if (!task.wants_witness) answer.witness.reset();
  return outcome;
}

Outcome check_task(const NetTask& task, const CertificateReader& certificate, const Budget& budget) {
  if (task.questionnaire) return check_questionnaire(task, certificate, budget);
  const Net& net = task.file->net;
  const bool is_covered = (certificate.verdict() == Verdict::yes) != task.is_negated;
  if (is_covered) {
    checker::check(net, certificate.firing_sequence(), budget);
  } else {
    checker::check(net, certificate.cover_proof(), budget);
  }
  return {Answer::only(verdict_of(is_covered != task.is_negated))};
}

}  // namespace ergon
