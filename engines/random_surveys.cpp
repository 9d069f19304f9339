#include "engines/random_surveys.hpp"

#include "checker/check.hpp"
#include "core/text_stream.hpp"
#include "engines/net_engines.hpp"
#include "formats/nets/enabling.hpp"
#include "formats/nets/net_writers.hpp"
#include "models/result/rejection.hpp"
#include "multidim/cover/random_net.hpp"
#include "multidim/cover/survey.hpp"

namespace ergon {
namespace {

Marking random_weights(Random& random, const Net& net) {
  Marking weights;
  for (auto left = random.between(1, 2); left > 0; --left)
    weights.push_back({static_cast<Place>(random.below(net.place_count)), random.between(1, 2)});
  return normalized(std::move(weights));
}

std::vector<NetQuery> random_queries(Random& random, const Net& net) {
  std::vector<NetQuery> queries{CanReach{net.goal()}, CanReach{random_condition(random, net, 0)},
                                CanReach{random_condition(random, net)}};
  for (const Transition& transition : net.transitions) queries.emplace_back(CanReach{enabling(transition)});
  // With resets, no algorithm finds every bound.
  if (!net.is_plain()) return queries;
  queries.emplace_back(MostTokens{random_weights(random, net)});
  for (Place place = 0; place < net.place_count; ++place) queries.emplace_back(MostTokens{{{place, 1}}});
  return queries;
}

bool is_met_plainly(Net net, const Condition& condition, const Budget& budget) {
  net.targets = alternatives(condition, most_alternatives, budget).value();
  return cover_plainly(net, budget) == Verdict::yes;
}

bool agrees_plainly(const Net& net, const NetQuery& query, const Finding& finding, const Budget& budget) {
  constexpr int many = 6;  // The plain search is slow for more tokens.
  if (const auto* reach = std::get_if<CanReach>(&query))
    return finding.verdict() == verdict_of(is_met_plainly(net, reach->condition, budget));
  const auto reaches = [&](const Rational& count) {
    return is_met_plainly(net, Condition::at_least(std::get<MostTokens>(query).weights, count), budget);
  };
  if (!finding.has_bound()) return false;
  if (finding.is_unbounded || finding.most >= many) return reaches(many);
  return reaches(finding.most) && !reaches(finding.most + 1);
}

Disagreement disagreement_on(const Net& net, const std::string& reason) {
  NetFile file;
  file.net = net;
  file.has_target = !net.targets.empty();
  for (Place place = 0; place < net.place_count; ++place) file.places.add("p" + std::to_string(place));
  TextStream text;
  try {
    write_spec(text, file);
  } catch (const NotConvertible& loss) {
    return {reason, "# Disagreement on a net with " + std::string(loss.what()) + ": " + reason + "\n"};
  }
  return {reason, "# Disagreement on a net: " + reason + "\n" + text.str()};
}

}  // namespace

std::variant<Tally, Disagreement> check_random_survey(Random& random, const Budget& budget) {
  constexpr std::array kinds{NetKind::petri, NetKind::states, NetKind::transfers, NetKind::threads};
  const Net net = random_net(random, kinds.at(random.below(kinds.size())));
  const std::vector<NetQuery> queries = random_queries(random, net);
  Survey survey(net, queries, cover_options("auto", {.threads = 1}));
  survey.settle_all(budget);
  const Findings& findings = survey.findings();
  try {
    checker::check(net, queries, findings, budget);
  } catch (const checker::Rejection& rejection) {
    return disagreement_on(net, std::string("the checker rejects the findings: ") + rejection.what());
  }
  Tally tally{.models = 1, .conclusive = queries.size(), .certified = 1};
  (findings.of_queries.front().verdict() == Verdict::yes ? tally.yes : tally.no) = 1;
  for (std::size_t i = 0; i < queries.size(); ++i) {
    if (!agrees_plainly(net, queries[i], findings.of_queries[i], budget))
      return disagreement_on(net, "the survey and the plain search differ on question " + std::to_string(i));
  }
  return tally;
}

}  // namespace ergon
