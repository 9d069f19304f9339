#include "multidim/cover/sieve.hpp"

#include <numeric>

#include "multidim/cover/state_equation.hpp"

namespace ergon {
namespace {

Net live_part(const Net& net, const Pairs& pairs) {
  Net live = net.with_goal({});
  std::erase_if(live.transitions.edit(), [&](const Transition& transition) { return !pairs.allows(transition.take); });
  return live;
}

}  // namespace

Sieve::Sieve(const Net& net, const CoverOptions& options, const Budget& budget)
    : pairs_(options.pairs ? Pairs(net, budget) : Pairs()),
      live_(live_part(net, pairs_)),
      invariants_(live_),
      solves_programs_(options.invariants) {}

std::vector<std::size_t> Sieve::sift(const std::vector<Condition>& conditions, const Budget& budget) {
  constexpr std::uint64_t most_wasted = 2'000'000;  // About a fifth of a second.
  std::uint64_t wasted = 0;
  std::unique_ptr<StateEquation> equation;
  const auto excludes = [&](const Marking& target) {
    budget.check();
    if (!pairs_.allows(target) || invariants_.excludes(target)) return true;
    if (!solves_programs_ || wasted > most_wasted) return false;
    if (!equation) equation = state_equation(live_, invariants_, budget);
    const std::uint64_t before = equation->work();
    const StateEquation::Result result = equation->solve(target, false);
    const auto* weights = std::get_if<StateEquation::Weights>(&result);
    if (weights != nullptr && invariants_.add(weights->of_places) && invariants_.excludes(target)) return true;
    wasted += equation->work() - before;
    return false;
  };
  std::vector<std::size_t> excluded;
  std::size_t room = most_alternatives;
  for (std::size_t i = 0; i < conditions.size(); ++i) {
    std::size_t most = 1000;
    for_each_comparison(conditions[i], [&](const Condition& /*sum*/) { ++most; });
    const auto targets =
        conditions[i].is_monotone() ? alternatives(conditions[i], std::min(room, most), budget) : std::nullopt;
    if (!targets || !std::ranges::all_of(*targets, excludes)) continue;
    excluded.push_back(i);
    room -= targets->size();
  }
  return excluded;
}

CoverProof Sieve::proof() const {
  CoverProof proof;
  proof.together = pairs_.rows();
  proof.paired.resize(proof.together.size());
  std::iota(proof.paired.begin(), proof.paired.end(), 0);
  std::ranges::copy_if(proof.paired, std::back_inserter(proof.dead),
                       [&](Place place) { return !pairs_.may_be_marked(place); });
  proof.invariants = invariants_.all();
  return proof;
}

}  // namespace ergon
