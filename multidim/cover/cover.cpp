#include "multidim/cover/cover.hpp"

#include <algorithm>

#include "models/net/firing.hpp"
#include "models/net/predecessors.hpp"
#include "multidim/cover/contenders.hpp"
#include "multidim/wsts/backward.hpp"

namespace ergon {

CoverAnswer solve_cover(const Net& net, const CoverOptions& options, const Budget& budget) {
  CoverAnswer result;
  Statistics& statistics = result.answer.statistics;
  statistics.engine = options.backward == options.forward ? "portfolio" : (options.backward ? "backward" : "forward");
  Budget race(&budget);
  Contenders contenders(net, options, race);
  Contender::Outcome outcome = run_race(contenders.lanes(), options.slices, race, statistics);
  if (auto* run = std::get_if<FiringSequence>(&outcome)) {
    replay(net, *run, budget);
    result.answer.witness = std::move(*run);
    result.answer.verdict = Verdict::yes;
  } else if (auto* proof = std::get_if<CoverProof>(&outcome)) {
    result.proof = std::move(*proof);
    result.answer.verdict = Verdict::no;
  } else {
    budget.check();
    result.answer.reason = options.forward ? "the forward search alone cannot decide this net"
                                           : "no run was found, and this engine cannot show that there is none";
  }
  return result;
}

Verdict cover_plainly(const Net& net, const Budget& budget) {
  std::vector<Marking> expanded;
  std::multimap<std::uint64_t, Marking> waiting;
  const std::optional<std::vector<Marking>> targets = alternatives(net.goal(), most_alternatives, budget);
  if (!targets) return Verdict::unknown;
  for (const Marking& target : *targets) waiting.emplace(0, target);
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
