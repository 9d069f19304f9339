#pragma once

#include <algorithm>
#include <vector>

#include "multidim/runs/word_net.hpp"

namespace ergon {

/// A marking of a WordNet with its enabled transitions. A disabled transition waits at one place that it lacks, as a
/// clause of a SAT solver watches a literal, so a place that thousands need costs little when it changes.
class TokenGame {
 public:
  explicit TokenGame(const WordNet& net) : net_(net), marking_(net.initial), waiting_(net.place_count()) {
    for (TransitionId id = 0; id < net.transitions.size(); ++id) {
      if (!put_to_wait(id)) candidates_.push_back(id);
    }
  }

  const std::vector<Word>& marking() const { return marking_; }
  /// All enabled transitions, and some that were. Those that became enabled last are at the end.
  const std::vector<TransitionId>& candidates() const { return candidates_; }
  /// Arcs that were looked at.
  std::uint64_t work() const { return work_; }

  /// Whether a candidate is enabled. If not, the last one takes its position.
  bool confirm(std::size_t position) {
    if (!put_to_wait(candidates_[position])) return true;
    candidates_[position] = candidates_.back();
    candidates_.pop_back();
    return false;
  }

  const std::vector<TransitionId>& enabled() {
    std::erase_if(candidates_, [&](TransitionId id) { return put_to_wait(id); });
    return candidates_;
  }

  bool is_enabled(TransitionId id) const {
    return std::ranges::all_of(net_.transitions[id].guard, [&](Arc arc) { return marking_[arc.place] >= arc.count; });
  }

  /// How often in a row an enabled transition can fire, up to a limit that keeps the counts small.
  Word most_times(TransitionId id) const {
    const WordTransition& transition = net_.transitions[id];
    Word times = most_change;
    for (const Arc& arc : transition.effect) times = std::min(times, most_change / std::abs(arc.count));
    for (const auto& [place, needed] : transition.guard) {
      const Word change = count_at(transition.effect, place);
      if (change < 0) times = std::min(times, 1 + (marking_[place] - needed) / -change);
    }
    return times;
  }

  void fire(const Firing& firing) {
    const Arcs& effect = net_.transitions[firing.transition].effect;
    work_ += effect.size();
    for (const auto& [place, change] : effect) marking_[place] += change * firing.times;
    for (const auto& [place, change] : effect) {
      if (change > 0) wake(place);
    }
  }

  void move_to(const std::vector<Word>& marking) {
    raised_.clear();
    for (Place place = 0; place < marking.size(); ++place) {
      if (std::exchange(marking_[place], marking[place]) < marking[place]) raised_.push_back(place);
    }
    work_ += marking.size() / 4;
    for (const Place place : raised_) wake(place);
  }

 private:
  struct Waiter {
    TransitionId transition;
    Word needed;
  };

  /// False if it is enabled.
  bool put_to_wait(TransitionId id) {
    for (const auto& [place, needed] : net_.transitions[id].guard) {
      ++work_;
      if (marking_[place] >= needed) continue;
      waiting_[place].push_back({id, needed});
      return true;
    }
    return false;
  }

  void wake(Place place) {
    std::vector<Waiter>& waiters = waiting_[place];
    work_ += waiters.size();
    std::erase_if(waiters, [&](const Waiter& waiter) {
      if (marking_[place] < waiter.needed) return false;
      if (!put_to_wait(waiter.transition)) candidates_.push_back(waiter.transition);
      return true;
    });
  }

  const WordNet& net_;
  std::vector<Word> marking_;
  std::vector<std::vector<Waiter>> waiting_;
  std::vector<TransitionId> candidates_;
  std::vector<Place> raised_;
  std::uint64_t work_ = 0;
};

}  // namespace ergon
