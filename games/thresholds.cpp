#include <algorithm>

#include "algebra/solvers/least_energies.hpp"
#include "games/solve.hpp"
#include "models/automaton/classify.hpp"
#include "models/automaton/replay.hpp"
#include "models/automaton/transform.hpp"

namespace ergon {
namespace {

/// The energies at or above a threshold in each variable.
using Corner = std::vector<Threshold>;

bool includes(const Corner& large, const Corner& small) { return is_at_most(large, small); }

/// The winning energies of each state are a union of corners. A's are the union over her edges, B's the intersection.
class CornerSearch {
 public:
  CornerSearch(const Automaton& model, const Question& question, const Budget& budget)
      : model_(model),
        question_(question),
        budget_(budget),
        discrete_(classify(model).is_discrete()),
        outgoing_(edges_by_state(model)),
        incoming_(edges_by_state(model, true)),
        minimal_(model.state_count()) {}

  Answer solve() {
    // Over the naturals the search ends by Dickson's lemma. Elsewhere corners may fall for ever, so it gives up after a
    // number that leaves room for some twenty improvements of each state.
    constexpr std::size_t base_bound = 2000;
    const std::size_t bound = discrete_ ? SIZE_MAX : base_bound + 20 * std::size_t{model_.state_count()};
    for (StateId state = 0; state < model_.state_count(); ++state) {
      if (question_.accepting[state]) offer({state, Take{}, Corner(model_.dimension(), Threshold::always())}, 0);
    }
    std::size_t next = 0;
    const bool wants_all = !question_.energy || question_.all_states;
    for (; next < found_.size() && found_.size() < bound && (wants_all || !start_); ++next) {
      if (question_.steps && !discrete_ && depths_[next] > *question_.steps) break;
      if (std::ranges::count(minimal_[found_[next].state], next) > 0) expand(next);
    }
    Answer answer;
    answer.statistics = {"thresholds", {{"corners", found_.size()}}};
    const bool complete = next == found_.size();
    if (start_ || complete) answer.verdict = verdict_of(start_.has_value());
    if (!complete && (wants_all || !start_))
      answer.reason = "the least energies still fall after " + std::to_string(next) + " improvements";
    if (complete) add_least_energies(answer);
    if (start_ && question_.witness) add_witness(answer);
    return answer;
  }

 private:
  bool is_adversary(StateId state) const { return question_.is_game() && model_.adversary()[state]; }

  bool fits_start(const Corner& corner) const {
    for (std::size_t i = 0; i < corner.size(); ++i) {
      if (const auto most = question_.most_at_start(i); most && !corner[i].contains(*most)) return false;
    }
    return true;
  }

  Corner pull(EdgeId edge, Corner corner) const {
    for (std::size_t i = 0; i < corner.size(); ++i) {
      corner[i] = model_.preimage(model_.update(edge, i), corner[i]);
      if (discrete_ && !corner[i].is_never()) corner[i] = Threshold::at_least(least_integer(corner[i]));
    }
    return corner;
  }

  void expand(std::size_t id) {
    const Corner corner = found_[id].when;
    for (const EdgeId edge : incoming_[found_[id].state]) {
      const StateId source = model_.edge(edge).source;
      std::vector<Corner> corners{pull(edge, corner)};
      for (const EdgeId other : outgoing_[source]) {
        if (!is_adversary(source)) break;
        if (other != edge) corners = intersection(corners, other);
      }
      Take step{edge};
      for (std::size_t i = 0; i < corner.size(); ++i) {
        if (model_.has_inf_piece(model_.update(edge, i))) step.to = std::max(step.to.value_or(0), member(corner[i]));
      }
      for (Corner& each : corners) offer({source, step, std::move(each)}, depths_[id] + 1);
    }
  }

  std::vector<Corner> intersection(const std::vector<Corner>& corners, EdgeId edge) const {
    std::vector<Corner> result;
    for (const std::size_t id : minimal_[model_.edge(edge).target]) {
      const Corner pulled = pull(edge, found_[id].when);
      for (Corner both : corners) {
        budget_.check();
        for (std::size_t i = 0; i < both.size(); ++i) both[i] = std::max(both[i], pulled[i]);
        if (std::ranges::any_of(result, [&](const Corner& old) { return includes(old, both); })) continue;
        std::erase_if(result, [&](const Corner& old) { return includes(both, old); });
        result.push_back(std::move(both));
      }
    }
    return result;
  }

  void offer(Rule rule, std::uint64_t depth) {
    budget_.check();
    for (std::size_t i = 0; i < rule.when.size(); ++i) {
      const std::optional<Rational>& capacity = question_.capacity_of(i);
      if (rule.when[i].is_never() || (capacity && !rule.when[i].contains(*capacity))) return;
    }
    std::vector<std::size_t>& minimal = minimal_[rule.state];
    if (std::ranges::any_of(minimal, [&](std::size_t id) { return includes(found_[id].when, rule.when); })) return;
    std::erase_if(minimal, [&](std::size_t id) { return includes(rule.when, found_[id].when); });
    minimal.push_back(found_.size());
    if (rule.state == question_.from && fits_start(rule.when)) start_ = found_.size();
    found_.push_back(std::move(rule));
    depths_.push_back(depth);
    budget_.count("minimal energies");
  }

  /// Nothing if some bound is open, since then there is no minimal energy.
  std::optional<Frontier> frontier(StateId state) const {
    std::vector<Corner> corners;
    for (const std::size_t id : minimal_[state]) {
      Corner corner = found_[id].when;
      if (!question_.fixed.empty() && !fits_start(corner)) continue;
      for (std::size_t i = 0; i < question_.fixed.size(); ++i) {
        if (question_.fixed[i]) corner[i] = Threshold::at_least(*question_.fixed[i]);
      }
      corners.push_back(std::move(corner));
    }
    if (question_.fixed.empty()) {
      std::ranges::sort(corners);
    } else {
      corners = minimal_points(std::move(corners), budget_);
    }
    Frontier result;
    for (const Corner& corner : corners) {
      if (std::ranges::any_of(corner, &Threshold::is_strict)) return std::nullopt;
      std::ranges::transform(corner, std::back_inserter(result.emplace_back()), &Threshold::bound);
    }
    return result;
  }

  void add_least_energies(Answer& answer) const {
    const auto least = [&](StateId state) {
      return minimal_[state].empty() ? Threshold::never() : found_[minimal_[state][0]].when[0];
    };
    if (model_.dimension() == 1) {
      Answer values = answer_from_least_energies(model_, question_, least);
      answer.least = std::move(values.least);
      answer.states = std::move(values.states);
      return;
    }
    const std::optional<Frontier> own = frontier(question_.from);
    if (own && !question_.energy) answer.least = *own;
    bool closed = question_.energy || own;
    std::vector<Frontier> all;
    for (StateId state = 0; closed && question_.all_states && state < model_.state_count(); ++state) {
      std::optional<Frontier> each = frontier(state);
      closed = each.has_value();
      all.push_back(std::move(each).value_or(Frontier{}));
    }
    if (closed && question_.all_states) answer.states = std::move(all);
    if (!closed) answer.reason = "some bounds are open, so there are no minimal energies";
  }

  /// Each rule leads into one that was found earlier, so following the first that applies comes to an end.
  void add_witness(Answer& answer) const {
    Energy energy;
    std::ranges::transform(found_[*start_].when, std::back_inserter(energy), member);
    energy = question_.energy.value_or(question_.with_fixed(question_.capped(energy)));
    if (question_.is_game()) {
      Strategies strategies{energy, {}, {}};
      std::ranges::copy_if(found_, std::back_inserter(strategies.of_a), [&](const Rule& rule) {
        return !is_adversary(rule.state) && !question_.accepting[rule.state];
      });
      answer.witness = std::move(strategies);
      return;
    }
    std::vector<std::vector<const Rule*>> rules(model_.state_count());
    for (const Rule& rule : found_) rules[rule.state].push_back(&rule);
    Witness run{energy, {}, {}};
    for (StateId state = question_.from; !question_.accepting[state];
         state = model_.edge(run.prefix.back().action().edge).target) {
      energy = question_.capped(energy);
      Take step =
          (*std::ranges::find_if(rules[state], [&](const Rule* rule) { return rule->applies(state, energy); }))->step;
      const std::optional<Rational> amount = std::exchange(step.to, std::nullopt);
      for (std::size_t i = 0; i < energy.size(); ++i) {
        const Level next = model_.apply(model_.update(step.edge, i), energy[i]);
        if (next.is_unbounded()) step.to = amount;
        energy[i] = next.is_unbounded() ? amount.value() : next.value();
      }
      run.prefix.push_back(Step::take(std::move(step)));
    }
    replay(model_, question_, run, budget_);
    answer.witness = std::move(run);
  }

  const Automaton& model_;
  const Question& question_;
  const Budget& budget_;
  bool discrete_;
  Adjacency<EdgeId> outgoing_;
  Adjacency<EdgeId> incoming_;
  std::vector<Rule> found_;
  std::vector<std::uint64_t> depths_;
  std::vector<std::vector<std::size_t>> minimal_;  ///< By state, positions in `found_`.
  std::optional<std::size_t> start_;               ///< The latest corner that the question's start is in.
};

}  // namespace

Answer solve_by_thresholds(const Automaton& model, const Question& question, const Budget& budget) {
  return CornerSearch(model, question, budget).solve();
}

}  // namespace ergon
