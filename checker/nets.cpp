#include <algorithm>

#include "checker/check.hpp"
#include "checker/exclusions.hpp"
#include "checker/ideals.hpp"
#include "checker/refutations.hpp"
#include "models/net/firing.hpp"
#include "models/net/predecessors.hpp"

namespace ergon::checker {
namespace {

/// The transition as it acts while the dead places are empty.
Transition without_dead_transfers(Transition transition, const Exclusions& excluded) {
  std::erase_if(transition.transfers, [&](const Transfer& transfer) { return excluded.is_dead(transfer.from); });
  if (!transition.is_plain()) return transition;
  return transition.with_full_guard();
}

/// The rule for dead places and pairs. A marking is allowed if it marks no dead place, and has no two tokens that the
/// proof's table keeps apart. Each transition has to lead from allowed markings to allowed ones. The sets here are of
/// rows of that table, which only the paired places have.
class PairRules {
 public:
  PairRules(const CoverProof& proof, const Exclusions& excluded)
      : together_(proof.together), excluded_(excluded), alive_(proof.paired.size()) {
    for (Place row = 0; row < proof.paired.size(); ++row) {
      if (!excluded.is_dead(proof.paired[row])) alive_.set(row);
    }
  }

  bool is_kept_by(const Transition& transition) const {
    const auto is_watched = [&](Place place) { return excluded_.is_dead(place) || is_paired(place); };
    if (std::ranges::none_of(transition.raised_places(), is_watched)) return true;
    BitSet others = alive_;  // The tokens that may be there beside those that are taken.
    for (const Tokens& tokens : transition.take) {
      if (is_paired(tokens.place)) others &= together_[excluded_.row_of(tokens.place)];
    }
    for (const Transfer& transfer : transition.transfers) {
      BitSet partners = others;
      if (is_paired(transfer.from)) {
        if (!others.test(excluded_.row_of(transfer.from))) continue;
        partners &= together_[excluded_.row_of(transfer.from)];
      }
      const BitSet moved = image(transition, partners);
      if (!std::ranges::all_of(transfer.choices, [&](const Marking& choice) { return allows(choice, moved); }))
        return false;
    }
    return allows(excess(transition.give, {}), image(transition, others));
  }

 private:
  bool is_paired(Place place) const { return excluded_.row_of(place) != Exclusions::unpaired; }

  /// The rows that may hold a token after the transfers, if those in `before` may hold one before. A place without a
  /// row is not tracked, so it may always hold one.
  BitSet image(const Transition& transition, const BitSet& before) const {
    BitSet result = before;
    for (const Transfer& transfer : transition.transfers) {
      if (is_paired(transfer.from)) result.reset(excluded_.row_of(transfer.from));
    }
    for (const Transfer& transfer : transition.transfers) {
      if (is_paired(transfer.from) && !before.test(excluded_.row_of(transfer.from))) continue;
      for (const Marking& choice : transfer.choices) {
        for (const Tokens& tokens : choice) {
          if (is_paired(tokens.place)) result.set(excluded_.row_of(tokens.place));
        }
      }
    }
    return result;
  }

  /// Whether the arriving tokens may be present with each other, and each with a token in any row of `others`.
  bool allows(const Marking& arriving, const BitSet& others) const {
    return !excluded_.by_dead_places_or_pairs(arriving) && std::ranges::all_of(arriving, [&](const Tokens& tokens) {
      return !is_paired(tokens.place) || others.is_subset_of(together_[excluded_.row_of(tokens.place)]);
    });
  }

  const std::vector<BitSet>& together_;
  const Exclusions& excluded_;
  BitSet alive_;
};

void check_start(const Net& net, const CoverProof& proof, const Exclusions& excluded) {
  Marking open;
  for (Place place = 0; place < net.place_count; ++place) {
    // An open place starts with any number of tokens. Two show every pair that more would.
    if (net.open[place]) open.push_back({place, 2});
  }
  if (excluded.by_dead_places_or_pairs(add(net.initial, open)))
    reject("pairs-start", "an initial marking has a dead place or an excluded pair");
  if (!excluded.weigh(open).empty())
    reject("invariant-start", "an invariant weighs a place that may start with any number");
  if (std::ranges::any_of(proof.basis, [&](const Marking& element) { return net.initially_covers(element); }))
    reject("basis-start", "an initial marking covers an element of the basis");
}

/// Whether no invariant's sum can rise: neither by the transition's own effect, nor by any one token that it transfers.
bool keeps_invariants(const Transition& transition, const Exclusions& excluded) {
  const auto is_harmless = [&](const Marking& effect) {
    const auto sums = excluded.weigh(effect);
    return std::ranges::all_of(sums, [](const auto& sum) { return sum.second <= 0; });
  };
  return is_harmless(add(transition.give, transition.take, -1)) &&
         std::ranges::all_of(transition.transfers, [&](const Transfer& transfer) {
           return std::ranges::all_of(transfer.choices, [&](const Marking& choice) {
             return is_harmless(add(choice, {{transfer.from, -1}}));
           });
         });
}

/// Checks that no transition leads to a marking at or above the basis from one that is not excluded. Only a transition
/// that adds to a place of an element can have a predecessor that is not above that element already.
void check_basis(const Net& net, const CoverProof& proof, const Exclusions& excluded, const Budget& budget) {
  const std::vector<std::vector<TransitionId>> producers = net.producers();
  std::vector<std::size_t> tried_for(net.transitions.size(), SIZE_MAX);
  const PredecessorVisitor is_excluded = [&](Marking&& marking, const std::vector<Move>& /*moves*/) {
    return excluded.by_anything(marking);
  };
  for (std::size_t i = 0; i < proof.basis.size(); ++i) {
    for (const Tokens& tokens : proof.basis[i]) {
      for (const TransitionId id : producers[tokens.place]) {
        budget.check();
        if (std::exchange(tried_for[id], i) != i &&
            !for_each_predecessor(net.transitions[id], proof.basis[i], budget, is_excluded))
          reject("basis-closed",
                 "element " + std::to_string(i) + " of the basis has a predecessor that is not excluded");
      }
    }
  }
}

/// Whether the proof speaks only of places that the net has.
bool fits(const CoverProof& proof, Place places) {
  const auto has = [&](const std::vector<Place>& list) { return list.empty() || list.back() < places; };
  const auto holds = [&](const Marking& marking) { return marking.empty() || marking.back().place < places; };
  const auto weighs_places = [&](const Refutation& refutation) {
    return std::ranges::all_of(refutation.cases, [&](const auto& each) {
      const auto* factors = std::get_if<Refutation::Contradiction>(&each);
      return factors == nullptr || holds(factors->of_places);
    });
  };
  return std::ranges::all_of(proof.traps, has) && std::ranges::all_of(proof.refutations, weighs_places) &&
         has(proof.dead) && has(proof.paired) && has(proof.tracked) && std::ranges::all_of(proof.invariants, holds) &&
         std::ranges::all_of(proof.basis, holds) && std::ranges::all_of(proof.ideals, [&](const Ideal& each) {
           return has(each.unbounded) && holds(each.finite);
         });
}

/// For a net without conditions.
void check_targets(const Net& net, const CoverProof& proof, const Budget& budget) {
  if (!fits(proof, net.place_count)) reject("fits", "the proof has a number that is no place of the net");
  const Exclusions excluded(net, proof);
  check_start(net, proof, excluded);
  const PairRules pairs(proof, excluded);
  // A transition that cannot fire does nothing here, so that the others keep their numbers.
  Net live{net.place_count, {}, net.initial, net.open, {}, {}};
  live.transitions.edit().resize(net.transitions.size());
  for (TransitionId id = 0; id < net.transitions.size(); ++id) {
    budget.check();
    if (excluded.by_dead_places_or_pairs(net.transitions[id].take)) continue;
    Transition transition = without_dead_transfers(net.transitions[id], excluded);
    if (excluded.by_dead_places_or_pairs(transition.take)) continue;
    if (!pairs.is_kept_by(transition))
      reject("pairs-closed", "transition " + std::to_string(id) + " can mark a dead place or an excluded pair");
    if (!proof.invariants.empty() && !keeps_invariants(transition, excluded))
      reject("invariant", "transition " + std::to_string(id) + " can raise an invariant");
    live.transitions.edit()[id] = std::move(transition);
  }
  check_basis(live, proof, excluded, budget);
  check_refutations(live, proof, budget);
  std::ranges::copy_if(net.targets, std::back_inserter(live.targets), [&](const Marking& target) {
    const auto refutes = [&](const Refutation& each) { return is_below(each.marking, target); };
    return !excluded.by_anything(target) && std::ranges::none_of(proof.refutations, refutes);
  });
  if (!proof.ideals.empty()) return check_ideals(live, proof, budget);
  if (!live.targets.empty()) reject("target", "a target is not excluded");
}

}  // namespace

void check(const Net& net, const FiringSequence& witness, const Budget& budget) {
  try {
    replay(net, witness, budget);
  } catch (const InvalidWitness& fault) {
    reject("firing", fault.what());
  }
}

void check(const Net& net, const CoverProof& proof, const Budget& budget) {
  if (!std::ranges::all_of(net.conditions, &Condition::is_monotone))
    reject("monotone", "no proof shows that a condition which is not monotone never holds");
  // Several targets on a command line may each have the most alternatives.
  const std::optional<Net> extended = observed(net, proof.observer, 16 * most_alternatives, budget);
  if (!extended) reject("observer", "the target has too many alternatives for a proof without stages");
  check_targets(*extended, proof, budget);
}

}  // namespace ergon::checker
