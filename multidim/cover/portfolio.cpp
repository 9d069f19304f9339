#include "multidim/cover/portfolio.hpp"

#include <algorithm>
#include <future>

#include "multidim/linear/glpk.hpp"

namespace ergon {
namespace {

using Result = Contender::Outcome;

bool is_decided(const Result& outcome) {
  return std::holds_alternative<FiringSequence>(outcome) || std::holds_alternative<CoverProof>(outcome);
}

void note_progress(const Contender& search, const Budget& budget) {
  Statistics statistics;
  search.report(statistics);
  std::string text;
  for (const auto& [name, count] : statistics.counts)
    text += (text.empty() ? "" : ", ") + std::to_string(count) + " " + name;
  std::ranges::replace(text, '_', ' ');
  budget.note(std::move(text));
}

Result take_turns(const Lane& lane, std::uint64_t slices, Budget& race, Statistics& statistics) {
  constexpr std::uint64_t turns_in_a_note = 31;
  std::vector<std::pair<const Entrant*, std::unique_ptr<Contender>>> searches;
  for (const Entrant& entrant : lane) searches.emplace_back(&entrant, nullptr);
  for (std::uint64_t turn = 0; !searches.empty() && turn < slices; ++turn) {
    race.check();
    const auto position = searches.begin() + static_cast<std::ptrdiff_t>(turn % searches.size());
    auto& [entrant, search] = *position;
    if (turn < entrant->delay) continue;
    if (!search) search = entrant->make();
    Result outcome = search ? search->advance() : Contender::Retired{};
    if (std::holds_alternative<Contender::Unfinished>(outcome)) {
      if (turn % turns_in_a_note == turns_in_a_note - 1) note_progress(*search, race);
      continue;
    }
    if (is_decided(outcome)) {
      race.stop(Budget::Stop::superseded);
      search->report(statistics);
      return outcome;
    }
    searches.erase(position);
  }
  return Contender::Retired{};
}

}  // namespace

/// Every search is sound, so the verdict does not depend on which ends first.
Contender::Outcome run_race(std::vector<Lane> lanes, std::uint64_t slices, Budget& race, Statistics& statistics) {
  std::vector<Statistics> counts(lanes.size());
  const auto run = [&](std::size_t lane) -> Result {
    try {
      return take_turns(lanes[lane], slices, race, counts[lane]);
    } catch (const Undecided&) {
      if (race.stopped() == Budget::Stop::superseded) return Contender::Retired{};
      race.stop(Budget::Stop::superseded);
      throw;
    } catch (...) {
      race.stop(Budget::Stop::superseded);
      throw;
    }
  };
  // A lane needs GLPK to itself, so the first moves to a fresh thread if our caller uses GLPK on this one.
  const std::launch first = Glpk::is_available() ? std::launch::deferred : std::launch::async;
  std::vector<std::future<Result>> results;
  try {
    for (std::size_t lane = 0; lane < lanes.size(); ++lane)
      results.push_back(std::async(lane == 0 ? first : std::launch::async, run, lane));
  } catch (...) {
    race.stop(Budget::Stop::superseded);
    throw;
  }
  std::exception_ptr failure;
  for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
    try {
      Result outcome = results[lane].get();
      if (!is_decided(outcome)) continue;
      statistics.counts.merge(counts[lane].counts);
      return outcome;
    } catch (...) {
      if (!failure) failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
  return Contender::Retired{};
}

}  // namespace ergon
