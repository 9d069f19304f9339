#include "multidim/runs/lookout.hpp"

#include <algorithm>

namespace ergon {

Lookout::Lookout(const WordNet& net, const std::vector<bool>& is_record)
    : net_(net),
      is_record_(is_record),
      is_open_(net.goals.size(), true),
      records_(net.goals.size(), -1),
      roots_(net.goals.size(), no_gate),
      tests_(net.place_count()) {
  for (std::uint32_t goal = 0; goal < net.goals.size(); ++goal) {
    if (is_record[goal]) {
      tests_[net.goals[goal].least.place].push_back({0, no_gate, goal});
      touched_.push_back(goal);
      continue;
    }
    roots_[goal] = static_cast<std::uint32_t>(gates_.size());
    gates_.push_back({no_gate, goal, 1});
    add(net.goals[goal], roots_[goal], goal);
  }
}

void Lookout::add(const WordGoal& part, std::uint32_t parent, std::uint32_t goal) {
  if (part.kind == Condition::Kind::at_least) {
    tests_[part.least.place].push_back({part.least.count, parent, goal});
    if (holds(part, net_.initial)) flip(parent, true);
    return;
  }
  const auto gate = static_cast<std::uint32_t>(gates_.size());
  gates_.push_back({parent, goal, part.kind == Condition::Kind::any ? 1 : std::ssize(part.parts)});
  if (gates_.back().lacking == 0) flip(parent, true);
  for (const WordGoal& inner : part.parts) add(inner, gate, goal);
}

void Lookout::flip(std::uint32_t gate, bool now_holds) {
  for (;; gate = gates_[gate].parent) {
    if ((now_holds ? --gates_[gate].lacking : gates_[gate].lacking++) != 0) return;
    if (gates_[gate].parent == no_gate) break;
  }
  if (now_holds) touched_.push_back(gates_[gate].goal);
}

void Lookout::retest(Place place, Word before, Word after) {
  work_ += tests_[place].size();
  std::erase_if(tests_[place], [&](const Test& test) {
    if (!is_open_[test.goal]) return true;
    if (test.gate == no_gate) {
      if (after > records_[test.goal]) touched_.push_back(test.goal);
    } else if ((before >= test.least) != (after >= test.least)) {
      flip(test.gate, after >= test.least);
    }
    return false;
  });
}

/// Places change one at a time, so a goal may have held only in between.
void Lookout::gather(const std::vector<Word>& marking) {
  news_.clear();
  for (const std::uint32_t goal : touched_) {
    if (!is_open_[goal]) continue;
    if (is_record_[goal]) {
      const Word count = marking[net_.goals[goal].least.place];
      if (count <= records_[goal]) continue;
      records_[goal] = count;
    } else {
      if (gates_[roots_[goal]].lacking > 0) continue;
      drop(goal);
    }
    news_.push_back(goal);
  }
  touched_.clear();
}

}  // namespace ergon
