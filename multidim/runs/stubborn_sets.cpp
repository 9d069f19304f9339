#include "multidim/runs/stubborn_sets.hpp"

#include <algorithm>

namespace ergon {

void StubbornSets::add_all(const std::vector<TransitionId>& ids, std::uint64_t& done_at) {
  if (std::exchange(done_at, sets_) == sets_) return;
  work_ += ids.size();
  for (const TransitionId id : ids) {
    if (std::exchange(member_at_[id], sets_) != sets_) members_.push_back(id);
  }
}

/// How many transitions `add_for` would add. SIZE_MAX if the goal holds.
std::size_t StubbornSets::price(const WordGoal& goal, const std::vector<Word>& marking) {
  ++work_;
  if (goal.kind == Condition::Kind::at_least)
    return holds(goal, marking) ? SIZE_MAX : net_.raisers[goal.least.place].size();
  std::size_t result = goal.kind == Condition::Kind::all ? SIZE_MAX : 0;
  for (const WordGoal& part : goal.parts) {
    const std::size_t own = price(part, marking);
    if (goal.kind == Condition::Kind::any && own == SIZE_MAX) return SIZE_MAX;
    result = goal.kind == Condition::Kind::all ? std::min(result, own) : result + own;
  }
  return result;
}

/// Adds transitions of which one has to fire before the goal holds.
void StubbornSets::add_for(const WordGoal& goal, const std::vector<Word>& marking) {
  if (goal.kind == Condition::Kind::at_least) {
    add_all(net_.raisers[goal.least.place], raised_at_[goal.least.place]);
  } else if (goal.kind == Condition::Kind::all) {
    add_for(*std::ranges::min_element(goal.parts, {}, [&](const WordGoal& part) { return price(part, marking); }),
            marking);
  } else {
    for (const WordGoal& part : goal.parts) add_for(part, marking);
  }
}

/// The first member in a run to the goal is enabled now, since only members raise a place that it lacks. It can be
/// moved to the front, since only members need a place that it lowers.
const std::vector<TransitionId>& StubbornSets::enabled(const std::vector<Word>& marking) {
  ++sets_;
  members_.clear();
  enabled_.clear();
  add_for(net_.goals.front(), marking);
  for (std::size_t next = 0; next < members_.size();) {
    const TransitionId id = members_[next++];
    const WordTransition& transition = net_.transitions[id];
    work_ += 1 + transition.guard.size();
    std::pair<std::size_t, Place> cheapest{SIZE_MAX, 0};
    for (const auto& [place, count] : transition.guard) {
      if (marking[place] < count)
        cheapest = std::min(cheapest, {raised_at_[place] == sets_ ? 0 : net_.raisers[place].size(), place});
    }
    if (cheapest.first != SIZE_MAX) {
      add_all(net_.raisers[cheapest.second], raised_at_[cheapest.second]);
      continue;
    }
    enabled_.push_back(id);
    for (const auto& [place, change] : transition.effect) {
      if (change < 0) add_all(net_.needers[place], needed_at_[place]);
    }
  }
  return enabled_;
}

}  // namespace ergon
