#include "checker/refutations.hpp"

#include <algorithm>

#include "models/result/rejection.hpp"

namespace ergon::checker {
namespace {

/// The net on the tracked places. A run that covers a marking there is still one without the transitions that raise
/// none of them, so those are left out.
class Projection {
 public:
  Projection(const Net& net, const CoverProof& proof) : net_(net), proof_(proof), tracked_(net.place_count) {
    for (const Place place : proof.tracked) tracked_[place] = !net.open[place];
    for (TransitionId id = 0; id < net.transitions.size(); ++id) {
      const Transition& transition = net.transitions[id];
      if (std::ranges::none_of(transition.raised_places(), [&](Place place) { return tracked_[place]; })) continue;
      if (!transition.is_plain()) reject("cases-apply", "cases are no evidence about a transition with transfers");
      Marking take = on_tracked(transition.take);
      Marking give = on_tracked(transition.give);
      Marking effect = add(give, take, -1);
      effects_.push_back({id, std::move(take), std::move(give), std::move(effect)});
    }
  }

  void check_trap(const std::vector<Place>& trap) const {
    std::vector<bool> members(net_.place_count);
    for (const Place place : trap) members[place] = true;
    const auto empties = [&](const Effect& move) {
      return has_any(move.take, members) && !has_any(move.give, members);
    };
    if (!std::ranges::all_of(trap, [&](Place place) { return tracked_[place]; }) || !has_any(net_.initial, members) ||
        std::ranges::any_of(effects_, empties))
      reject("trap", "a trap is empty at the start, or a transition can empty it");
  }

  void check(const Refutation& refutation, const Budget& budget) const {
    std::vector<Side> path;
    bool is_complete = false;
    for (const auto& each : refutation.cases) {
      budget.check();
      if (is_complete) reject("cases-complete", "a refutation goes on after its last case");
      if (const auto* split = std::get_if<Refutation::Split>(&each)) {
        path.push_back({split, false});
        continue;
      }
      if (!contradicts(refutation.marking, path, std::get<Refutation::Contradiction>(each), budget))
        reject("contradiction", "the factors of a case give no contradiction");
      while (!path.empty() && path.back().is_more) path.pop_back();
      is_complete = path.empty();
      if (!is_complete) path.back().is_more = true;
    }
    if (!is_complete) reject("cases-complete", "a refutation leaves a case open");
  }

 private:
  struct Effect {
    TransitionId id;
    Marking take;
    Marking give;
    Marking effect;
  };
  struct Side {
    const Refutation::Split* split;
    bool is_more;

    bool has(TransitionId id) const { return std::ranges::binary_search(split->transitions, id); }
  };

  Marking on_tracked(Marking marking) const {
    std::erase_if(marking, [&](const Tokens& tokens) { return !tracked_[tokens.place]; });
    return marking;
  }

  /// Those that are not in a split which fires at most 0 times, and that need only places which others of them can
  /// mark.
  std::vector<const Effect*> able_to_fire(const std::vector<Side>& path, const Budget& budget) const {
    std::vector<bool> unmarked = tracked_;
    for (const Tokens& tokens : net_.initial) unmarked[tokens.place] = false;
    std::vector<const Effect*> waiting;
    std::vector<const Effect*> able;
    for (const Effect& move : effects_) {
      const auto forbids = [&](const Side& side) {
        return !side.is_more && side.split->most == 0 && side.has(move.id);
      };
      if (std::ranges::none_of(path, forbids)) waiting.push_back(&move);
    }
    for (std::size_t before = SIZE_MAX; able.size() != before; std::ranges::reverse(waiting)) {
      budget.check();
      before = able.size();
      std::erase_if(waiting, [&](const Effect* move) {
        if (has_any(move->take, unmarked)) return false;
        for (const Tokens& tokens : move->give) unmarked[tokens.place] = false;
        able.push_back(move);
        return true;
      });
    }
    return able;
  }

  /// Each fact says that a linear function of the counts is at least some number. The factors add them up to one that
  /// no firing raises, and that has to be positive.
  bool contradicts(const Marking& goal, const std::vector<Side>& path, const Refutation::Contradiction& factors,
                   const Budget& budget) const {
    Marking weights = on_tracked(factors.of_places);
    Rational least = dot(weights, goal);
    for (const auto& [trap, factor] : factors.of_traps) {
      if (trap >= proof_.traps.size()) return false;
      for (const Place place : proof_.traps[trap]) weights.push_back({place, factor});
      least += factor;
    }
    weights = normalized(std::move(weights));
    least -= dot(weights, net_.initial);
    for (const auto& [depth, factor] : factors.of_splits) {
      if (depth >= path.size()) return false;
      least += factor * (path[depth].is_more ? path[depth].split->most + 1 : -path[depth].split->most);
    }
    return least > 0 && std::ranges::all_of(able_to_fire(path, budget), [&](const Effect* move) {
             Rational change = dot(weights, move->effect);
             for (const auto& [depth, factor] : factors.of_splits) {
               if (path[depth].has(move->id)) change += path[depth].is_more ? factor : -factor;
             }
             return change <= 0;
           });
  }

  const Net& net_;
  const CoverProof& proof_;
  std::vector<bool> tracked_;
  std::vector<Effect> effects_;
};

}  // namespace

void check_refutations(const Net& net, const CoverProof& proof, const Budget& budget) {
  if (proof.refutations.empty() && proof.traps.empty()) return;
  const Projection projection(net, proof);
  for (const std::vector<Place>& trap : proof.traps) {
    budget.check();
    projection.check_trap(trap);
  }
  for (const Refutation& refutation : proof.refutations) projection.check(refutation, budget);
}

}  // namespace ergon::checker
