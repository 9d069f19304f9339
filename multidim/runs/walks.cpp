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
      hit_at_(net.goals.size(), SIZE_MAX),
      store_(net) {
  note_hits();
}

std::optional<Trail> Walks::advance() {
  constexpr std::uint64_t step_cost = 6;
  if (!leads_.empty()) length_ = 0;
  // A small net has shown all it has long before a whole slice is over, so the first ones are shorter.
  const std::uint64_t share = std::min(slice, 256 * (1 + net_.transitions.size()) + work() / 16);
  for (const std::uint64_t end = work() + share; work() < end;) {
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
  last_camp_ = start_ = choose_camp();
  const std::vector<Word>& marking = store_.marking_of(start_.state);
  for (Place place = 0; place < net_.place_count(); ++place) {
    if (game_.marking()[place] != marking[place]) lookout_.change(place, game_.marking()[place], marking[place]);
  }
  game_.move_to(marking);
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

/// Of a few, the one that has been used least, or the one nearest to a goal.
Walks::Camp Walks::choose_camp() {
  if (camps_.empty() || !leads_.empty() || random_.one_in(3)) return {};
  const bool by_distance = random_.one_in(2);
  const auto rank = [&](const Camp& camp) {
    return std::pair(by_distance ? distances_[camp.after] : 0, camp.uses + fired_[camp.after]);
  };
  Camp* best = &camps_[random_.below(camps_.size())];
  for (unsigned tries = 1U << random_.below(6U); tries > 0; --tries) {
    Camp& other = camps_[random_.below(camps_.size())];
    if (rank(other) < rank(*best)) best = &other;
  }
  ++best->uses;
  return *best;
}

void Walks::leave_camp() {
  constexpr std::size_t most_bytes = std::size_t{100} << 20;
  const std::size_t depth = start_.depth + trail_.firings.size();
  if (store_.bytes() > most_bytes || depth > most_firings / 16) return;
  const StateStore::Id state =
      store_.add_path(last_camp_.state, std::span(trail_.firings).subspan(last_camp_.depth - start_.depth));
  work_ += 2 * (depth - last_camp_.depth) + net_.place_count() / 2;
  if (state == last_camp_.state) return;
  store_.keep(game_.marking());
  last_camp_ = camps_.emplace_back(Camp{state, depth, trail_.firings.back().transition});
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
  ++steps_;
  note_hits();
  // At first every transition is rare.
  constexpr std::uint64_t rare = 3;
  if (++fired_[firing.transition] <= rare && steps_ > 8 * (net_.place_count() + net_.transitions.size())) leave_camp();
}

/// Of the records for one goal, only the last is kept.
void Walks::note_hits() {
  for (const std::uint32_t goal : lookout_.news(game_.marking())) {
    if (hit_at_[goal] == SIZE_MAX) {
      hit_at_[goal] = trail_.hits.size();
      trail_.hits.emplace_back();
    }
    trail_.hits[hit_at_[goal]] = {goal, start_.depth + trail_.firings.size(), is_record_[goal]};
  }
}

Trail Walks::take_hits() {
  for (const Trail::Hit& hit : trail_.hits) hit_at_[hit.goal] = SIZE_MAX;
  std::ranges::stable_sort(trail_.hits, {}, &Trail::Hit::firings);
  length_ = 0;
  const std::vector<Firing> before = store_.path_to(start_.state);
  trail_.firings.insert(trail_.firings.begin(), before.begin(), before.end());
  return std::exchange(trail_, {});
}

}  // namespace ergon
