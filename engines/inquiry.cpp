#include "engines/inquiry.hpp"

#include "checker/check.hpp"
#include "engines/net_engines.hpp"
#include "formats/answer/reply_text.hpp"

namespace ergon {
namespace {

/// `stop_reason` is why the work on the findings ended early, if it did.
Reply reply_to(const NetTask& task, std::size_t position, const Findings& findings,
               const std::optional<std::string>& stop_reason) {
  const Questionnaire::Item& item = task.questionnaire->items[position];
  if (!item.query) return {Verdict::unknown, item.obstacle};
  const NetQuery& query = task.questionnaire->queries[*item.query];
  const Finding& finding = findings.of_queries.at(*item.query);
  const auto* reach = std::get_if<CanReach>(&query);
  Reply reply;
  if (const auto unsafety = task.questionnaire->unsafety)
    reply.is_in_safe_net = findings.of_queries.at(*unsafety).verdict() == Verdict::no;
  if (reach == nullptr && finding.seen) {
    reply.is_unbounded = finding.is_unbounded;
    if (!finding.is_unbounded) reply.most = finding.most;
  }
  if (finding.settles(query)) {
    reply.verdict = verdict_of(reach != nullptr ? finding.seen.has_value() != item.is_negated : !finding.is_unbounded);
    if (task.wants_witness && finding.seen) reply.witness = findings.run_to(*finding.seen);
  } else if (reach != nullptr && !reach->condition.is_monotone()) {
    reply.reason = "it is not monotone, so only a run can settle it, and " + stop_reason.value_or("none was found");
  } else {
    reply.reason = stop_reason.value_or("the engine did not decide it");
  }
  return reply;
}

Outcome outcome_of(const NetTask& task, const Findings& findings, const std::optional<std::string>& stop_reason) {
  Outcome outcome;
  for (std::size_t item = 0; item < task.questionnaire->items.size(); ++item)
    outcome.replies.push_back(reply_to(task, item, findings, stop_reason));
  outcome.answer = summary_of(*task.questionnaire, outcome.replies);
  return outcome;
}

/// Why the work gave up, if it did.
template <class Work>
std::optional<std::string> stop_reason_of(const Work& work) {
  try {
    work();
    return std::nullopt;
  } catch (const Undecided& stop) {
    return stop.what();
  }
}

}  // namespace

Inquiry::Inquiry(NetTask task, const Method& method)
    : task_(std::move(task)),
      with_proofs_(method.with_proofs),
      survey_(task_.file->net, task_.questionnaire->queries, cover_options(method.engine, method.settings)) {}

Reply Inquiry::reply(std::size_t item, const Budget& budget) {
  if (const std::optional<std::size_t> query = task_.questionnaire->items.at(item).query)
    stop_reason_ = stop_reason_of([&] { survey_.settle(*query, budget); });
  return reply_to(task_, item, survey_.findings(), stop_reason_);
}

void Inquiry::settle_all(const Budget& budget) {
  stop_reason_ = stop_reason_of([&] { survey_.settle_all(budget); });
}

Outcome Inquiry::outcome() const {
  Outcome outcome = outcome_of(task_, survey_.findings(), stop_reason_);
  outcome.answer.statistics = statistics();
  if (with_proofs_) outcome.evidence = proofs_of(survey_.findings());
  return outcome;
}

Outcome check_questionnaire(const NetTask& task, const CertificateReader& certificate, const Budget& budget) {
  const std::vector<NetQuery>& queries = task.questionnaire->queries;
  const Findings findings = certificate.findings();
  checker::check(task.file->net, queries, findings, budget);
  return outcome_of(task, findings, "the certificate leaves it open");
}

}  // namespace ergon
