#include "multidim/cover/cover.hpp"

#include <algorithm>
#include <future>

#include "models/net/firing.hpp"
#include "models/net/predecessors.hpp"
#include "multidim/cover/search.hpp"
#include "multidim/linear/glpk.hpp"
#include "multidim/wsts/backward.hpp"

namespace ergon {
namespace {

using Outcome = CoverSearch::Outcome;

bool is_decided(const Outcome& outcome) {
  return std::holds_alternative<NetRun>(outcome) || std::holds_alternative<CoverProof>(outcome);
}

void note_progress(const CoverSearch& search, const Budget& budget) {
  Statistics statistics;
  search.report(statistics);
  std::string text;
  for (const auto& [name, count] : statistics.counts)
    text += (text.empty() ? "" : ", ") + std::to_string(count) + " " + name;
  std::ranges::replace(text, '_', ' ');
  budget.note(std::move(text));
}

/// Runs searches in turn, a slice each, until one decides or all have retired.
Outcome take_turns(std::vector<std::unique_ptr<CoverSearch>> searches, Statistics& statistics, const Budget& budget) {
  constexpr std::size_t turns_in_a_note = 31;
  for (std::size_t turn = 0; !searches.empty(); ++turn) {
    const auto search = searches.begin() + static_cast<std::ptrdiff_t>(turn % searches.size());
    Outcome outcome = (*search)->advance();
    if (turn % turns_in_a_note == turns_in_a_note - 1) note_progress(**search, budget);
    if (std::holds_alternative<CoverSearch::Unfinished>(outcome)) continue;
    (*search)->report(statistics);
    if (is_decided(outcome)) return outcome;
    searches.erase(search);
  }
  return CoverSearch::Retired{};
}

/// Both searches are sound and the backward one is complete, so the verdict does not depend on which ends first.
Outcome search(const Reduction& reduction, const CoverOptions& options, Statistics& statistics, const Budget& budget) {
  Budget race(&budget);
  const auto run = [&](bool backward, bool forward, Statistics& counts) -> Outcome {
    try {
      std::vector<std::unique_ptr<CoverSearch>> searches;
      if (forward) searches.push_back(forward_search(reduction.net(), reduction.pairs(), race));
      if (backward) searches.push_back(backward_search(reduction.net(), reduction.pairs(), options, race));
      Outcome outcome = take_turns(std::move(searches), counts, race);
      if (is_decided(outcome)) race.stop(Budget::Stop::superseded);
      return outcome;
    } catch (const Undecided&) {
      if (race.stopped() == Budget::Stop::superseded) return CoverSearch::Retired{};
      race.stop(Budget::Stop::superseded);
      throw;
    } catch (...) {
      race.stop(Budget::Stop::superseded);
      throw;
    }
  };
  // The backward search needs GLPK to itself, so it moves to a fresh thread if our caller uses GLPK on this one.
  const auto run_and_wait = [&](bool backward, bool forward) {
    if (!backward || Glpk::is_available()) return run(backward, forward, statistics);
    return std::async(std::launch::async, run, backward, forward, std::ref(statistics)).get();
  };
  if (options.threads < 2 || !options.backward || !options.forward)
    return run_and_wait(options.backward, options.forward);

  Statistics forward_statistics;
  std::future<Outcome> forward = std::async(std::launch::async, run, false, true, std::ref(forward_statistics));
  Outcome outcome = run_and_wait(true, false);
  if (is_decided(outcome)) return outcome;
  outcome = forward.get();
  statistics.counts.merge(forward_statistics.counts);
  return outcome;
}

}  // namespace

CoverAnswer solve_cover(const Net& net, const CoverOptions& options, const Budget& budget) {
  const Reduction reduction(net, options, budget);
  CoverAnswer result;
  Statistics& statistics = result.answer.statistics;
  statistics.engine = options.backward == options.forward ? "portfolio" : (options.backward ? "backward" : "forward");
  statistics.counts = {{"reduced_places", reduction.net().place_count},
                       {"reduced_transitions", reduction.net().transitions.size()}};
  Outcome outcome = reduction.net().targets.empty() ? CoverProof{} : search(reduction, options, statistics, budget);
  if (auto* run = std::get_if<NetRun>(&outcome)) {
    result.answer.witness = reduction.lift(std::move(*run));
    replay(net, result.answer.witness.get<FiringSequence>(), budget);
    result.answer.verdict = Verdict::yes;
  } else if (auto* proof = std::get_if<CoverProof>(&outcome)) {
    result.proof = reduction.lift(std::move(*proof));
    result.answer.verdict = Verdict::no;
  } else {
    budget.check();
    result.answer.reason = "the forward search alone cannot decide this net";
  }
  return result;
}

Verdict cover_plainly(const Net& net, const Budget& budget) {
  std::vector<Marking> expanded;
  std::multimap<std::uint64_t, Marking> waiting;
  for (const Marking& target : net.targets) waiting.emplace(0, target);
  while (!waiting.empty()) {
    budget.check();
    const Marking goal = std::move(waiting.extract(waiting.begin()).mapped());
    if (net.initially_covers(goal)) return Verdict::yes;
    if (std::ranges::any_of(expanded, [&](const Marking& old) { return is_below(old, goal); })) continue;
    expanded.push_back(goal);
    for (const Transition& transition : net.transitions) {
      for_each_predecessor(transition, goal, budget, [&](Marking&& marking, const std::vector<Move>& /*moves*/) {
        waiting.emplace(total_tokens(marking), marking);
        return true;
      });
    }
  }
  return Verdict::no;
}

}  // namespace ergon
