#include "ergon/engines/crosscheck.hpp"

#include <chrono>
#include <sstream>

#include "ergon/algebra/model/replay.hpp"
#include "ergon/encodings/machines/encoding.hpp"
#include "ergon/encodings/smt/scripts.hpp"

namespace ergon {
namespace {

constexpr StateId most_reference_states = 100;

template <class Part>
bool differ(const Part& a, const Part& b) {
  return a != Part{} && b != Part{} && a != b;
}

bool contradict(const Answer& a, const Answer& b) {
  if (a.verdict == Verdict::unknown || b.verdict == Verdict::unknown) return false;
  return a.verdict != b.verdict || differ(a.least, b.least) || differ(a.frontier, b.frontier) ||
         differ(a.states, b.states) || differ(a.state_frontiers, b.state_frontiers);
}

Rational length_of(const std::vector<Step>& steps) {
  Rational length;
  for (const Step& step : steps) length += step.is_repeat() ? step.count * length_of(step.body) : 1;
  return length;
}

/// A limit gives `unknown`, and any other failure is a fault of the engine.
void ask(const std::string& name, const std::function<Answer()>& solve, Comparison& comparison, const Budget& budget) {
  const auto start = std::chrono::steady_clock::now();
  Answer answer;
  try {
    answer = solve();
  } catch (const LimitReached& limit) {
    budget.check();
    answer.reason = limit.what();
  } catch (const NotEncodable& limit) {
    answer.reason = limit.what();
  } catch (const std::bad_alloc&) {
    answer.reason = "out of memory";
  } catch (const std::exception& fault) {
    answer.reason = fault.what();
    if (!comparison.disagreement) comparison.disagreement = name + " failed: " + fault.what();
  }
  for (const Opinion& other : comparison.opinions) {
    if (comparison.disagreement || !contradict(other.answer, answer)) continue;
    comparison.disagreement =
        other.engine + " says " + summary_of(other.answer) + ", but " + name + " says " + summary_of(answer);
  }
  comparison.opinions.push_back(
      {name, std::move(answer), std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()});
}

/// Each way to make a model one step simpler, until `attempt` accepts one.
bool simplify(const Automaton& model, const std::function<bool(Automaton)>& attempt) {
  for (const bool keeps_edge : {false, true}) {
    for (EdgeId changed = 0; changed < model.edge_count(); ++changed) {
      const std::vector<Update> identity(model.dimension());
      if (keeps_edge && std::ranges::equal(model.updates(changed), identity) && !model.zero_test(changed)) continue;
      Automaton simpler = model.without_edges();
      for (EdgeId id = 0; id < model.edge_count(); ++id) {
        const auto [source, target] = model.edge(id);
        if (id != changed) simpler.copy_edge(source, target, model, id);
        if (id == changed && keeps_edge) simpler.add_edge(source, target, identity);
      }
      if (attempt(std::move(simpler))) return true;
    }
  }
  for (StateId state = 0; state < model.state_count(); ++state) {
    if (!model.accepting()[state] && !model.adversary()[state]) continue;
    Automaton simpler = model;
    simpler.set_accepting(state, false);
    simpler.set_adversary(state, false);
    if (attempt(std::move(simpler))) return true;
  }
  for (std::size_t i = 0; model.initial_energy() && i < model.dimension(); ++i) {
    Energy energy = *model.initial_energy();
    if (energy[i] == 0) continue;
    energy[i] = floor(energy[i] / 2);
    Automaton simpler = model;
    simpler.set_initial_energy(std::move(energy));
    if (attempt(std::move(simpler))) return true;
  }
  return false;
}

}  // namespace

Verdict Comparison::verdict() const {
  const auto definite =
      std::ranges::find_if(opinions, [](const Opinion& opinion) { return opinion.answer.verdict != Verdict::unknown; });
  return definite == opinions.end() ? Verdict::unknown : definite->answer.verdict;
}

std::size_t Comparison::conclusive() const {
  const auto definite = std::ranges::count_if(
      opinions, [](const Opinion& opinion) { return opinion.answer.verdict != Verdict::unknown; });
  return static_cast<std::size_t>(std::max<std::ptrdiff_t>(0, definite - 1));
}

std::string summary_of(const Answer& answer) {
  std::string text = to_string(answer.verdict);
  if (answer.least) text += ", " + to_string(*answer.least);
  for (const Energy& energy : answer.frontier.value_or(Frontier{})) {
    for (const Rational& x : energy) text += (&x == energy.data() ? ", (" : " ") + to_string(x);
    text += ")";
  }
  return text;
}

Comparison CrossChecker::compare(const Automaton& model, Question question) {
  constexpr std::uint64_t most_rounds = 10'000;
  question.witness = true;
  Problem problem(model, std::move(question), {1, effort_.bounds}, budget_);
  if (!problem.question.steps) problem.question.steps = most_rounds;
  Comparison comparison;
  for (const Engine& engine : engines_) {
    if (!engine.takes(problem) || (engine.use == Engine::Use::reference && model.state_count() > most_reference_states))
      continue;
    const auto solve_and_replay = [&] {
      Answer answer = engine.solve(problem);
      if (answer.witness) replay(model, problem.question.about_runs(), *answer.witness, budget_);
      return answer;
    };
    ask(std::string(engine.name), solve_and_replay, comparison, budget_);
  }
  if (problem.question.objective != Objective::survive) ask_z3(problem, comparison);
  return comparison;
}

/// A bounded `unsat` is no verdict. It contradicts only a witness that is short enough.
void CrossChecker::ask_z3(const Problem& problem, Comparison& comparison) {
  const auto bounded = [&] {
    std::ostringstream script;
    smt::write_bounded(script, problem.model, problem.question, effort_.smt_steps, budget_);
    const smt::Satisfiability result = prover_.check(script.str());
    Answer answer;
    if (result == smt::Satisfiability::sat) answer.verdict = Verdict::yes;
    if (result == smt::Satisfiability::unknown) answer.reason = "Z3 gave up";
    if (result != smt::Satisfiability::unsat) return answer;
    for (const Opinion& opinion : comparison.opinions) {
      const std::optional<Witness>& run = opinion.answer.witness;
      if (run && length_of(run->prefix) + length_of(run->cycle) <= effort_.smt_steps) {
        throw std::logic_error("it finds no witness, though that of " + opinion.engine + " is short enough");
      }
    }
    return Answer::unknown("no witness within " + std::to_string(effort_.smt_steps) + " steps");
  };
  ask("z3-bounded", bounded, comparison, budget_);

  if (!effort_.horn || problem.question.objective != Objective::reach || problem.model_class.polynomial) return;
  const auto horn = [&] {
    std::ostringstream script;
    smt::write_horn(script, problem.model, problem.question);
    const smt::Satisfiability result = prover_.check(script.str());
    Answer answer = Answer::unknown(result == smt::Satisfiability::unknown ? "Z3 gave up" : "");
    if (result != smt::Satisfiability::unknown) answer.verdict = verdict_of(result == smt::Satisfiability::unsat);
    return answer;
  };
  ask("z3-horn", horn, comparison, budget_);
}

Automaton CrossChecker::shrink(Automaton model, Objective objective) {
  std::optional<Automaton> smaller;
  const auto still_disagree = [&](Automaton candidate) {
    if (compare(candidate, Question::of(candidate, objective)).disagreement) smaller = std::move(candidate);
    return smaller.has_value();
  };
  while (simplify(model, still_disagree)) model = *std::exchange(smaller, std::nullopt);
  return model;
}

}  // namespace ergon
