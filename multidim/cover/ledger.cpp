#include "multidim/cover/ledger.hpp"

namespace ergon {

Ledger::Ledger(const Net& net, std::vector<NetQuery> queries) : net_(net), queries_(std::move(queries)) {
  findings_.of_queries.resize(queries_.size());
  FiringSequence start{std::vector<Rational>(net.place_count), {}};
  for (const auto& [place, count] : net.initial) start.marking[place] = count;
  add(std::move(start), {}, Budget::unlimited());
}

std::vector<std::size_t> Ledger::open_queries() const {
  std::vector<std::size_t> open;
  for (std::size_t query = 0; query < queries_.size(); ++query) {
    if (is_open(query)) open.push_back(query);
  }
  return open;
}

void Ledger::add(FiringSequence run, const std::vector<std::pair<std::size_t, std::size_t>>& hints,
                 const Budget& budget) {
  std::map<std::size_t, Finding> better;
  const auto look = [&](std::size_t query, const Energy& marking, std::size_t steps) {
    if (!is_open(query)) return;
    const Finding& known = better.contains(query) ? better[query] : (*this)[query];
    Finding finding{Sighting{findings_.runs.size(), steps}};
    if (const auto* sum = std::get_if<MostTokens>(&queries_[query])) {
      finding.most = weigh(sum->weights, marking);
      if (known.seen && finding.most <= known.most) return;
    } else if (known.seen || !std::get<CanReach>(queries_[query]).condition.holds(marking)) {
      return;
    }
    better[query] = std::move(finding);
  };
  std::size_t steps = 0;
  auto hint = hints.begin();
  const auto look_at_hints = [&](const Energy& marking) {
    for (; hint != hints.end() && hint->second == steps; ++hint) look(hint->first, marking, steps);
    ++steps;
  };
  look_at_hints(run.marking);
  const Energy end =
      follow(net_, run, budget, [&](const NetStep& /*step*/, const Energy& marking) { look_at_hints(marking); });
  const std::vector<bool> pumped = pumped_places(net_, run, budget);
  for (const std::size_t query : open_queries()) {
    look(query, end, run.steps.size());
    const auto* sum = std::get_if<MostTokens>(&queries_[query]);
    if (sum != nullptr && has_any(sum->weights, pumped))
      better[query] = {Sighting{findings_.runs.size(), run.steps.size()}, std::nullopt, 0, true};
  }
  if (better.empty()) return;
  for (auto& [query, finding] : better) {
    const std::optional<Sighting> old = std::exchange(findings_.of_queries[query], std::move(finding)).seen;
    if (old && --users_[old->run] == 0) findings_.runs[old->run] = {};
  }
  findings_.runs.push_back(std::move(run));
  users_.push_back(better.size());
}

void Ledger::add(CoverProof proof, const std::vector<std::size_t>& queries) {
  for (const std::size_t query : queries) findings_.of_queries[query].proof = findings_.proofs.size();
  findings_.proofs.push_back(std::move(proof));
}

}  // namespace ergon
