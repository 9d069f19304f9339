#include "multidim/cover/pairs.hpp"

#include <algorithm>

namespace ergon {

Pairs::Pairs(const Net& net, const Budget& budget) {
  if (net.place_count > max_places) return;
  marked_ = BitSet(net.place_count);
  rows_.assign(net.place_count, marked_);
  changed_at_.assign(net.place_count, 0);
  Marking start = net.initial;
  for (Place place = 0; place < net.place_count; ++place) {
    if (net.open[place]) start.push_back({place, 2});
  }
  add_together(normalized(std::move(start)), BitSet(net.place_count));

  // Sweeps go forth and back, so that a file's order of transitions matters less.
  std::vector<std::uint64_t> fired_at(net.transitions.size(), 0);
  bool forward = true;
  for (std::uint64_t before = 0; before != clock_; forward = !forward) {
    before = clock_;
    for (std::size_t i = 0; i < net.transitions.size(); ++i) {
      const std::size_t id = forward ? i : net.transitions.size() - 1 - i;
      const Transition& transition = net.transitions[id];
      const auto is_stale = [&](const Tokens& tokens) { return changed_at_[tokens.place] > fired_at[id]; };
      if (transition.is_plain() && !transition.take.empty() && std::ranges::none_of(transition.take, is_stale))
        continue;
      budget.check();
      fired_at[id] = clock_;
      if (allows(transition.take)) fire(transition);
    }
  }
}

bool Pairs::allows(const Marking& marking) const {
  if (rows_.empty()) return true;
  for (auto first = marking.begin(); first != marking.end(); ++first) {
    const BitSet& row = rows_[first->place];
    if (!marked_.test(first->place) || (first->count > 1 && !row.test(first->place))) return false;
    if (!std::all_of(first + 1, marking.end(), [&](const Tokens& second) { return row.test(second.place); }))
      return false;
  }
  return true;
}

/// A token that the transition does not take can be there only if it can be with each token that is taken.
void Pairs::fire(const Transition& transition) {
  BitSet others = marked_;
  for (const Tokens& tokens : transition.take) others &= rows_[tokens.place];
  if (!transition.is_plain()) fire_transfers(transition, others);
  add_together(transition.give, others);
}

/// Adds the pairs of tokens of which one was transferred, and replaces `others` by where they are afterwards.
void Pairs::fire_transfers(const Transition& transition, BitSet& others) {
  const auto image = [&](const BitSet& before) {
    BitSet after = before;
    for (const Transfer& transfer : transition.transfers) after.reset(transfer.from);
    for (const Transfer& transfer : transition.transfers) {
      if (!before.test(transfer.from)) continue;
      for (const Marking& choice : transfer.choices) {
        for (const Tokens& tokens : choice) after.set(tokens.place);
      }
    }
    return after;
  };
  for (const Transfer& transfer : transition.transfers) {
    if (!others.test(transfer.from)) continue;
    BitSet partners = others;
    partners &= rows_[transfer.from];
    for (const Marking& choice : transfer.choices) add_together(choice, image(partners));
  }
  others = image(others);
}

void Pairs::add_together(const Marking& tokens, const BitSet& others) {
  for (auto first = tokens.begin(); first != tokens.end(); ++first) {
    if (first->count < 0) continue;
    const Place place = first->place;
    if (!marked_.test_set(place)) changed_at_[place] = ++clock_;
    if (first->count > 1) add_pair(place, place);
    for (auto second = tokens.begin(); second != first; ++second) {
      if (second->count > 0) add_pair(place, second->place);
    }
    if (!others.is_subset_of(rows_[place]))
      for_each_member(others - rows_[place], [&](Place other) { add_pair(place, other); });
  }
}

void Pairs::add_pair(Place p, Place q) {
  if (rows_[p].test_set(q)) return;
  rows_[q].set(p);
  changed_at_[p] = changed_at_[q] = ++clock_;
}

Pairs Pairs::restricted_to(const std::vector<Place>& places) const {
  Pairs result;
  if (rows_.empty()) return result;
  result.marked_ = BitSet(places.size());
  result.rows_.assign(places.size(), result.marked_);
  for (Place i = 0; i < places.size(); ++i) {
    if (marked_.test(places[i])) result.marked_.set(i);
    for (Place j = 0; j < places.size(); ++j) {
      if (rows_[places[i]].test(places[j])) result.rows_[i].set(j);
    }
  }
  return result;
}

}  // namespace ergon
