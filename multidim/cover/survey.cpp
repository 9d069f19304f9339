#include "multidim/cover/survey.hpp"

#include <array>
#include <functional>

#include "multidim/cover/cover.hpp"
#include "multidim/cover/ledger.hpp"
#include "multidim/cover/omega_marking.hpp"
#include "multidim/cover/shared_walks.hpp"
#include "multidim/cover/sieve.hpp"
#include "multidim/cover/state_equation.hpp"

namespace ergon {
class Survey::Work {
 public:
  Work(const Net& net, std::vector<NetQuery> queries, const CoverOptions& options)
      : net_(net.with_goal({})),
        options_(options),
        ledger_(net_, std::move(queries)),
        brackets_(ledger_.queries().size()) {}

  const Ledger& ledger() const { return ledger_; }
  const Statistics& statistics() const { return statistics_; }

  /// The shared work, each part once. A part that a budget has stopped is not tried again, so that it cannot use up
  /// the time of every question.
  void prepare(const std::function<bool()>& is_done, const Budget& budget) {
    const std::array<std::function<void()>, 3> parts{[&] { walk(fewest_slices / 2, budget); }, [&] { sift(budget); },
                                                     [&] { walk(2 * fewest_slices, budget); }};
    while (prepared_parts_ < parts.size() && !is_done()) parts.at(prepared_parts_++)();
  }

  /// Works on a query for so many slices in each search. Returns false if more would not help.
  bool attempt(std::size_t query, std::uint64_t slices, const Budget& budget) {
    const Condition condition = ledger_.next_target(query);
    if (condition.is_monotone()) {
      const bool is_last_resort = slices >= most_slices;
      if (ask(condition, {query}, is_last_resort ? UINT64_MAX : slices, budget) != Verdict::yes) return !is_last_resort;
      if (ledger_.is_open(query)) narrow(query, slices, budget);
      return true;
    }
    constexpr std::uint64_t slices_for_a_run = 1024;
    CoverOptions runs_only = options_;
    runs_only.backward = runs_only.forward = runs_only.cases = false;
    runs_only.slices = std::min(slices, slices_for_a_run);
    note(solve_cover(net_.with_goal(condition), runs_only, budget), {}, budget);
    return slices < slices_for_a_run;
  }

  /// Asks whether any of the open monotone queries can get further, until that is not decided in so many slices.
  void attempt_together(std::uint64_t slices, const Budget& budget) {
    for (Verdict verdict = Verdict::yes; verdict == Verdict::yes;) {
      std::vector<std::size_t> open = ledger_.open_queries();
      std::erase_if(open, [&](std::size_t query) {
        const Condition target = ledger_.next_target(query);
        return !target.is_monotone() || brackets_[query].rises > 2;
      });
      if (open.size() < 2) return;
      std::vector<Condition> targets;
      for (const std::size_t query : open) targets.push_back(ledger_.next_target(query));
      verdict = ask(Condition::any(targets), open, slices, budget);
      for (std::size_t i = 0; i < open.size(); ++i)
        brackets_[open[i]].rises += ledger_.next_target(open[i]) != targets[i] ? 1U : 0U;
    }
  }

  void walk(std::uint64_t patience, const Budget& budget) {
    if (!options_.walks) return;
    if (!walks_) walks_.emplace(net_, ledger_, budget);
    walks_->advance(patience, budget);
  }

  void sift(const Budget& budget) {
    if (!options_.backward) return;
    if (!sieve_) sieve_.emplace(net_, options_, budget);
    const std::vector<std::size_t> open = ledger_.open_queries();
    std::vector<Condition> targets;
    for (const std::size_t query : open) targets.push_back(ledger_.next_target(query));
    std::vector<std::size_t> excluded = sieve_->sift(targets, budget);
    for (std::size_t& position : excluded) position = open[position];
    if (!excluded.empty()) ledger_.add(sieve_->proof(), excluded);
  }

  static constexpr std::uint64_t fewest_slices = 16;
  static constexpr std::uint64_t most_slices = std::uint64_t{1} << 20;

 private:
  /// What is known about a bound besides the most that has been seen.
  struct Bracket {
    std::optional<Rational> too_many{};
    unsigned rises = 0;  ///< In questions about several queries, which raise it by as little as one.
  };

  /// A no is a proof for `queries`.
  Verdict ask(Condition target, const std::vector<std::size_t>& queries, std::uint64_t slices, const Budget& budget) {
    CoverOptions limited = options_;
    limited.slices = slices;
    return note(solve_cover(net_.with_goal(std::move(target)), limited, budget), queries, budget);
  }

  Verdict note(CoverAnswer result, const std::vector<std::size_t>& queries, const Budget& budget) {
    ++statistics_.counts["searches"];
    if (result.proof && !queries.empty()) ledger_.add(*std::move(result.proof), queries);
    if (auto* run = result.answer.witness.find<FiringSequence>()) {
      ledger_.add(*run, {}, budget);
      if (walks_ && ledger_.open_queries().size() > 1) {
        walks_->follow(*run);
        walk(2, budget);
      }
    }
    return result.answer.verdict;
  }

  /// For a sum that has just grown. A ceiling from the state inequation is often reached. If not, the gap is halved,
  /// and a question that stays undecided is replaced by an easier one.
  void narrow(std::size_t query, std::uint64_t slices, const Budget& budget) {
    constexpr int longest_stride = 256;  // The sum may have no bound, which only a longer try at `far` can show.
    const Marking& weights = std::get<MostTokens>(ledger_.queries()[query]).weights;
    std::optional<Rational>& too_many = brackets_[query].too_many;
    const auto most = [&] { return ledger_[query].most; };
    const auto can_reach = [&](const Rational& count) {
      const bool is_next = count == most() + 1;
      const Verdict verdict = ask(Condition::at_least(weights, count),
                                  is_next ? std::vector{query} : std::vector<std::size_t>{}, slices, budget);
      if (verdict == Verdict::no) too_many = count;
      return verdict;
    };
    if (!too_many || *too_many <= most()) too_many = ceiling(net_, weights, budget);
    // Only a run that can be pumped gets this far in the forward search.
    const Rational far = too_many ? *too_many - 1 : (most() + 1) * omega_tokens;
    std::optional<Rational> hard;
    if (far > most() && can_reach(far) == Verdict::unknown) hard = far;
    for (Rational stride = 1; ledger_.is_open(query);) {
      const std::optional<Rational> above = hard && (!too_many || *hard < *too_many) ? hard : too_many;
      if (hard && *hard <= most() + 1) return;
      const Rational gap = above ? std::max<Rational>(1, floor((*above - most()) / 2)) : stride;
      const Rational count = most() + (hard || !too_many ? std::min(stride, gap) : gap);
      const Verdict verdict = can_reach(count);
      if (verdict == Verdict::unknown) hard = count;
      stride = verdict == Verdict::yes ? 2 * stride : 1;
      if (!too_many && stride > longest_stride) return;
    }
  }

  Net net_;
  CoverOptions options_;
  Ledger ledger_;
  std::vector<Bracket> brackets_;
  std::optional<SharedWalks> walks_;
  std::optional<Sieve> sieve_;
  std::size_t prepared_parts_ = 0;
  Statistics statistics_{"survey", {}};
};

Survey::Survey(const Net& net, std::vector<NetQuery> queries, const CoverOptions& options)
    : work_(std::make_unique<Work>(net, std::move(queries), options)) {}
Survey::~Survey() = default;

const Findings& Survey::findings() const { return work_->ledger().findings(); }
Statistics Survey::statistics() const { return work_->statistics(); }

void Survey::settle(std::size_t query, const Budget& budget) {
  const auto is_done = [&] { return !work_->ledger().is_open(query); };
  work_->prepare(is_done, budget);
  const bool is_bound = std::holds_alternative<MostTokens>(work_->ledger().queries()[query]);
  for (std::uint64_t slices = is_bound ? 4 * Work::fewest_slices : Work::most_slices;
       !is_done() && work_->attempt(query, slices, budget);)
    slices = std::min(8 * slices, Work::most_slices);
}

void Survey::settle_all(const Budget& budget) {
  const Ledger& ledger = work_->ledger();
  work_->prepare([&] { return ledger.open_queries().empty(); }, budget);
  std::vector<std::size_t> hopeful = ledger.open_queries();
  for (std::uint64_t slices = Work::fewest_slices; !hopeful.empty(); slices = std::min(4 * slices, Work::most_slices)) {
    work_->attempt_together(4 * slices, budget);
    work_->sift(budget);
    std::erase_if(hopeful, [&](std::size_t query) {
      return !ledger.is_open(query) || !work_->attempt(query, slices, budget) || !ledger.is_open(query);
    });
    if (!hopeful.empty()) work_->walk(slices, budget);
  }
}

}  // namespace ergon
