#include "multidim/cover/shared_walks.hpp"

namespace ergon {
namespace {

/// Appends a run's firings as those of a WordNet that has not been simplified. Returns false where it cannot go on.
bool spell_out(const std::vector<NetStep>& steps, const WordNet& net, std::vector<Firing>& firings) {
  constexpr std::size_t longest = 1'000'000;
  for (const NetStep& step : steps) {
    const bool is_single = !step.is_repeat() || (step.body().size() == 1 && !step.body().front().is_repeat());
    const Word times = step.is_repeat() ? step.count().to_int64().value_or(most_change) : 1;
    if (!is_single) {
      for (Word round = 0; round < times; ++round) {
        if (!spell_out(step.body(), net, firings)) return false;
      }
      continue;
    }
    const TransitionId id = (step.is_repeat() ? step.body().front() : step).action().transition;
    const auto found =
        std::ranges::lower_bound(net.transitions, id, {}, [](const auto& t) { return t.origin.front(); });
    if (found == net.transitions.end() || found->origin.front() != id || firings.size() >= longest) return false;
    firings.push_back({static_cast<TransitionId>(found - net.transitions.begin()), times});
  }
  return true;
}

std::vector<bool> records_among(const std::vector<NetQuery>& queries) {
  std::vector<bool> is_record;
  for (const NetQuery& query : queries) is_record.push_back(std::holds_alternative<MostTokens>(query));
  return is_record;
}

}  // namespace

SharedWalks::SharedWalks(const Net& net, Ledger& ledger, const Budget& budget)
    : net_(net),
      ledger_(ledger),
      words_(net, ledger.queries(), budget),
      walks_(words_, records_among(ledger.queries()), 0) {}

void SharedWalks::advance(std::uint64_t patience, const Budget& budget) {
  update_lookout();
  for (std::uint64_t idle = 0, all = 0; idle < patience && all < 16 * patience; ++idle, ++all) {
    budget.check();
    std::optional<Trail> trail = walks_.advance();
    if (!trail) continue;
    std::vector<std::pair<std::size_t, std::size_t>> hints;
    for (const Trail::Hit& hit : trail->hits) hints.emplace_back(hit.goal, 0);
    TracedRun traced = trace(net_, ledger_.queries(), words_, *std::move(trail));
    for (std::size_t i = 0; i < hints.size(); ++i) hints[i].second = traced.steps_at_hits[i];
    ledger_.add(std::move(traced.run), hints, budget);
    if (ledger_.open_queries().empty()) return;
    idle = 0;
  }
}

void SharedWalks::follow(const FiringSequence& run) {
  std::vector<Firing> firings;
  spell_out(run.steps, words_, firings);
  walks_.follow(std::move(firings));
}

void SharedWalks::update_lookout() {
  for (std::uint32_t query = 0; query < ledger_.queries().size(); ++query) {
    if (!ledger_.is_open(query)) walks_.lookout().drop(query);
    walks_.lookout().raise_record(query, ledger_[query].most.to_int64().value_or(INT64_MAX));
  }
}

}  // namespace ergon
