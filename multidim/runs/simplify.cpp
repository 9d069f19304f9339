#include "multidim/runs/simplify.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "core/hash.hpp"

namespace ergon {
namespace {

std::vector<bool> goal_places(const WordNet& net) {
  std::vector<bool> places(net.place_count());
  for (const WordGoal& goal : net.goals) for_each_arc(goal, [&](const Arc& arc) { places[arc.place] = true; });
  return places;
}

void keep_only(WordNet& net, const std::vector<bool>& places, const std::vector<bool>& transitions) {
  std::vector<Place> renamed(net.place_count());
  Place kept = 0;
  for (Place place = 0; place < net.place_count(); ++place) {
    renamed[place] = kept;
    if (places[place]) net.initial[kept++] = net.initial[place];
  }
  net.initial.resize(kept);
  for (WordGoal& goal : net.goals) for_each_arc(goal, [&](Arc& arc) { arc.place = renamed[arc.place]; });
  std::size_t count = 0;
  for (std::size_t id = 0; id < net.transitions.size(); ++id) {
    if (!transitions[id]) continue;
    std::swap(net.transitions[count], net.transitions[id]);
    WordTransition& transition = net.transitions[count++];
    for (Arcs* arcs : {&transition.guard, &transition.effect}) {
      std::erase_if(*arcs, [&](const Arc& arc) { return !places[arc.place]; });
      for (Arc& arc : *arcs) arc.place = renamed[arc.place];
    }
  }
  net.transitions.resize(count);
  net.index();
}

/// Clears `kept` for all but the first of the items that `are_same`. Those have the same hash.
template <class Same>
void keep_first_of_each(const std::vector<std::uint64_t>& hashes, std::vector<bool>& kept, Same are_same) {
  std::vector<std::pair<std::uint64_t, std::uint32_t>> order;
  for (std::uint32_t i = 0; i < hashes.size(); ++i) {
    if (kept[i]) order.emplace_back(hashes[i], i);
  }
  std::ranges::sort(order);
  for (std::size_t first = 0, next = 1; next < order.size(); ++next) {
    if (order[next].first != order[first].first) {
      first = next;
    } else if (are_same(order[first].second, order[next].second)) {
      kept[order[next].second] = false;
    }
  }
}

/// `combine(place, count in a, count in b)` for every place of either, without zeros.
template <class Combine>
Arcs merged(const Arcs& a, const Arcs& b, Combine combine) {
  Arcs result;
  std::ranges::merge(a, b, std::back_inserter(result));
  result.erase(std::unique(result.begin(), result.end(), [](Arc x, Arc y) { return x.place == y.place; }),
               result.end());
  for (auto& [place, count] : result) count = combine(place, count_at(a, place), count_at(b, place));
  std::erase_if(result, [](const Arc& arc) { return arc.count == 0; });
  return result;
}

WordTransition in_sequence(const WordTransition& first, const WordTransition& second) {
  WordTransition both{merged(first.guard, second.guard,
                             [&](Place place, Word early, Word late) {
                               return late == 0 ? early : std::max(early, late - count_at(first.effect, place));
                             }),
                      merged(first.effect, second.effect, [](Place /*place*/, Word x, Word y) { return x + y; }),
                      first.origin};
  both.origin.insert(both.origin.end(), second.origin.begin(), second.origin.end());
  return both;
}

class Agglomeration {
 public:
  Agglomeration(WordNet& net, std::size_t widest) : net_(net), widest_(widest), alive_(net.transitions.size(), true) {}

  void run() {
    std::vector<bool> kept(net_.place_count(), true);
    const std::vector<bool> is_read = goal_places(net_);
    for (Place place = 0; place < net_.place_count(); ++place) kept[place] = is_read[place] || !fuse_at(place);
    keep_only(net_, kept, alive_);
  }

 private:
  bool fuse_at(Place place) {
    for (auto* list : {&net_.raisers[place], &net_.needers[place]})
      std::erase_if(*list, [&](TransitionId id) { return !alive_[id]; });
    if (!is_fusible(place)) return false;
    std::vector<WordTransition> fused;
    for (const TransitionId first : net_.raisers[place]) {
      for (const TransitionId second : net_.needers[place])
        fused.push_back(in_sequence(net_.transitions[first], net_.transitions[second]));
    }
    if (!std::ranges::all_of(fused, is_small)) return false;
    for (const auto* list : {&net_.raisers[place], &net_.needers[place]}) {
      for (const TransitionId id : *list) alive_[id] = false;
    }
    for (WordTransition& transition : fused) add(std::move(transition));
    return true;
  }

  bool is_fusible(Place place) const {
    const std::vector<TransitionId>& fillers = net_.raisers[place];
    const std::vector<TransitionId>& takers = net_.needers[place];
    if (net_.initial[place] != 0 || fillers.size() * takers.size() > std::min(widest_, fillers.size() + takers.size()))
      return false;
    const auto all = [&](const std::vector<TransitionId>& ids, auto test) {
      return std::ranges::all_of(ids, [&](TransitionId id) { return test(net_.transitions[id]); });
    };
    const auto gives_one = [&](const WordTransition& t) {
      return count_at(t.effect, place) == 1 && count_at(t.guard, place) == 0;
    };
    const auto takes_one = [&](const WordTransition& t) {
      return count_at(t.effect, place) == -1 && count_at(t.guard, place) == 1;
    };
    // Its inputs can be kept for it, since it gives nothing else, not even back.
    const auto can_wait = [&](const WordTransition& t) {
      return std::ranges::all_of(t.guard, [&](Arc arc) { return count_at(t.effect, arc.place) == -arc.count; }) &&
             std::ranges::all_of(t.effect, [&](Arc arc) { return arc.count < 0 || arc.place == place; });
    };
    // It needs nothing else, and harms nothing. A token that no run would take may as well be taken.
    const auto need_not_wait = [&](const WordTransition& t) {
      return t.guard.size() == 1 &&
             std::ranges::all_of(t.effect, [&](Arc arc) { return arc.count > 0 || arc.place == place; });
    };
    return !takers.empty() && all(fillers, gives_one) && all(takers, takes_one) &&
           (all(fillers, can_wait) || all(takers, need_not_wait));
  }

  static bool is_small(const WordTransition& transition) {
    constexpr std::size_t longest = 256;
    const auto fits = [](const Arc& arc) { return std::abs(arc.count) <= most_change; };
    return transition.origin.size() <= longest && std::ranges::all_of(transition.guard, fits) &&
           std::ranges::all_of(transition.effect, fits);
  }

  void add(WordTransition transition) {
    const auto id = static_cast<TransitionId>(net_.transitions.size());
    for (const Arc& arc : transition.guard) net_.needers[arc.place].push_back(id);
    for (const auto& [place, change] : transition.effect) {
      if (change > 0) net_.raisers[place].push_back(id);
    }
    net_.transitions.push_back(std::move(transition));
    alive_.push_back(true);
  }

  WordNet& net_;
  std::size_t widest_;
  std::vector<bool> alive_;
};

}  // namespace

void drop_unhelpful(WordNet& net) {
  std::vector<bool> matters = goal_places(net);
  std::vector<bool> helps(net.transitions.size());
  std::vector<Place> fresh;
  for (Place place = 0; place < net.place_count(); ++place) {
    if (matters[place]) fresh.push_back(place);
  }
  while (!fresh.empty()) {
    const Place place = fresh.back();
    fresh.pop_back();
    for (const TransitionId id : net.raisers[place]) {
      if (helps[id]) continue;
      helps[id] = true;
      for (const Arc& arc : net.transitions[id].guard) {
        if (!matters[arc.place]) fresh.push_back(arc.place);
        matters[arc.place] = true;
      }
    }
  }
  keep_only(net, matters, helps);
}

void drop_redundant(WordNet& net) {
  std::vector<std::uint64_t> of_places(net.place_count());
  std::vector<std::uint64_t> of_transitions(net.transitions.size());
  std::vector<bool> can_disable(net.place_count());
  for (TransitionId id = 0; id < net.transitions.size(); ++id) {
    const auto note = [&](const Arc& arc, std::uint64_t kind) {
      const std::uint64_t hash = hash_combine(kind, static_cast<std::uint64_t>(arc.count));
      of_places[arc.place] = hash_combine(of_places[arc.place] + id, hash);
      of_transitions[id] = hash_combine(of_transitions[id] + arc.place, hash);
    };
    for (const Arc& arc : net.transitions[id].guard) {
      note(arc, 1);
      if (arc.count > net.initial[arc.place]) can_disable[arc.place] = true;
    }
    for (const Arc& arc : net.transitions[id].effect) {
      note(arc, 2);
      if (arc.count < 0 && net.initial[arc.place] < most_words) can_disable[arc.place] = true;
    }
  }
  keep_first_of_each(of_places, can_disable, [&](Place first, Place second) {
    const auto is_alike = [&](TransitionId id) {
      const WordTransition& t = net.transitions[id];
      return count_at(t.guard, first) == count_at(t.guard, second) &&
             count_at(t.effect, first) == count_at(t.effect, second);
    };
    return net.initial[first] <= net.initial[second] && std::ranges::all_of(net.needers[second], is_alike) &&
           std::ranges::all_of(net.raisers[first], is_alike);
  });
  const std::vector<bool> is_read = goal_places(net);
  for (Place place = 0; place < net.place_count(); ++place) can_disable[place] = can_disable[place] || is_read[place];
  std::vector<bool> distinct(net.transitions.size(), true);
  keep_first_of_each(of_transitions, distinct, [&](TransitionId first, TransitionId second) {
    return std::tie(net.transitions[first].guard, net.transitions[first].effect) ==
           std::tie(net.transitions[second].guard, net.transitions[second].effect);
  });
  keep_only(net, can_disable, distinct);
}

void agglomerate(WordNet& net, std::size_t widest) { Agglomeration(net, widest).run(); }

/// Narrow fusions go first. A wide one at the head of a chain would be copied for each link.
void simplify(WordNet& net, const Budget& budget) {
  const auto size = [&] { return net.place_count() + net.transitions.size(); };
  std::size_t widest = 2;
  for (std::size_t before = SIZE_MAX; size() < before - before / 16; widest *= 2) {
    budget.check();
    before = size();
    drop_unhelpful(net);
    drop_redundant(net);
    budget.check();
    agglomerate(net, widest);
  }
}

}  // namespace ergon
