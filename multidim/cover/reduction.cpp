#include "multidim/cover/reduction.hpp"

#include <algorithm>
#include <numeric>

#include "core/one_of.hpp"
#include "models/net/firing.hpp"
#include "multidim/cover/structure.hpp"

namespace ergon {
namespace {

constexpr Place dropped = UINT32_MAX;

}  // namespace

Reduction::Reduction(const Net& original, const CoverOptions& options, const Budget& budget)
    : original_(original),
      net_(original),
      original_place_(original.place_count),
      original_transition_(original.transitions.size()),
      unbounded_(original.place_count) {
  std::iota(original_place_.begin(), original_place_.end(), 0);
  std::iota(original_transition_.begin(), original_transition_.end(), 0);
  if (options.dead) drop_dead();
  budget.check();
  if (options.unbounded) drop_unbounded();
  if (options.irrelevant) drop_irrelevant();
  budget.check();
  if (!options.pairs || net_.targets.empty()) return;
  drop_excluded(budget);
  if (options.irrelevant) drop_irrelevant();
}

void Reduction::drop_dead() {
  std::vector<bool> alive = net_.open;
  for (const Tokens& tokens : net_.initial) alive[tokens.place] = true;
  std::vector<bool> fires(net_.transitions.size());
  saturate(net_, alive, [&](TransitionId id, auto reach) {
    fires[id] = true;
    for (const Place place : net_.transitions[id].raised_places()) reach(place);
    // What a transition takes after its transfers is a guard, so the place has to stay.
    for (const Tokens& tokens : net_.transitions[id].give) reach(tokens.place);
  });
  std::erase_if(net_.targets, [&](const Marking& target) {
    return std::ranges::any_of(target, [&](const Tokens& tokens) { return !alive[tokens.place]; });
  });
  record_dead(alive);
  keep(alive, fires);
}

void Reduction::drop_unbounded() {
  std::vector<bool> transferred(net_.place_count);
  for (const Transition& transition : net_.transitions) {
    transition.for_each_transferred_place([&](Place place) { transferred[place] = true; });
  }
  std::vector<bool> unbounded(net_.place_count);
  for (Place place = 0; place < net_.place_count; ++place) unbounded[place] = net_.open[place] && !transferred[place];
  saturate(net_, unbounded, [&](TransitionId id, auto reach) {
    if (!net_.transitions[id].is_plain()) return;
    for (const Tokens& tokens : net_.transitions[id].give) {
      if (!transferred[tokens.place] && reach(tokens.place)) {
        pumps_.push_back({original_place_[tokens.place], original_transition_[id]});
      }
    }
  });
  for (Place place = 0; place < net_.place_count; ++place) unbounded_[original_place_[place]] = unbounded[place];
  unbounded.flip();
  keep(unbounded, std::vector<bool>(net_.transitions.size(), true));
}

/// A transition matters if it can raise a place that matters, and a place matters if a target or such a transition
/// needs it.
void Reduction::drop_irrelevant() {
  const std::vector<std::vector<TransitionId>> producers = net_.producers();
  std::vector<bool> matters(net_.place_count);
  std::vector<bool> helps(net_.transitions.size());
  std::vector<Place> fresh;
  const auto need = [&](Place place) {
    if (!matters[place]) fresh.push_back(place);
    matters[place] = true;
  };
  for (const Marking& target : net_.targets) {
    for (const Tokens& tokens : target) need(tokens.place);
  }
  while (!fresh.empty()) {
    const Place place = fresh.back();
    fresh.pop_back();
    for (const TransitionId id : producers[place]) {
      if (helps[id]) continue;
      helps[id] = true;
      for (const Tokens& tokens : net_.transitions[id].take) need(tokens.place);
      net_.transitions[id].for_each_transferred_place(need);
    }
  }
  keep(matters, helps);
}

void Reduction::drop_excluded(const Budget& budget) {
  pairs_ = Pairs(net_, budget);
  if (pairs_.rows().empty()) return;
  justification_.paired = original_place_;
  justification_.together = pairs_.rows();
  std::vector<bool> alive(net_.place_count);
  for (Place place = 0; place < net_.place_count; ++place) alive[place] = pairs_.may_be_marked(place);
  record_dead(alive);
  std::vector<bool> fires;
  for (const Transition& transition : net_.transitions) fires.push_back(pairs_.allows(transition.take));
  std::erase_if(net_.targets, [&](const Marking& target) { return !pairs_.allows(target); });
  keep(std::vector<bool>(net_.place_count, true), fires);
}

void Reduction::record_dead(const std::vector<bool>& alive) {
  for (Place place = 0; place < net_.place_count; ++place) {
    if (!alive[place]) justification_.dead.push_back(original_place_[place]);
  }
}

void Reduction::keep(const std::vector<bool>& places, const std::vector<bool>& transitions) {
  std::vector<Place> kept;
  std::vector<Place> renamed(net_.place_count, dropped);
  for (Place place = 0; place < net_.place_count; ++place) {
    if (!places[place]) continue;
    renamed[place] = static_cast<Place>(kept.size());
    original_place_[kept.size()] = original_place_[place];
    net_.open[kept.size()] = net_.open[place];
    kept.push_back(place);
  }
  if (kept.size() < net_.place_count) pairs_ = pairs_.restricted_to(kept);
  net_.place_count = static_cast<Place>(kept.size());
  net_.open.resize(kept.size());
  original_place_.resize(kept.size());

  const auto rename = [&](Marking& marking) {
    std::erase_if(marking, [&](const Tokens& tokens) { return renamed[tokens.place] == dropped; });
    for (Tokens& tokens : marking) tokens.place = renamed[tokens.place];
  };
  rename(net_.initial);
  std::ranges::for_each(net_.targets, rename);
  std::ranges::for_each(net_.claimed_invariants, rename);
  std::size_t count = 0;
  for (std::size_t id = 0; id < net_.transitions.size(); ++id) {
    if (!transitions[id]) continue;
    Transition transition = std::move(net_.transitions.edit()[id]);
    rename(transition.take);
    rename(transition.give);
    std::erase_if(transition.transfers, [&](const Transfer& transfer) { return renamed[transfer.from] == dropped; });
    for (Transfer& transfer : transition.transfers) {
      transfer.from = renamed[transfer.from];
      std::ranges::for_each(transfer.choices, rename);
    }
    if (transition.is_plain() && std::ranges::any_of(transition.give, [](const Tokens& t) { return t.count < 0; })) {
      transition = transition.with_full_guard();
    }
    original_transition_[count] = original_transition_[id];
    net_.transitions.edit()[count++] = std::move(transition);
  }
  net_.transitions.edit().resize(count);
  original_transition_.resize(count);
}

Marking Reduction::original_places(Marking marking) const {
  for (Tokens& tokens : marking) tokens.place = original_place_[tokens.place];
  return marking;
}

FiringSequence Reduction::lift(NetRun run) const {
  for_each_action(run.steps, [&](Fire& step) {
    step.transition = original_transition_[step.transition];
    for (Move& move : step.moves) move = {original_place_[move.from], original_place_[move.to], move.count};
  });
  // The run ends at some target but for the dropped places, so it is given enough for any.
  Marking goal;
  for (const Marking& target : original_.targets) goal.insert(goal.end(), target.begin(), target.end());
  std::ranges::sort(goal, [](const Tokens& a, const Tokens& b) {
    return a.place != b.place ? a.place < b.place : a.count > b.count;
  });
  const auto same_place = [](const Tokens& a, const Tokens& b) { return a.place == b.place; };
  goal.erase(std::unique(goal.begin(), goal.end(), same_place), goal.end());
  Marking needed = summarize(original_, run.steps).before(goal);
  std::erase_if(needed, [&](const Tokens& tokens) { return !unbounded_[tokens.place]; });

  FiringSequence witness;
  for (auto pump = pumps_.rbegin(); pump != pumps_.rend(); ++pump) {
    const Rational lacking = count_at(needed, pump->place) - count_at(original_.initial, pump->place);
    if (lacking <= 0) continue;
    const Rational count = ceil(lacking / count_at(original_.transitions[pump->transition].give, pump->place));
    append_repeat(witness.steps, count, {NetStep::take(pump->transition)});
    needed = summarize(original_, {&witness.steps.back(), 1}).before(needed);
  }
  std::ranges::reverse(witness.steps);
  std::ranges::move(run.steps, std::back_inserter(witness.steps));
  witness.marking.resize(original_.place_count);
  for (const auto& [place, count] : join(join(needed, original_places(std::move(run.start))), original_.initial)) {
    witness.marking[place] = count;
  }
  return witness;
}

CoverProof Reduction::lift(CoverProof proof) const {
  CoverProof result = justification_;
  std::ranges::sort(result.dead);
  for (Marking& weights : proof.invariants) result.invariants.push_back(original_places(std::move(weights)));
  for (Marking& element : proof.basis) result.basis.push_back(original_places(std::move(element)));
  for (Ideal& ideal : proof.ideals) {
    for (Place& place : ideal.unbounded) place = original_place_[place];
    result.ideals.push_back({std::move(ideal.unbounded), original_places(std::move(ideal.finite))});
  }
  result.traps = std::move(proof.traps);
  for (std::vector<Place>& trap : result.traps) {
    for (Place& place : trap) place = original_place_[place];
  }
  result.refutations = std::move(proof.refutations);
  const Cases rename{
      [&](Refutation::Split& split) {
        for (TransitionId& id : split.transitions) id = original_transition_[id];
      },
      [&](Refutation::Contradiction& factors) { factors.of_places = original_places(factors.of_places); }};
  for (Refutation& refutation : result.refutations) {
    refutation.marking = original_places(std::move(refutation.marking));
    for (auto& each : refutation.cases) std::visit(rename, each);
  }
  if (!result.ideals.empty() || !result.refutations.empty()) result.tracked = original_place_;
  return result;
}

}  // namespace ergon
