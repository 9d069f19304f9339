#include "checker/ideals.hpp"

#include <algorithm>
#include <set>

#include "models/result/rejection.hpp"

namespace ergon::checker {
namespace {

bool is_unbounded(const Ideal& ideal, Place place) { return std::ranges::binary_search(ideal.unbounded, place); }

/// Ideals on the tracked places. All other places are taken to hold any number of tokens.
class NetIdeals {
 public:
  NetIdeals(const Net& net, const CoverProof& proof)
      : all_(proof.ideals), tracked_(net.place_count), holding_(net.place_count) {
    for (const Place place : proof.tracked) tracked_[place] = true;
    for (std::size_t i = 0; i < all_.size(); ++i) {
      for (const Place place : all_[i].unbounded) holding_[place].push_back(i);
      for (const Tokens& tokens : all_[i].finite) holding_[tokens.place].push_back(i);
      exact_.emplace(all_[i].unbounded, all_[i].finite);
    }
  }

  bool is_tracked(Place place) const { return tracked_[place]; }
  bool is_free(const Ideal& ideal, Place place) const { return !tracked_[place] || is_unbounded(ideal, place); }

  bool covers(const Ideal& ideal, const Marking& marking) const {
    return std::ranges::all_of(marking, [&](const Tokens& tokens) {
      return tokens.count <= count_at(ideal.finite, tokens.place) || is_free(ideal, tokens.place);
    });
  }

  /// Whether `inner` lies within one of the proof's ideals. Such an ideal marks every place that `inner` does, so only
  /// those that mark its rarest place are tried.
  bool holds(Ideal inner) const {
    std::erase_if(inner.unbounded, [&](Place place) { return !tracked_[place]; });
    std::ranges::sort(inner.unbounded);
    inner.unbounded.erase(std::unique(inner.unbounded.begin(), inner.unbounded.end()), inner.unbounded.end());
    std::erase_if(inner.finite, [&](const Tokens& tokens) { return is_free(inner, tokens.place); });
    if (exact_.contains({inner.unbounded, inner.finite})) return true;
    const std::vector<std::size_t>* candidates = nullptr;
    const auto narrow = [&](Place place) {
      if (candidates == nullptr || holding_[place].size() < candidates->size()) candidates = &holding_[place];
    };
    std::ranges::for_each(inner.unbounded, narrow);
    std::ranges::for_each(inner.finite, narrow, &Tokens::place);
    return candidates == nullptr || std::ranges::any_of(*candidates, [&](std::size_t i) {
             return std::ranges::includes(all_[i].unbounded, inner.unbounded) && covers(all_[i], inner.finite);
           });
  }

  /// An ideal with everything that the transition leads to from `ideal`, or nothing if it is disabled there. Tokens
  /// with a choice go everywhere at once.
  std::optional<Ideal> after(const Ideal& ideal, const Transition& transition) const {
    if (!covers(ideal, transition.take)) return std::nullopt;
    const Marking left = excess(ideal.finite, transition.take);
    Ideal result{ideal.unbounded, left};
    std::erase_if(result.unbounded, [&](Place place) { return transition.transfer_from(place) != nullptr; });
    std::erase_if(result.finite,
                  [&](const Tokens& tokens) { return transition.transfer_from(tokens.place) != nullptr; });
    for (const Transfer& transfer : transition.transfers) {
      const bool any_number = is_free(ideal, transfer.from);
      for (const Marking& choice : transfer.choices) {
        for (const Tokens& tokens : choice) {
          if (any_number) result.unbounded.push_back(tokens.place);
          result.finite.push_back({tokens.place, tokens.count * count_at(left, transfer.from)});
        }
      }
    }
    result.finite = add(normalized(std::move(result.finite)), transition.give);
    std::ranges::sort(result.unbounded);
    const auto is_short = [&](const Tokens& tokens) { return tokens.count < 0 && !is_free(result, tokens.place); };
    return std::ranges::any_of(result.finite, is_short) ? std::nullopt : std::optional(std::move(result));
  }

 private:
  const std::vector<Ideal>& all_;
  std::vector<bool> tracked_;
  std::vector<std::vector<std::size_t>> holding_;  ///< For each place, the ideals that have tokens there.
  std::set<std::pair<std::vector<Place>, Marking>> exact_;
};

}  // namespace

void check_ideals(const Net& net, const CoverProof& proof, const Budget& budget) {
  const NetIdeals ideals(net, proof);
  Ideal start{{}, net.initial};
  for (Place place = 0; place < net.place_count; ++place) {
    if (net.open[place]) start.unbounded.push_back(place);
  }
  if (!ideals.holds(start)) reject("ideals-start", "no ideal holds the initial markings");

  // An index, so that not every transition is tried on every ideal. A transition is listed under one tracked place that
  // it takes from, as only ideals that mark this place enable it. If it takes from none, it goes in the extra last
  // list, which is tried on all. One that raises no tracked place cannot leave an ideal, and is left out.
  std::vector<std::vector<const Transition*>> waiting(std::size_t{net.place_count} + 1);
  for (const Transition& transition : net.transitions) {
    if (std::ranges::none_of(transition.raised_places(), [&](Place place) { return ideals.is_tracked(place); }))
      continue;
    Place at = net.place_count;
    for (const Tokens& tokens : transition.take) at = ideals.is_tracked(tokens.place) ? tokens.place : at;
    waiting[at].push_back(&transition);
  }
  for (std::size_t i = 0; i < proof.ideals.size(); ++i) {
    const Ideal& ideal = proof.ideals[i];
    if (std::ranges::any_of(net.targets, [&](const Marking& target) { return ideals.covers(ideal, target); }))
      reject("ideals-target", "ideal " + std::to_string(i) + " covers a target");
    const auto check_transitions_at = [&](Place place) {
      for (const Transition* transition : waiting[place]) {
        budget.check();
        if (auto next = ideals.after(ideal, *transition); next && !ideals.holds(*std::move(next)))
          reject("ideals-closed", "a transition leads from ideal " + std::to_string(i) + " out of all ideals");
      }
    };
    check_transitions_at(net.place_count);
    std::ranges::for_each(ideal.unbounded, check_transitions_at);
    std::ranges::for_each(ideal.finite, check_transitions_at, &Tokens::place);
  }
}

}  // namespace ergon::checker
