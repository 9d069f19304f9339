#include <algorithm>

#include "models/net/firing.hpp"
#include "models/net/predecessors.hpp"
#include "multidim/cover/guided_firing.hpp"
#include "multidim/cover/search.hpp"
#include "multidim/cover/state_equation.hpp"
#include "multidim/wsts/backward.hpp"
#include "multidim/wsts/upward_closed_set.hpp"

namespace ergon {
namespace {

/// A net as a well-structured system, with the invariants that prune it.
class NetSystem {
 public:
  using Element = Marking;
  using Step = NetStep;
  using Set = UpwardClosedSet;

  NetSystem(const Net& net, const Pairs& pairs, const CoverOptions& options, const Budget& budget)
      : net_(net),
        pairs_(pairs),
        budget_(budget),
        prunes_(options.invariants),
        guided_(options.guided && net.is_plain()),
        producers_(net.producers()),
        tried_at_(net.transitions.size()) {
    if (prunes_ || guided_) invariants_.emplace(net);
  }

  static bool is_below(const Marking& small, const Marking& large) { return ergon::is_below(small, large); }
  bool is_initial(const Marking& marking) const { return net_.initially_covers(marking); }
  static std::uint64_t rank(const Marking& marking) { return total_tokens(marking); }

  /// Only a transition that raises a place of the goal has a predecessor that is not above the goal.
  template <class Emit>
  void for_each_predecessor(const Marking& goal, Emit emit) {
    ++expansions_;
    TransitionId current = 0;
    std::uint64_t visited = 0;
    const PredecessorVisitor visit = [&](Marking&& predecessor, const std::vector<Move>& /*moves*/) {
      if (++visited > most_predecessors_) {
        most_predecessors_ *= 2;
        was_cut_short_ = true;
        return false;
      }
      work_ += 1 + predecessor.size() / 2;
      return is_excluded(predecessor) || emit(current, std::move(predecessor));
    };
    for (const Tokens& tokens : goal) {
      for (const TransitionId id : producers_[tokens.place]) {
        if (std::exchange(tried_at_[id], expansions_) == expansions_) continue;
        current = id;
        if (!ergon::for_each_predecessor(net_.transitions[id], goal, budget_, visit)) return;
      }
    }
  }

  /// A transfer of many tokens has very many predecessors, and the other searches must get their turns meanwhile.
  bool was_cut_short() { return std::exchange(was_cut_short_, false); }

  /// Linear programs are costly, so they get a share of the work that grows with their success.
  bool is_hopeless(const Marking& marking) {
    constexpr std::uint64_t reward = 8;
    ++work_;
    if (is_excluded(marking)) return true;
    if (!invariants_ || equation_work() > work_ + credit_) return false;
    if (!equation_) equation_ = state_equation(net_, *invariants_, budget_);
    const std::uint64_t before = equation_work();
    ++programs_;
    const StateEquation::Result result = equation_->solve(marking, guided_);
    if (const auto* counts = std::get_if<StateEquation::Counts>(&result)) try_firing(*counts, marking);
    const auto* weights = std::get_if<StateEquation::Weights>(&result);
    if (!prunes_ || weights == nullptr || !invariants_->add(weights->of_places) || !invariants_->excludes(marking))
      return false;
    credit_ += reward * (equation_work() - before);
    return true;
  }

  std::optional<Acceleration<Marking>> accelerate(const Marking& goal, const std::vector<NetStep>& cycle) const {
    bool plain = true;
    for_each_action(cycle, [&](const Fire& step) { plain = plain && net_.transitions[step.transition].is_plain(); });
    if (!plain) return std::nullopt;
    const Summary summary = summarize(net_, cycle);
    Rational count = 1;
    for (const auto& [place, change] : summary.effect) {
      if (change > 0) count = std::max(count, ceil((count_at(goal, place) - count_at(summary.hurdle, place)) / change));
    }
    return Acceleration<Marking>{summary.repeated(count).before(goal), count};
  }

  /// A run to the last marking that `is_hopeless` was asked about, if the state inequation has led to one.
  std::optional<NetRun>& shortcut() { return shortcut_; }
  std::vector<Marking> invariants() const { return prunes_ ? invariants_->all() : std::vector<Marking>{}; }
  std::uint64_t work() const { return work_ + equation_work(); }
  std::uint64_t programs() const { return programs_; }

 private:
  bool is_excluded(const Marking& marking) const {
    return !pairs_.allows(marking) || (prunes_ && invariants_->excludes(marking));
  }
  std::uint64_t equation_work() const { return firing_work_ + (equation_ ? equation_->work() : 0); }

  void try_firing(const StateEquation::Counts& counts, const Marking& goal) {
    constexpr std::uint64_t cost_of_a_transition = 50;
    Marking by_transition;
    for (std::size_t i = 0; i < counts.of_changes.size(); ++i) {
      if (counts.of_changes[i] > 0)
        by_transition.push_back({invariants_->changes()[i].transition, counts.of_changes[i]});
    }
    firing_work_ += cost_of_a_transition * by_transition.size();
    shortcut_ = fire_counts(net_, normalized(std::move(by_transition)), goal, budget_);
  }

  const Net& net_;
  const Pairs& pairs_;
  const Budget& budget_;
  bool prunes_;
  bool guided_;
  std::vector<std::vector<TransitionId>> producers_;
  std::vector<std::uint64_t> tried_at_;
  std::optional<Invariants> invariants_;
  std::unique_ptr<StateEquation> equation_;
  std::optional<NetRun> shortcut_;
  std::uint64_t most_predecessors_ = net_.transitions.size() + 1000;  ///< In one expansion.
  bool was_cut_short_ = false;
  std::uint64_t expansions_ = 0;
  std::uint64_t programs_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t firing_work_ = 0;
  std::uint64_t credit_ = 200'000;
};

class Backward : public CoverSearch {
 public:
  Backward(const Net& net, const Pairs& pairs, const CoverOptions& options, const Budget& budget)
      : net_(net), budget_(budget), system_(net, pairs, options, budget), search_(system_, budget) {
    for (const Marking& target : net.targets) search_.add_target(target);
  }

  Outcome advance() override {
    for (allowance_ += slice; work() < allowance_;) {
      const auto next = search_.next();
      if (!search_.advance()) return conclusion();
      if (system_.shortcut()) return continue_run(*std::move(system_.shortcut()), next.value());
      if (system_.was_cut_short()) search_.reopen_last();
    }
    return Unfinished{};
  }

  void report(Statistics& statistics) const override {
    statistics.counts["backward_markings"] = search_.size();
    statistics.counts["linear_programs"] = system_.programs();
    statistics.counts["invariants"] = system_.invariants().size();
  }

 private:
  using Search = BasisSearch<NetSystem>;

  std::uint64_t work() const { return system_.work() + search_.set().visits() / 4; }

  Outcome conclusion() const {
    if (const auto initial = search_.initial()) return continue_run({search_.element(*initial), {}}, *initial);
    CoverProof proof;
    proof.invariants = system_.invariants();
    for (const Search::Id id : search_.basis()) proof.basis.push_back(search_.element(id));
    return proof;
  }

  /// Extends a run that ends at an element to a target.
  NetRun continue_run(NetRun run, Search::Id id) const {
    for (; search_.successor(id) != Search::none; id = search_.successor(id)) {
      NetStep step = search_.step(id);
      if (!step.is_repeat()) {
        Marking goal = search_.element(search_.successor(id));
        const auto limit = [&](Place place) { return std::optional(count_at(search_.element(id), place)); };
        step = step_back(net_, step.action().transition, goal, limit, budget_);
      }
      run.steps.push_back(std::move(step));
    }
    return run;
  }

  const Net& net_;
  const Budget& budget_;
  NetSystem system_;
  Search search_;
};

}  // namespace

std::unique_ptr<CoverSearch> backward_search(const Net& net, const Pairs& pairs, const CoverOptions& options,
                                             const Budget& budget) {
  return std::make_unique<Backward>(net, pairs, options, budget);
}

NetStep step_back(const Net& net, TransitionId transition, Marking& goal, const TokenLimit& limit,
                  const Budget& budget) {
  NetStep step = NetStep::take(transition);
  const auto is_within = [&](const Tokens& tokens) {
    return tokens.count <= limit(tokens.place).value_or(tokens.count);
  };
  const auto take_first = [&](Marking&& predecessor, const std::vector<Move>& moves) {
    if (!std::ranges::all_of(predecessor, is_within)) return true;
    goal = std::move(predecessor);
    step.action().moves = moves;
    return false;
  };
  if (for_each_predecessor(net.transitions[transition], Marking(goal), budget, take_first, limit))
    throw std::logic_error("a step of a search has no predecessor");
  return step;
}

}  // namespace ergon
