#include "multidim/runs/best_first.hpp"

#include <array>
#include <bit>
#include <deque>
#include <map>

#include "core/bit_set.hpp"
#include "core/hash.hpp"
#include "core/random.hpp"
#include "multidim/runs/relaxed_plan.hpp"
#include "multidim/runs/state_store.hpp"
#include "multidim/runs/stubborn_sets.hpp"
#include "multidim/runs/token_game.hpp"

namespace ergon {
namespace {

/// A firing from a visited state. The marking that it leads to is looked at only when its turn comes.
struct Lead {
  StateStore::Id from;
  TransitionId transition;
};

/// Leads by rank, and those of one rank by age.
class Leads {
 public:
  bool empty() const { return by_rank_.empty(); }
  std::deque<Lead>& at(Word rank) { return by_rank_[rank]; }

  Lead take_best(bool newest) { return take(by_rank_.begin(), newest ? by_rank_.begin()->second.size() - 1 : 0); }

  /// Each rank is as likely, however few leads it has.
  Lead take_any(Random& random) {
    const Word low = by_rank_.begin()->first;
    const auto rank = by_rank_.lower_bound(random.between(low, by_rank_.rbegin()->first));
    return take(rank, random.below(rank->second.size()));
  }

 private:
  Lead take(std::map<Word, std::deque<Lead>>::iterator rank, std::size_t position) {
    std::deque<Lead>& leads = rank->second;
    const Lead lead = leads[position];
    if (position == 0) {
      leads.pop_front();
    } else {
      leads[position] = leads.back();
      leads.pop_back();
    }
    if (leads.empty()) by_rank_.erase(rank);
    return lead;
  }

  std::map<Word, std::deque<Lead>> by_rank_;
};

Word tokens_lacking(const WordGoal& goal, const std::vector<Word>& marking) {
  constexpr Word most = Word{1} << 40;
  if (goal.kind == Condition::Kind::at_least)
    return std::clamp<Word>(goal.least.count - marking[goal.least.place], 0, most);
  Word result = goal.kind == Condition::Kind::all ? 0 : most;
  for (const WordGoal& part : goal.parts) {
    const Word own = tokens_lacking(part, marking);
    result = std::min(most, goal.kind == Condition::Kind::all ? result + own : std::min(result, own));
  }
  return result;
}

/// Greedy search with several queues that take turns, as in the planner LAMA (Richter and Westphal).
class BestFirst : public RunSearch {
 public:
  BestFirst(const WordNet& net, BestFirstStyle style, std::uint64_t seed)
      : net_(net),
        game_(net),
        store_(net),
        random_(seed),
        seen_(std::bit_ceil(std::min(std::size_t{1} << 24, (net.initial.size() + 1) << 15))),
        planned_at_(net.transitions.size()) {
    if (style.plans) plan_.emplace(net);
    if (style.stubborn) stubborn_.emplace(net);
    for_each_arc(net.goals.front(), [&](const Arc& /*arc*/) { ++goal_size_; });
    visit(StateStore::root);
  }

  std::optional<Trail> advance() override {
    for (const std::uint64_t end = work() + slice; work() < end && !found_ && !is_exhausted() && !is_out_of_room();) {
      const Lead lead = next_lead();
      work_ += 12;
      if (store_.is_known(lead.from, {lead.transition})) continue;
      game_.move_to(store_.marking_of(lead.from));
      game_.fire({lead.transition});
      visit(store_.add(lead.from, {lead.transition}));
    }
    if (!found_) return std::nullopt;
    Trail trail{store_.path_to(*found_), {}};
    trail.hits.push_back({0, trail.firings.size()});
    return trail;
  }

  bool is_exhausted() const override { return !found_ && queues_[nearest].empty(); }
  bool is_out_of_room() const override {
    constexpr std::size_t most_bytes = std::size_t{300} << 20;
    return store_.size() > most_firings / 4 || store_.bytes() + leads_ * sizeof(Lead) > most_bytes;
  }

  void report(Statistics& statistics) const override {
    statistics.counts[plan_ ? "planned_markings" : "swept_markings"] += store_.size();
  }

 private:
  enum Queue : std::uint8_t { nearest, preferred, novel, varied, queue_count };

  std::uint64_t work() const {
    return work_ + game_.work() + (plan_ ? plan_->work() : 0) + (stubborn_ ? stubborn_->work() : 0);
  }

  Lead next_lead() {
    if (boost_ > 0 && !queues_[preferred].empty()) {
      --boost_;
      return queues_[preferred].take_best(false);
    }
    do {
      turn_ = (turn_ + 1) % queue_count;
    } while (queues_.at(turn_).empty());
    return turn_ == varied ? queues_[varied].take_any(random_)
                           : queues_.at(turn_).take_best(!plan_ && turn_ == nearest);
  }

  /// The game is at this state.
  void visit(StateStore::Id state) {
    for (bool looks_ahead = plan_.has_value(); expand(state) && looks_ahead;) {
      const Word before = estimate_;
      const StateStore::Id ahead = fire_plan(state);
      if (ahead == state) return;
      state = ahead;
      looks_ahead = before <= best_ && !is_out_of_room() && !random_.one_in(16);
    }
  }

  /// Fires as much of the relaxed plan as it can (Vidal's lookahead). A state on the way is not expanded, so the way
  /// stays open to other leads.
  StateStore::Id fire_plan(StateStore::Id state) {
    constexpr std::size_t longest = 1 << 16;
    std::vector<Firing> rest = plan_->firings();
    std::vector<Firing> fired;
    for (std::size_t before = SIZE_MAX;
         fired.size() != before && fired.size() < std::min(longest, 4 * plan_->firings().size());) {
      before = fired.size();
      work_ += 2 * rest.size();
      std::erase_if(rest, [&](Firing& firing) {
        if (!game_.is_enabled(firing.transition)) return false;
        fired.push_back({firing.transition, std::min(firing.times, game_.most_times(firing.transition))});
        game_.fire(fired.back());
        return (firing.times -= fired.back().times) == 0;
      });
    }
    return store_.add_path(state, fired);
  }

  bool expand(StateStore::Id state) {
    constexpr std::uint64_t boost = 100;
    const std::vector<Word>& marking = game_.marking();
    work_ += goal_size_ + marking.size() / 4;
    if (holds(net_.goals.front(), marking)) found_ = state;
    const std::optional<Word> estimate = plan_ ? plan_->estimate(marking) : tokens_lacking(net_.goals.front(), marking);
    if (found_ || !estimate) return false;
    estimate_ = *estimate;
    if (estimate_ < best_) boost_ += boost;
    best_ = std::min(best_, estimate_);
    store_.keep(marking);
    if (plan_) {
      for (const Firing& firing : plan_->firings()) planned_at_[firing.transition] = state + 1;
    }
    const Word novelty = record(store_.changes(state));
    successors_ = stubborn_ ? stubborn_->enabled(marking) : game_.enabled();
    random_.shuffle(successors_);
    work_ += 12 * successors_.size();
    std::erase_if(successors_, [&](TransitionId id) { return store_.is_known(state, {id}); });
    const auto push = [&](Queue queue, Word rank, bool only_planned) {
      std::deque<Lead>* leads = nullptr;
      for (const TransitionId id : successors_) {
        if (only_planned && planned_at_[id] != state + 1) continue;
        if (leads == nullptr) leads = &queues_.at(queue).at(rank);
        leads->push_back({state, id});
        ++leads_;
      }
    };
    push(nearest, estimate_, false);
    push(varied, estimate_, false);
    if (plan_) push(preferred, estimate_, true);
    if (novelty > 0) push(novel, estimate_ - (novelty << 50), false);
    return true;
  }

  /// 2 if no state with this estimate had one of these counts, 1 if none had two of them together, else 0.
  Word record(std::span<const Arc> changes) {
    constexpr std::size_t most_paired = 48;
    Word novelty = 0;
    facts_.clear();
    const auto is_new = [&](std::uint64_t hash) { return !seen_.test_set(short_hash(hash) & (seen_.size() - 1)); };
    for (const auto& [place, count] : changes) {
      const std::uint64_t fact = hash_combine(hash_combine(0, place), static_cast<std::uint64_t>(count));
      const std::uint64_t here = hash_combine(fact, static_cast<std::uint64_t>(estimate_));
      if (is_new(here)) novelty = 2;
      for (const std::uint64_t other : facts_) {
        if (is_new(here + other)) novelty = std::max<Word>(novelty, 1);
      }
      work_ += 1 + facts_.size();
      if (changes.size() <= most_paired) facts_.push_back(fact);
    }
    return novelty;
  }

  const WordNet& net_;
  TokenGame game_;
  StateStore store_;
  Random random_;
  std::optional<RelaxedPlan> plan_;
  std::optional<StubbornSets> stubborn_;
  std::array<Leads, queue_count> queues_;
  BitSet seen_;
  std::vector<std::uint64_t> facts_;
  std::vector<StateStore::Id> planned_at_;  ///< For each transition, one more than the last state whose plan had it.
  std::vector<TransitionId> successors_;
  std::optional<StateStore::Id> found_;
  Word estimate_ = 0;
  Word best_ = most_words;
  std::size_t turn_ = 0;
  std::uint64_t boost_ = 0;  ///< Turns that the preferred leads get after the search has come nearer.
  std::uint64_t leads_ = 0;
  std::uint64_t goal_size_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace

std::unique_ptr<RunSearch> best_first_search(const WordNet& net, BestFirstStyle style, std::uint64_t seed) {
  return std::make_unique<BestFirst>(net, style, seed);
}

}  // namespace ergon
