#include <algorithm>
#include <map>
#include <numeric>

#include "multidim/cover/guided_firing.hpp"
#include "multidim/cover/search.hpp"
#include "multidim/cover/structure.hpp"
#include "multidim/linear/floating_program.hpp"

namespace ergon {
namespace {

/// The state equation of a plain net over the integers, with a variable for each transition. A solution that cannot be
/// a run is cut off: by a trap that it empties (Esparza and Melzer), by cases if it takes from places that it never
/// marks, or by cases on a fraction. One that passes is fired. If that fails, the search retires.
class CaseSearch : public CoverSearch {
 public:
  CaseSearch(const Net& net, const Budget& budget) : net_(net), budget_(budget) {}

  Outcome advance() override {
    constexpr std::uint64_t most_programs = 20'000;
    if (!net_.is_plain() || programs_ > most_programs) return Retired{};

    if ((allowance_ += slice) <= work()) return Unfinished{};
    try {
      if (!program_) set_up();
      while (work() < allowance_) {
        if (Outcome outcome = step(); !std::holds_alternative<Unfinished>(outcome)) return outcome;
      }
    } catch (const GlpkError&) {
      return Retired{};
    }
    return Unfinished{};
  }

  void report(Statistics& statistics) const override {
    statistics.counts["linear_programs"] = programs_;
    statistics.counts["traps"] = proof_.traps.size();
    statistics.counts["splits"] = splits_;
  }

 private:
  /// The sum of the terms is at least `least`.
  struct Row {
    Marking terms;
    std::optional<Rational> least{};
    std::optional<std::uint32_t> trap{};
  };
  struct Side {
    std::size_t split;  ///< Its position among the cases.
    bool is_more = false;
    std::uint32_t row = 0;
    std::optional<Rational> before{};  ///< The bound of the row outside this case.
  };

  std::uint64_t work() const { return work_ + (program_ ? program_->work() : 0); }
  Refutation& current() { return proof_.refutations.back(); }
  const Refutation::Split& split_of(const Side& side) {
    return std::get<Refutation::Split>(current().cases[side.split]);
  }

  void set_up() {
    program_.emplace(net_.transitions.size(), budget_);
    std::vector<Marking> rows(net_.place_count);
    for (TransitionId id = 0; id < net_.transitions.size(); ++id) {
      for (const auto& [place, change] : add(net_.transitions[id].give, net_.transitions[id].take, -1))
        rows[place].push_back({id, change});
      size_ += 1 + net_.transitions[id].take.size() + net_.transitions[id].give.size();
    }
    for (Marking& terms : rows) require(add_row(std::move(terms)), 0);
    allowed_.assign(net_.transitions.size(), true);
    begin_target();
  }

  std::uint32_t add_row(Marking terms) {
    rows_.push_back({std::move(terms)});
    return program_->add_row(rows_.back().terms);
  }
  void set_least(std::uint32_t row, std::optional<Rational> least) {
    program_->set_least(row, least);
    rows_[row].least = std::move(least);
  }
  void require(Place place, const Rational& count) {
    if (!net_.open[place]) set_least(place, count - count_at(net_.initial, place));
  }

  void begin_target() {
    proof_.refutations.push_back({net_.targets[proof_.refutations.size()], {}});
    std::erase_if(current().marking, [&](const Tokens& tokens) { return net_.open[tokens.place]; });
    for (const auto& [place, count] : current().marking) require(place, count);
    update_allowed();
  }

  void update_allowed() {
    std::vector<bool> allowed(net_.transitions.size(), true);
    for (const Side& side : path_) {
      if (side.is_more || split_of(side).most != 0) continue;
      for (const TransitionId id : split_of(side).transitions) allowed[id] = false;
    }
    markable_places(net_, allowed);
    for (TransitionId id = 0; id < allowed.size(); ++id) {
      if (allowed[id] != allowed_[id]) program_->set_zero(id, !allowed[id]);
    }
    allowed_ = std::move(allowed);
    work_ += size_ / 2;
  }

  Outcome step() {
    ++programs_;
    const FloatingProgram::Status status = program_->solve(1);
    if (status == FloatingProgram::Status::unfinished) return Unfinished{};
    if (status == FloatingProgram::Status::infeasible) return close_case();
    const std::vector<Rational> counts = program_->values();
    work_ += 2 * size_;
    if (add_trap(counts) || split_on_cause(counts) || split_on_fraction(counts)) return Unfinished{};
    Marking by_transition;
    for (TransitionId id = 0; id < counts.size(); ++id) by_transition.push_back({id, ceil(counts[id])});
    const Marking& target = net_.targets[proof_.refutations.size() - 1];
    if (auto run = fire_counts(net_, normalized(std::move(by_transition)), target, budget_)) return *std::move(run);
    return Retired{};
  }

  bool add_trap(const std::vector<Rational>& counts) {
    std::vector<bool> empty(net_.place_count);
    for (Place place = 0; place < net_.place_count; ++place)
      empty[place] = !net_.open[place] && count_at(net_.initial, place) + weigh(rows_[place].terms, counts) <= 0;
    std::vector<Place> trap = marked_trap(net_, std::move(empty));
    if (trap.empty() || std::ranges::find(proof_.traps, trap) != proof_.traps.end()) return false;
    Marking terms;
    Rational start;
    for (const Place place : trap) {
      terms.insert(terms.end(), rows_[place].terms.begin(), rows_[place].terms.end());
      start += count_at(net_.initial, place);
    }
    set_least(add_row(normalized(std::move(terms))), 1 - start);
    rows_.back().trap = proof_.traps.size();
    proof_.traps.push_back(std::move(trap));
    return true;
  }

  /// If a transition of the solution needs a place that the solution cannot mark, then either some transition outside
  /// it helps, or that one does not fire.
  bool split_on_cause(const std::vector<Rational>& counts) {
    std::vector<bool> fires(counts.size());
    for (TransitionId id = 0; id < counts.size(); ++id) fires[id] = counts[id] > 0;
    std::vector<bool> unmarked = markable_places(net_, fires);
    unmarked.flip();
    std::vector<TransitionId> stuck;
    for (TransitionId id = 0; id < counts.size() && stuck.empty(); ++id) {
      if (counts[id] > 0 && !fires[id] && allowed_[id]) stuck.push_back(id);
    }
    if (stuck.empty()) return false;
    if (producers_.empty()) producers_ = net_.producers();
    std::vector<bool> needed(net_.place_count);
    std::vector<TransitionId> helpers;
    for (std::size_t next = 0; next < stuck.size();) {
      const TransitionId id = stuck[next++];
      const Marking& take = net_.transitions[id].take;
      if (has_any(take, needed)) continue;
      const auto lacking = std::ranges::find_if(take, [&](const Tokens& tokens) { return unmarked[tokens.place]; });
      if (lacking == take.end()) {
        helpers.push_back(id);
        continue;
      }
      needed[lacking->place] = true;
      std::ranges::copy_if(producers_[lacking->place], std::back_inserter(stuck),
                           [&](TransitionId t) { return allowed_[t]; });
    }
    std::ranges::sort(helpers);
    helpers.erase(std::unique(helpers.begin(), helpers.end()), helpers.end());
    return split({std::move(helpers), 0});
  }

  bool split_on_fraction(const std::vector<Rational>& counts) {
    const auto least = std::ranges::min_element(
        counts, {}, [](const Rational& count) { return std::pair(count.is_integer(), count); });
    return least != counts.end() && !least->is_integer() &&
           split({{static_cast<TransitionId>(least - counts.begin())}, floor(*least)});
  }

  bool split(Refutation::Split split) {
    constexpr std::size_t deepest = 200;
    if (path_.size() == deepest) return false;
    ++splits_;
    path_.push_back({current().cases.size()});
    current().cases.emplace_back(std::move(split));
    enter(path_.back());
    return true;
  }

  void enter(Side& side) {
    const Refutation::Split& split = split_of(side);
    const auto [known, fresh] = split_rows_.try_emplace({split.transitions, side.is_more});
    if (fresh) {
      Marking terms;
      for (const TransitionId id : split.transitions) terms.push_back({id, side.is_more ? 1 : -1});
      known->second = add_row(std::move(terms));
    }
    side.row = known->second;
    side.before = rows_[side.row].least;
    set_least(side.row, side.is_more ? split.most + 1 : -split.most);
    if (split.most == 0) update_allowed();
  }

  /// The factors count only once they are seen to be right, in exact arithmetic.
  std::optional<Refutation::Contradiction> contradiction() {
    Refutation::Contradiction factors;
    std::vector<Rational> changes(net_.transitions.size());
    Rational least;
    for (const auto& [number, factor] : program_->contradiction()) {
      const Row& row = rows_[number];
      if (!row.least) continue;
      least += factor * *row.least;
      for (const auto& [id, term] : row.terms) changes[id] += factor * term;
      if (number < net_.place_count) {
        factors.of_places.push_back({number, factor});
      } else if (row.trap) {
        factors.of_traps.push_back({*row.trap, factor});
      } else {
        const auto side = std::ranges::find(path_.rbegin(), path_.rend(), number, &Side::row);
        factors.of_splits.push_back({static_cast<Place>(path_.rend() - side - 1), factor});
      }
    }
    for (TransitionId id = 0; id < changes.size(); ++id) {
      if (allowed_[id] && changes[id] > 0) return std::nullopt;
    }
    factors.of_splits = normalized(std::move(factors.of_splits));
    return least > 0 ? std::optional(std::move(factors)) : std::nullopt;
  }

  Outcome close_case() {
    work_ += size_;
    std::optional<Refutation::Contradiction> factors = contradiction();
    if (!factors) return Retired{};
    current().cases.emplace_back(*std::move(factors));
    for (; !path_.empty(); path_.pop_back()) {
      Side& side = path_.back();
      set_least(side.row, side.before);
      if (std::exchange(side.is_more, true)) continue;
      enter(side);
      update_allowed();
      return Unfinished{};
    }
    if (proof_.refutations.size() == net_.targets.size()) return std::move(proof_);
    for (const Tokens& tokens : current().marking) require(tokens.place, 0);
    begin_target();
    return Unfinished{};
  }

  const Net& net_;
  const Budget& budget_;
  std::optional<FloatingProgram> program_;
  std::vector<Row> rows_;  ///< Those of the places come first.
  std::map<std::pair<std::vector<TransitionId>, bool>, std::uint32_t> split_rows_;
  std::vector<std::vector<TransitionId>> producers_;
  std::vector<bool> allowed_;  ///< The transitions that can fire in the current case.
  std::vector<Side> path_;
  CoverProof proof_;
  std::uint64_t size_ = 0;
  std::uint64_t programs_ = 0;
  std::uint64_t splits_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace

std::unique_ptr<CoverSearch> case_search(const Net& net, const Budget& budget) {
  return std::make_unique<CaseSearch>(net, budget);
}

}  // namespace ergon
