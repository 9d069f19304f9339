#include "encodings/timed/references.hpp"

#include <map>

#include "encodings/smt/terms.hpp"

namespace ergon {
namespace {

constexpr std::size_t most_states = 200'000;

/// The discrete states that jumps lead to, whatever the clock.
struct DiscreteGraph {
  struct Entry {
    DiscreteState state;
    std::optional<Stay> stay;
    bool accepting;
    std::vector<std::pair<Jump, std::size_t>> jumps;
  };

  DiscreteGraph(const TimedSemantics& semantics, const Question& question, const Budget& budget) try {
    std::map<DiscreteState, std::size_t> numbers;
    const auto number = [&](const DiscreteState& state) {
      const auto accepts = [&](std::int64_t location) {
        return question.accepting[static_cast<std::size_t>(location)];
      };
      const auto [entry, fresh] = numbers.try_emplace(state, entries.size());
      if (fresh)
        entries.push_back({state, semantics.stay(state), std::ranges::any_of(semantics.locations(state), accepts), {}});
      return entry->second;
    };
    number(semantics.initial());
    for (std::size_t next = 0; next < entries.size(); ++next) {
      budget.check();
      // Each discrete state is copied for every clock value of the grid, so it gets only a share of the limit.
      if (next > most_states / 100) throw LimitReached("the network is too large for this engine");
      if (!entries[next].stay) continue;
      note(entries[next].stay->invariant);
      semantics.for_each_jump(DiscreteState(entries[next].state), [&](const Jump& jump) {
        note(jump.guard);
        const std::size_t target = number(jump.target);
        if (entries[target].stay) entries[next].jumps.emplace_back(jump, target);
      });
    }
  } catch (const InputError&) {
    throw LimitReached("this engine also explores states that the clock rules out, and the model fails in one");
  }

  void note(const ClockInterval& interval) {
    largest = std::max({largest, interval.from.bound(), interval.end.bound()});
  }

  std::vector<Entry> entries;
  Rational largest;  ///< Of the constants in guards and invariants.
};

}  // namespace

std::pair<Automaton, Question> on_a_grid(const TimedSemantics& semantics, const Question& question, int divisions,
                                         const Budget& budget) {
  const DiscreteGraph graph(semantics, question, budget);
  Automaton model;
  Question asked = question;
  asked.from = 0;
  asked.accepting.clear();
  asked.marks = {question.objective == Objective::buchi ? 2U : 0U, {}};
  std::vector<std::pair<std::size_t, Rational>> states;
  const auto state_of = [&](std::size_t discrete, Rational clock) {
    clock = std::min(clock, graph.largest + 1);
    const StateId state = model.add_state(std::to_string(discrete) + "@" + to_string(clock));
    if (state == states.size()) states.emplace_back(discrete, clock);
    return state;
  };
  const auto add = [&](StateId source, std::size_t discrete, const Rational& clock, const Rational& weight,
                       std::uint64_t marks) {
    if (!graph.entries[discrete].stay->invariant.contains(clock)) return;
    model.add_edge(source, state_of(discrete, clock), model.add_shift(weight));
    asked.marks.of_edges.push_back(marks);
  };
  state_of(0, 0);
  for (StateId state = 0; state < states.size(); ++state) {
    if (state > most_states) throw LimitReached("the grid is too large");
    const auto [discrete, clock] = states[state];
    const DiscreteGraph::Entry& entry = graph.entries[discrete];
    const bool valid = entry.stay && entry.stay->invariant.contains(clock);
    asked.accepting.push_back(question.objective == Objective::buchi || (valid && entry.accepting));
    if (!valid) continue;
    if (entry.stay->may_wait) add(state, discrete, clock + Rational(1, divisions), entry.stay->rate / divisions, 1);
    for (const auto& [jump, target] : entry.jumps) {
      if (jump.guard.contains(clock))
        add(state, target, jump.clock.value_or(clock), jump.weight, graph.entries[target].accepting ? 2 : 0);
    }
  }
  return {std::move(model), std::move(asked)};
}

void write_timed_script(std::ostream& out, const TimedSemantics& semantics, const Question& question,
                        std::uint64_t jumps, const Budget& budget) {
  using smt::all_of, smt::any_of, smt::call;
  const DiscreteGraph graph(semantics, question, budget);
  const Automaton real_valued;
  const smt::Terms terms(real_valued, question);
  const auto at = [](const std::string& prefix, std::uint64_t i) { return prefix + std::to_string(i); };
  const auto is = [&](const std::string& variable, const Rational& value) {
    return call("=", {variable, terms.number(value)});
  };
  const auto within = [&](const ClockInterval& interval, const std::string& clock) {
    return all_of({terms.contains(interval.from, clock), call("not", {terms.contains(interval.end, clock)})});
  };
  // Energy may be thrown away, so an upper bound on each amount expresses the capacity.
  const auto holds = [&](const std::string& energy, const std::string& most) {
    return all_of({call("<=", {"0.0", energy, most}),
                   question.capacity ? call("<=", {energy, terms.number(*question.capacity)}) : "true"});
  };
  const auto accepts = [&](std::uint64_t i) {
    std::vector<std::string> cases;
    for (std::size_t id = 0; id < graph.entries.size(); ++id)
      cases.push_back(graph.entries[id].accepting ? is(at("s", i), id) : "false");
    return any_of(std::move(cases));
  };

  out << "(set-logic QF_LRA)\n";
  for (std::uint64_t i = 0; i <= jumps; ++i)
    terms.declare(out, {at("s", i), at("c", i), at("x", i), at("d", i), at("waited", i)});
  const std::optional<Stay>& first = graph.entries.front().stay;
  std::string path =
      all_of({is("s0", 0), is("c0", 0), terms.starts({"x0"}), first ? within(first->invariant, "c0") : "false"});
  std::vector<std::string> ends{question.objective == Objective::reach ? all_of({path, accepts(0)}) : "false"};
  for (std::uint64_t i = 0; i < jumps; ++i) {
    const std::string clock = call("+", {at("c", i), at("d", i)});
    std::vector<std::string> steps;
    for (std::size_t id = 0; id < graph.entries.size(); ++id) {
      const DiscreteGraph::Entry& entry = graph.entries[id];
      for (const auto& [jump, target] : entry.jumps) {
        steps.push_back(all_of(
            {is(at("s", i), id), is(at("s", i + 1), target),
             call(entry.stay->may_wait ? ">=" : "=", {at("d", i), "0.0"}), within(entry.stay->invariant, clock),
             within(jump.guard, clock), call("=", {at("c", i + 1), jump.clock ? terms.number(*jump.clock) : clock}),
             within(graph.entries[target].stay->invariant, at("c", i + 1)),
             holds(at("waited", i),
                   call("+", {at("x", i), terms.value(Polynomial({0, entry.stay->rate}), at("d", i))})),
             holds(at("x", i + 1), call("+", {at("waited", i), terms.number(jump.weight)}))}));
      }
    }
    out << "(declare-const " << at("go", i) << " Bool)\n(assert (=> " << at("go", i) << ' '
        << all_of({path, any_of(std::move(steps))}) << "))\n";
    path = at("go", i);
    if (question.objective == Objective::reach) ends.push_back(all_of({path, accepts(i + 1)}));
    std::vector<std::string> accepted;
    std::vector<std::string> waited;
    for (std::uint64_t knot = i + 1; question.objective == Objective::buchi && knot-- > 0;) {
      accepted.push_back(accepts(knot + 1));
      waited.push_back(call(">", {at("d", knot), "0.0"}));
      ends.push_back(
          all_of({path, call("=", {at("s", knot), at("s", i + 1)}), call("=", {at("c", knot), at("c", i + 1)}),
                  call("<=", {at("x", knot), at("x", i + 1)}), any_of(accepted), any_of(waited)}));
    }
  }
  out << "(assert " << any_of(std::move(ends)) << ")\n(check-sat)\n";
}

}  // namespace ergon
