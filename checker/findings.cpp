#include <map>

#include "checker/check.hpp"
#include "models/net/firing.hpp"

namespace ergon::checker {
namespace {

void check_sighting(const NetQuery& query, const Finding& finding, const Energy& marking) {
  const auto* reach = std::get_if<CanReach>(&query);
  if (reach != nullptr ? !reach->condition.holds(marking)
                       : !finding.is_unbounded && weigh(std::get<MostTokens>(query).weights, marking) != finding.most)
    reject("sighting", "a run does not show what is claimed of it");
}

/// `sighted` has the queries that name the run, by their number of steps.
void check_run(const Net& net, const std::vector<NetQuery>& queries, const Findings& findings, std::size_t number,
               const std::multimap<std::size_t, std::size_t>& sighted, const Budget& budget) {
  const FiringSequence& run = findings.runs[number];
  if (sighted.rbegin()->first > run.steps.size()) reject("fits", "a finding names a step beyond the end of its run");
  std::size_t steps = 0;
  const auto look = [&](const Energy& marking) {
    for (auto [entry, end] = sighted.equal_range(steps); entry != end; ++entry)
      check_sighting(queries[entry->second], findings.of_queries[entry->second], marking);
    ++steps;
  };
  try {
    follow(net, {run.marking, {}}, budget);
    look(run.marking);
    follow(net, run, budget, [&](const NetStep& /*step*/, const Energy& marking) { look(marking); });
  } catch (const InvalidWitness& fault) {
    reject("firing", fault.what());
  }
  std::map<std::size_t, std::vector<bool>> pumped;
  for (const auto& [length, query] : sighted) {
    if (!findings.of_queries[query].is_unbounded) continue;
    const auto [places, fresh] = pumped.try_emplace(length);
    if (fresh) places->second = pumped_places(net, findings.run_to({number, length}), budget);
    const auto* sum = std::get_if<MostTokens>(&queries[query]);
    if (sum == nullptr || !has_any(sum->weights, places->second))
      reject("unbounded", "a run does not raise a sum as far as one likes");
  }
}

}  // namespace

void check(const Net& net, const std::vector<NetQuery>& queries, const Findings& findings, const Budget& budget) {
  if (findings.of_queries.size() != queries.size()) reject("fits", "there is not one finding for each question");
  std::map<std::size_t, std::multimap<std::size_t, std::size_t>> sighted;
  std::map<std::size_t, std::vector<Condition>> excluded;
  for (std::size_t query = 0; query < queries.size(); ++query) {
    const Finding& finding = findings.of_queries[query];
    if ((finding.seen ? finding.seen->run >= findings.runs.size() : finding.is_unbounded) ||
        (finding.proof && *finding.proof >= findings.proofs.size()) || !finding.most.is_integer())
      reject("fits", "a finding lacks its run or proof, or its bound is no whole number");
    if (finding.seen) sighted[finding.seen->run].emplace(finding.seen->steps, query);
    if (finding.proof) excluded[*finding.proof].push_back(excluded_by(queries[query], finding));
  }
  for (const auto& [run, sightings] : sighted) check_run(net, queries, findings, run, sightings, budget);
  for (auto& [proof, conditions] : excluded)
    check(net.with_goal(Condition::any(std::move(conditions))), findings.proofs[proof], budget);
}

}  // namespace ergon::checker
