#include "encodings/timed/references.hpp"

#include <map>

#include "encodings/smt/terms.hpp"
#include "encodings/temporal/product.hpp"
#include "models/timed/growth.hpp"

namespace ergon {
namespace {

constexpr std::size_t most_states = 200'000;

/// The discrete states that jumps lead to, whatever the clocks.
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
    throw LimitReached("this engine also explores states that the clocks rule out, and the model fails in one");
  }

  void note(const Zone& zone) {
    for (const auto& [from, end] : zone.intervals) largest = std::max({largest, from.bound(), end.bound()});
    has_differences = has_differences || !zone.differences.empty();
  }

  std::vector<Entry> entries;
  Rational largest;  ///< Of the constants in guards and invariants.
  bool has_differences = false;
};

}  // namespace

std::pair<Automaton, Question> on_a_grid(const TimedQuestion& timed, int divisions) {
  const TimedSemantics& semantics = timed.semantics;
  const Question& question = timed.question;
  const DiscreteGraph graph(semantics, question, timed.budget);
  const TimedLetters letters(timed);
  std::vector<std::vector<Letter>> letters_of_edges;
  Automaton model;
  Question asked = question;
  asked.from = 0;
  asked.witness = false;
  asked.accepting.clear();
  asked.marks = {question.objective == Objective::buchi ? 2U : 0U, {}};
  const Rational step(1, divisions);
  const Profile* profile = semantics.profile();
  if (profile != nullptr && !(profile->resolution() / step).is_integer())
    throw LimitReached("the rows of the profile are not on this grid");
  struct Point {
    std::size_t discrete;
    std::vector<Rational> clocks;
    Rational time;  ///< Within the period of the profile.
    bool delayed = false;
  };
  std::vector<Point> points;
  const auto state_of = [&](Point point) {
    if (profile == nullptr || point.time == profile->period()) point.time = 0;
    std::string name = std::to_string(point.discrete) + (point.delayed ? "'" : "@") + to_string(point.time);
    for (Rational& clock : point.clocks) {
      if (!graph.has_differences) clock = std::min(clock, graph.largest + 1);
      name += "," + to_string(clock);
    }
    const StateId state = model.add_state(name);
    if (state == points.size()) points.push_back(std::move(point));
    return state;
  };
  const auto add = [&](StateId source, Point target, Update update, std::uint64_t marks, std::vector<Letter> read) {
    // Large values of clocks differ in their differences, so runs that come to them are left out.
    if (!graph.entries[target.discrete].stay->invariant.contains(target.clocks) ||
        (graph.has_differences && std::ranges::max(target.clocks) > graph.largest + 2))
      return;
    model.add_edge(source, state_of(std::move(target)), update);
    asked.marks.of_edges.push_back(marks);
    letters_of_edges.push_back(std::move(read));
  };
  Growth growth(24);
  std::map<std::pair<Rational, Rational>, Update> delays;
  state_of({0, std::vector<Rational>(semantics.clock_count()), 0});
  for (StateId state = 0; state < points.size(); ++state) {
    if (state > most_states) throw LimitReached("the grid is too large");
    const Point point = points[state];
    const DiscreteGraph::Entry& entry = graph.entries[point.discrete];
    const bool valid = entry.stay && entry.stay->invariant.contains(point.clocks);
    asked.accepting.push_back(question.objective == Objective::buchi || (valid && entry.accepting));
    if (!valid) continue;
    if (entry.stay->may_wait) {
      Point later{point.discrete, point.clocks, point.time + step, timed.tracks_delay()};
      for (Rational& clock : later.clocks) clock += step;
      Rational rate = entry.stay->rate;
      if (profile != nullptr)
        profile->for_each_part(point.time, step, [&](const Rational& own, const Rational& /*all*/) { rate += own; });
      const auto [known, fresh] = delays.try_emplace({rate, entry.stay->growth});
      if (fresh)
        known->second = model.add_function(Function(growth.function(rate, entry.stay->growth, step, Side::below)));
      add(state, std::move(later), known->second, 1, {});
    }
    for (const auto& [jump, target] : entry.jumps) {
      if (!jump.guard.contains(point.clocks)) continue;
      Point after{target, point.clocks, point.time};
      for (std::size_t i = 0; i < after.clocks.size(); ++i) after.clocks[i] = jump.clocks[i].value_or(after.clocks[i]);
      const Letter letter = letters.of_state(jump.target) | letters.of_jump(jump.edges, point.delayed);
      add(state, std::move(after), model.add_shift(jump.weight),
          timed.property != nullptr || graph.entries[target].accepting ? 2 : 0,
          timed.network().is_choice(jump.edges.front()) ? std::vector<Letter>{} : std::vector{letter});
    }
  }
  if (timed.property == nullptr) return {std::move(model), std::move(asked)};
  const auto letters_of = [&](EdgeId edge) {
    return letters_of_edges[edge].empty() ? nullptr : &letters_of_edges[edge];
  };
  Unfolding both = product(model, asked, letters_of, *timed.property, timed.budget);
  return {std::move(both.model), std::move(both.question)};
}

void write_timed_script(std::ostream& out, const TimedSemantics& semantics, const Question& question,
                        std::uint64_t jumps, const Budget& budget) {
  using smt::all_of, smt::any_of, smt::call;
  if (semantics.profile() != nullptr || semantics.network().has_growth())
    throw Unsupported("growth and profiles are not linear");
  const DiscreteGraph graph(semantics, question, budget);
  const Automaton real_valued;
  const smt::Terms terms(real_valued, question);
  const auto at = [](const std::string& prefix, std::uint64_t i) { return prefix + std::to_string(i); };
  const auto is = [&](const std::string& variable, const Rational& value) {
    return call("=", {variable, terms.number(value)});
  };
  using Clocks = std::vector<std::string>;
  const auto clocks_at = [&](std::uint64_t i) {
    Clocks names;
    while (names.size() < semantics.clock_count()) names.push_back(at("c", names.size()) + at("_", i));
    return names;
  };
  const auto are = [&](const Clocks& a, const Clocks& b) {
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < a.size(); ++i) parts.push_back(call("=", {a[i], b[i]}));
    return all_of(std::move(parts));
  };
  const auto within = [&](const Zone& zone, const Clocks& clocks) {
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < clocks.size(); ++i) {
      parts.push_back(terms.contains(zone.intervals[i].from, clocks[i]));
      parts.push_back(call("not", {terms.contains(zone.intervals[i].end, clocks[i])}));
    }
    for (const auto& [clock, minus, end] : zone.differences)
      parts.push_back(
          call(end.is_strict() ? "<=" : "<", {call("-", {clocks[clock], clocks[minus]}), terms.number(end.bound())}));
    return all_of(std::move(parts));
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
  for (std::uint64_t i = 0; i <= jumps; ++i) {
    terms.declare(out, {at("s", i), at("x", i), at("d", i), at("waited", i)});
    terms.declare(out, clocks_at(i));
  }
  const std::optional<Stay>& first = graph.entries.front().stay;
  std::string path = all_of({is("s0", 0), are(clocks_at(0), Clocks(semantics.clock_count(), "0.0")),
                             terms.starts({"x0"}), first ? within(first->invariant, clocks_at(0)) : "false"});
  std::vector<std::string> ends{question.objective == Objective::reach ? all_of({path, accepts(0)}) : "false"};
  for (std::uint64_t i = 0; i < jumps; ++i) {
    Clocks clocks = clocks_at(i);
    for (std::string& clock : clocks) clock = call("+", {clock, at("d", i)});
    std::vector<std::string> steps;
    for (std::size_t id = 0; id < graph.entries.size(); ++id) {
      const DiscreteGraph::Entry& entry = graph.entries[id];
      for (const auto& [jump, target] : entry.jumps) {
        Clocks after = clocks;
        for (std::size_t c = 0; c < after.size(); ++c)
          after[c] = jump.clocks[c] ? terms.number(*jump.clocks[c]) : after[c];
        steps.push_back(
            all_of({is(at("s", i), id), is(at("s", i + 1), target),
                    call(entry.stay->may_wait ? ">=" : "=", {at("d", i), "0.0"}), within(entry.stay->invariant, clocks),
                    within(jump.guard, clocks), are(clocks_at(i + 1), after),
                    within(graph.entries[target].stay->invariant, clocks_at(i + 1)),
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
      ends.push_back(all_of({path, call("=", {at("s", knot), at("s", i + 1)}), are(clocks_at(knot), clocks_at(i + 1)),
                             call("<=", {at("x", knot), at("x", i + 1)}), any_of(accepted), any_of(waited)}));
    }
  }
  out << "(assert " << any_of(std::move(ends)) << ")\n(check-sat)\n";
}

}  // namespace ergon
