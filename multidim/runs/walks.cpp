#include "multidim/runs/walks.hpp"

#include <bit>

#include "core/hash.hpp"

namespace ergon {

Walks::Walks(const WordNet& net, std::vector<bool> is_record, std::uint64_t seed)
    : net_(net),
      is_record_(std::move(is_record)),
      game_(net),
      lookout_(net, is_record_),
      random_(seed),
      distances_(distances_to_goals(net)),
      fired_(net.transitions.size()),
      hit_at_(net.goals.size(), SIZE_MAX) {
  note_hits();
}

std::optional<Trail> Walks::advance() {
  constexpr std::uint64_t step_cost = 6;
  if (!leads_.empty()) length_ = 0;
  for (const std::uint64_t end = work() + slice; work() < end;) {
    work_ += step_cost;
    const std::optional<TransitionId> id = trail_.firings.size() < length_ ? pick() : std::nullopt;
    if (!id) {
      if (!trail_.hits.empty()) return take_hits();
      restart();
      continue;
    }
    Word times = 1;
    if (in_bulk_) {
      const Word most = game_.most_times(*id);
      times = random_.one_in(2) ? most : 1 + random_.below(most);
    }
    fire({*id, times});
    if (net_.goals.size() == 1 && !is_record_.front() && !trail_.hits.empty()) return take_hits();
  }
  return std::nullopt;
}

void Walks::report(Statistics& statistics) const {
  statistics.counts["walks"] += walks_;
  statistics.counts["walk_steps"] += steps_;
}

/// Each doubling of the length is half as likely, so that all lengths get the same share of the work.
void Walks::restart() {
  constexpr std::size_t shortest = 256;
  constexpr int most_doublings = 13;
  constexpr std::array tastes{Taste::none, Taste::rare, Taste::near, Taste::newest, Taste::fixed};
  for (Place place = 0; place < net_.place_count(); ++place) {
    if (game_.marking()[place] != net_.initial[place])
      lookout_.change(place, game_.marking()[place], net_.initial[place]);
  }
  game_.move_to(net_.initial);
  trail_.firings.clear();
  ++walks_;
  length_ = std::max<std::size_t>(shortest, net_.place_count() / 4)
            << std::min(std::countr_zero(walks_), most_doublings);
  taste_ = tastes.at(random_.below(tastes.size()));
  choices_ = taste_ == Taste::none ? 1 : 2U << random_.below(4U);
  salt_ = random_.below(UINT64_MAX);
  in_bulk_ = random_.one_in(3);
  if (!leads_.empty()) {
    for (const auto& [id, times] : leads_.back()) {
      if (!game_.is_enabled(id) || trail_.firings.size() >= most_firings / 2) break;
      fire({id, std::min(times, game_.most_times(id))});
    }
    leads_.pop_back();
  }
  length_ = trail_.firings.size() + std::min(length_, most_firings / 8);
}

std::optional<TransitionId> Walks::sample() {
  while (!game_.candidates().empty()) {
    const std::size_t count = game_.candidates().size();
    const bool takes_last = taste_ == Taste::newest && !random_.one_in(std::uint64_t{choices_} * choices_);
    const std::size_t position = takes_last ? count - 1 : random_.below(count);
    work_ += 2;
    if (game_.confirm(position)) return game_.candidates()[position];
  }
  return std::nullopt;
}

std::optional<TransitionId> Walks::pick() {
  std::optional<TransitionId> best = sample();
  if (!best || taste_ == Taste::newest) return best;
  for (unsigned i = 1; i < choices_ && i < 2 * game_.candidates().size() - 1; ++i) {
    const TransitionId other = sample().value_or(*best);
    if (dislike(other) < dislike(*best)) best = other;
  }
  return best;
}

std::uint64_t Walks::dislike(TransitionId id) const {
  if (taste_ == Taste::rare) return fired_[id];
  return taste_ == Taste::near ? distances_[id] : hash_combine(salt_, id);
}

void Walks::fire(const Firing& firing) {
  game_.fire(firing);
  for (const auto& [place, change] : net_.transitions[firing.transition].effect)
    lookout_.change(place, game_.marking()[place] - change * firing.times, game_.marking()[place]);
  trail_.firings.push_back(firing);
  ++fired_[firing.transition];
  ++steps_;
  note_hits();
}

/// Of the records for one goal, only the last is kept.
void Walks::note_hits() {
  for (const std::uint32_t goal : lookout_.news(game_.marking())) {
    if (hit_at_[goal] == SIZE_MAX) {
      hit_at_[goal] = trail_.hits.size();
      trail_.hits.emplace_back();
    }
    trail_.hits[hit_at_[goal]] = {goal, trail_.firings.size(), is_record_[goal]};
  }
}

Trail Walks::take_hits() {
  for (const Trail::Hit& hit : trail_.hits) hit_at_[hit.goal] = SIZE_MAX;
  std::ranges::stable_sort(trail_.hits, {}, &Trail::Hit::firings);
  length_ = 0;
  return std::exchange(trail_, {});
}

}  // namespace ergon
