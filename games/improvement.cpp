#include <functional>

#include "algebra/solvers/least_energies.hpp"
#include "algebra/solvers/solve.hpp"
#include "games/needs.hpp"
#include "games/solve.hpp"

namespace ergon {
namespace {

/// The states from which A can force the play to leave a set, in the order in which that is found.
struct Escape {
  std::vector<StateId> order;
  StateSet escapes;
  std::vector<EdgeId> edge;  ///< A's way out, or B's way to stay in.
};

/// What an edge does for A's attempt to escape: it is a way out by itself (`leaves`), it is none (`stays`), or it is
/// one just if she can escape from its target (`follows`).
enum class Course { leaves, stays, follows };

/// Fixes a strategy of B, finds A's needs against it, and switches B to edges that need more, until there are none. The
/// needs only rise, and never exceed the true ones. docs/games.md has examples.
class Improvement {
 public:
  Improvement(const Automaton& model, const Question& question, const Budget& budget)
      : model_(model),
        question_(question),
        budget_(budget),
        needs_(model, Threshold::always()),
        incoming_(edges_by_state(model, true)) {}

  Answer survive() {
    for (StateId state = 0; state < model_.state_count(); ++state)
      choice_.push_back(needs_.best_edge(state).value_or(no_edge));
    do {
      evaluate(Objective::buchi, StateSet(model_.state_count(), true));
    } while (switch_to_better_edges());
    Answer answer = needs_.survival_answer(question_);
    return finished(std::move(answer));
  }

  /// B also wins by keeping the play from the goal for ever. So even if no single edge needs more, he may do better by
  /// staying on cycles that break even. `above` looks for a set of states where he can do so against energies just
  /// above the needs, which can then all rise. `at` does the same for energies exactly on closed bounds, which then
  /// become open.
  Answer reach() {
    const Escape attractor = escape(question_.accepting, [](EdgeId) { return Course::follows; });
    for (StateId state = 0; state < model_.state_count(); ++state) {
      choice_.push_back(attractor.escapes[state] ? needs_.best_edge(state).value_or(no_edge) : attractor.edge[state]);
    }
    while (true) {
      evaluate(Objective::reach, question_.accepting);
      if (switch_to_better_edges()) continue;
      const Escape above = escape(exempt(false), [&](EdgeId edge) { return course_above(edge); });
      if (switch_to_staying_edges(above)) continue;
      const Escape at = escape(exempt(true), [&](EdgeId edge) { return course_at(edge); });
      if (switch_to_staying_edges(at)) continue;
      Answer answer = answer_from_least_energies(model_, question_, [&](StateId state) { return needs_[state]; });
      if (question_.witness) answer.witness = strategies(attractor, above, at);
      if (question_.witness && answer.verdict == Verdict::yes)
        answer.witness.get<Strategies>().energy = {witness_energy(question_, answer)};
      return finished(std::move(answer));
    }
  }

 private:
  Answer finished(Answer answer) const {
    for (StateId state = 0; answer.witness && state < model_.state_count(); ++state) {
      if (model_.adversary()[state] && choice_[state] != no_edge)
        answer.witness.get<Strategies>().of_b.push_back({state, {choice_[state]}});
    }
    answer.statistics = {"improvement", {{"rounds", rounds_}}};
    return answer;
  }

  void evaluate(Objective objective, StateSet accepting) {
    budget_.note("round " + std::to_string(++rounds_));
    Automaton fixed = model_.without_edges();
    for (EdgeId id = 0; id < model_.edge_count(); ++id) {
      const auto [source, target] = model_.edge(id);
      if (!model_.adversary()[source] || choice_[source] == id) fixed.copy_edge(source, target, model_, id);
    }
    Question alone = Question::of(fixed, objective);
    alone.accepting = std::move(accepting);
    alone.all_states = true;
    needs_.assign(std::move(solve_by_graph(fixed, alone, budget_).states.get<std::vector<Threshold>>()));
  }

  bool switch_to_better_edges() {
    bool switched = false;
    for (StateId state = 0; state < model_.state_count(); ++state) {
      if (!model_.adversary()[state] || choice_[state] == no_edge) continue;
      if (question_.objective == Objective::game && question_.accepting[state]) continue;
      const EdgeId best = needs_.best_edge(state).value();
      if (needs_.through(best) <= needs_[state]) continue;
      choice_[state] = best;
      switched = true;
    }
    return switched;
  }

  bool switch_to_staying_edges(const Escape& result) {
    for (StateId state = 0; state < model_.state_count(); ++state) {
      if (!result.escapes[state] && model_.adversary()[state]) choice_[state] = result.edge[state];
    }
    return result.order.size() < model_.state_count();
  }

  /// The states whose needs cannot be raised: accepting ones, lost ones and, with `also_open`, those with an open
  /// bound.
  StateSet exempt(bool also_open) const {
    StateSet states = question_.accepting;
    for (StateId state = 0; state < model_.state_count(); ++state) {
      if (needs_[state].is_never() || (also_open && needs_[state].is_strict())) states[state] = true;
    }
    return states;
  }

  /// For an energy just above the source's bound. The edge stays if that is not enough for it, follows if it arrives
  /// just as far above the target's bound, and leaves if it arrives further above.
  Course course_above(EdgeId edge) const {
    const auto [source, target] = model_.edge(edge);
    const Threshold just_above = Threshold::above(needs_[source].bound());
    if (needs_.through(edge) > just_above) return Course::stays;
    const Threshold more = Threshold::above(needs_[target].bound() - needs_[source].bound());
    return model_.function_of(model_.update(edge)).energy_function().gains(more) > just_above ? Course::follows
                                                                                              : Course::leaves;
  }

  /// For an energy exactly on the source's bound. The edge stays if that is not enough for it, follows if it arrives
  /// exactly on the target's bound, and leaves if it arrives above.
  Course course_at(EdgeId edge) const {
    const auto [source, target] = model_.edge(edge);
    if (needs_.through(edge) > needs_[source]) return Course::stays;
    const Level after = model_.apply(model_.update(edge), needs_[source].bound());
    return after == Level(needs_[target].bound()) ? Course::follows : Course::leaves;
  }

  /// An attractor: A escapes from the states in `outside`, from her own if one edge is a way out, and from B's if all
  /// are.
  Escape escape(const StateSet& outside, const std::function<Course(EdgeId)>& course_of) const {
    Escape result{{}, StateSet(model_.state_count()), std::vector(model_.state_count(), no_edge)};
    std::vector<Course> courses(model_.edge_count(), Course::stays);
    std::vector<std::size_t> left(model_.state_count());
    const auto add = [&](StateId state) {
      result.escapes[state] = true;
      result.order.push_back(state);
    };
    const auto leave = [&](EdgeId edge) {
      const StateId source = model_.edge(edge).source;
      courses[edge] = Course::leaves;
      if (result.escapes[source] || (model_.adversary()[source] && ++left[source] < needs_.edges()[source].size()))
        return;
      result.edge[source] = edge;
      add(source);
    };
    for (StateId state = 0; state < model_.state_count(); ++state) {
      if (outside[state]) add(state);
    }
    for (EdgeId id = 0; id < model_.edge_count(); ++id) {
      budget_.check();
      if (!outside[model_.edge(id).source] && (courses[id] = course_of(id)) == Course::leaves) leave(id);
    }
    for (std::size_t next = 0; next < result.order.size(); ++next) {
      for (const EdgeId edge : incoming_[result.order[next]]) {
        if (courses[edge] == Course::follows) leave(edge);
      }
    }
    for (EdgeId id = 0; id < model_.edge_count(); ++id) {
      if (!result.escapes[model_.edge(id).source] && courses[id] != Course::leaves)
        result.edge[model_.edge(id).source] = id;
    }
    return result;
  }

  /// Up to three rules for each of A's states. `plenty` is the energy that pays for heading straight for the goal, and
  /// with that she does so. With less she follows `above` or, exactly on her bound, `at`, which make her surplus grow.
  Strategies strategies(const Escape& attractor, const Escape& above, const Escape& at) const {
    Strategies result;
    Needs plenty(model_, Threshold::never());
    for (const StateId state : attractor.order) {
      const EdgeId edge = model_.adversary()[state] ? plenty.best_edge(state).value_or(no_edge) : attractor.edge[state];
      plenty[state] = question_.accepting[state] ? Threshold::always() : plenty.through(edge);
    }
    for (StateId state = 0; state < model_.state_count(); ++state) {
      if (model_.adversary()[state] || question_.accepting[state] || !attractor.escapes[state]) continue;
      result.of_a.push_back({state, plenty.step(attractor.edge[state]), {plenty[state]}});
      const Threshold surplus = Threshold::above(needs_[state].bound());
      if (surplus < plenty[state]) result.of_a.push_back({state, plenty.step(above.edge[state]), {surplus}});
      if (needs_[state] < std::min(surplus, plenty[state]))
        result.of_a.push_back({state, plenty.step(at.edge[state]), {needs_[state]}});
    }
    return result;
  }

  const Automaton& model_;
  const Question& question_;
  const Budget& budget_;
  Needs needs_;
  Adjacency<EdgeId> incoming_;
  std::vector<EdgeId> choice_;  ///< B's strategy.
  std::uint64_t rounds_ = 0;
};

}  // namespace

Answer solve_by_improvement(const Automaton& model, const Question& question, const Budget& budget) {
  Improvement solver(model, question, budget);
  return question.objective == Objective::survive ? solver.survive() : solver.reach();
}

}  // namespace ergon
