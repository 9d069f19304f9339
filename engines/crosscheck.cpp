#include "engines/crosscheck.hpp"

#include <chrono>

#include "checker/check.hpp"
#include "core/text_stream.hpp"
#include "encodings/machines/encoding.hpp"
#include "encodings/smt/scripts.hpp"
#include "encodings/temporal/product.hpp"
#include "encodings/timed/references.hpp"
#include "engines/certify/certify.hpp"
#include "engines/timed.hpp"
#include "models/automaton/replay.hpp"

namespace ergon {
namespace {

constexpr StateId most_reference_states = 100;

template <class Part>
bool differ(const Part& a, const Part& b) {
  return a && b && a != b;
}

bool contradict(const Answer& a, const Answer& b) {
  if (a.verdict == Verdict::unknown || b.verdict == Verdict::unknown) return false;
  return a.verdict != b.verdict || differ(a.least, b.least) || differ(a.states, b.states);
}

/// Two algebraic numbers may agree to a thousand bits and still be too complex to prove equal.
bool surely_contradict(const Answer& a, const Answer& b) {
  try {
    return contradict(a, b);
  } catch (const Undecided&) {
    return false;
  }
}

Rational length_of(const std::vector<Step>& steps) {
  Rational length;
  for (const Step& step : steps) length += step.is_repeat() ? step.count() * length_of(step.body()) : 1;
  return length;
}

/// A limit gives `unknown`, and any other failure is a fault of the engine.
void ask(const std::string& name, const std::function<Answer()>& solve, Comparison& comparison, const Budget& budget) {
  const auto start = std::chrono::steady_clock::now();
  Answer answer;
  try {
    answer = solve();
  } catch (const Undecided& limit) {
    budget.check();
    answer.reason = limit.what();
  } catch (const NotEncodable& limit) {
    answer.reason = limit.what();
  } catch (const InputError&) {
    throw;  // A timed model may show its fault only when it is explored.
  } catch (const std::bad_alloc&) {
    answer.reason = "out of memory";
  } catch (const std::exception& fault) {
    answer.reason = fault.what();
    if (!comparison.disagreement) comparison.disagreement = name + " failed: " + fault.what();
  }
  for (const Opinion& other : comparison.opinions) {
    if (comparison.disagreement || !surely_contradict(other.answer, answer)) continue;
    comparison.disagreement =
        other.engine + " says " + summary_of(other.answer) + ", but " + name + " says " + summary_of(answer);
  }
  comparison.opinions.push_back(
      {name, std::move(answer), std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()});
}

/// Returns whether there is a certificate, and throws if the checker rejects it.
bool check_certificate(const Problem& problem, const Answer& answer) {
  try {
    checker::check(problem.model, problem.question, certify(problem, answer), problem.budget);
    return true;
  } catch (const Undecided&) {
    problem.budget.check();
    return false;
  }
}

/// Solves, and checks a certificate for each answer.
class CertifyingOracle : public SolvingOracle {
 public:
  using SolvingOracle::SolvingOracle;

  Answer answer(checker::Subject subject, const Automaton& model, const Question& question) override {
    Answer found = SolvingOracle::answer(subject, model, question);
    all_certified = check_certificate(problem(model, question), found) && all_certified;
    return found;
  }

  bool all_certified = true;
};

/// Certifies the first definite answer, which all others are held against, and checks the certificate.
void verify_certificate(const Problem& problem, Comparison& comparison) {
  const auto definite = std::ranges::find_if(
      comparison.opinions, [](const Opinion& opinion) { return opinion.answer.verdict != Verdict::unknown; });
  if (definite == comparison.opinions.end() || comparison.disagreement) return;
  try {
    comparison.certified = check_certificate(problem, definite->answer);
  } catch (const Undecided&) {
    throw;
  } catch (const std::exception& fault) {
    comparison.disagreement = "the certificate for the answer of " + definite->engine + " fails: " + fault.what();
  }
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
  answer.least.visit(Cases{[&](const Threshold& least) { text += ", " + to_string(least); },
                           [&](const RealThreshold& least) {
                             text += least.is_never() ? ", never" : ", about " + to_decimal(least.bound());
                           },
                           [&](const Frontier& frontier) {
                             for (const Energy& energy : frontier) {
                               for (const Rational& x : energy)
                                 text += (&x == energy.data() ? ", (" : " ") + to_string(x);
                               text += ")";
                             }
                           }});
  return text;
}

Comparison CrossChecker::compare(const Automaton& model, Question question) {
  constexpr std::uint64_t most_rounds = 10'000;
  question.witness = true;
  Problem problem(model, std::move(question), {1, effort_.bounds}, budget_);
  if (!problem.question.steps) problem.question.steps = most_rounds;
  Comparison comparison;
  ask_engines(problem, Form::given, comparison);
  verify_certificate(problem, comparison);
  if (problem.question.marks.sets > 0) {
    const Unfolding plain = degeneralize(model, problem.question, budget_);
    const Problem unfolded(plain.model, plain.question, problem.settings, budget_);
    const std::size_t first = comparison.opinions.size();
    ask_engines(unfolded, Form::one_set, comparison);
    ask_z3(unfolded, first, comparison);
  } else if (!problem.question.is_game() ||
             (problem.question.objective == Objective::game && Features{}.cover(problem))) {
    ask_z3(problem, 0, comparison);
  } else if (!problem.model_class.game) {
    problem.question = problem.question.about_runs();
    ask_engines(problem, Form::as_runs, comparison);
  }
  return comparison;
}

void CrossChecker::ask_engines(const Problem& problem, Form form, Comparison& comparison) const {
  for (const Engine& engine : engines_) {
    if (!engine.takes(problem) ||
        (engine.use == EngineUse::reference && problem.model.state_count() > most_reference_states))
      continue;
    const auto solve_and_replay = [&] {
      Answer answer = engine.solve(problem);
      if (const auto* run = answer.witness.find<Witness>())
        replay(problem.model, problem.question.about_runs(), *run, budget_);
      if (form != Form::given) answer.states.reset();
      return answer;
    };
    constexpr std::array suffixes{"", " (one set)", " (as runs)"};
    ask(std::string(engine.name) + suffixes.at(static_cast<std::size_t>(form)), solve_and_replay, comparison, budget_);
  }
}

/// The references can only find runs. They are asked with the given energy or, failing that, just below the least.
Comparison CrossChecker::compare(const TimedSemantics& semantics, Question question) {
  constexpr int divisions = 12;
  question.witness = true;
  Comparison comparison;
  CertifyingOracle oracle({1, effort_.bounds}, "auto", false, budget_);
  ask(
      "reduction", [&] { return solve_timed(semantics, question, nullptr, oracle, false, budget_); }, comparison,
      budget_);
  comparison.certified = oracle.all_certified;
  if (const auto* least = comparison.opinions.front().answer.least.find<Threshold>();
      least != nullptr && !least->is_never() && *least != Threshold::always()) {
    question.energy =
        Energy{least->is_strict() ? least->bound() : std::max<Rational>(0, least->bound() - Rational(1, 1000))};
    if (!comparison.disagreement) return compare(semantics, std::move(question));
  }
  const auto only_yes = [](bool found, const std::string& reason) {
    Answer answer = Answer::unknown(found ? "" : reason);
    if (found) answer.verdict = Verdict::yes;
    return answer;
  };
  const auto grid = [&] {
    const auto [model, asked] = on_a_grid(semantics, question, divisions, budget_);
    return only_yes(solve(oracle.problem(model, asked)).verdict == Verdict::yes, "no run with delays in twelfths");
  };
  const auto bounded = [&] {
    TextStream script;
    write_timed_script(script, semantics, question, effort_.smt_steps, budget_);
    return only_yes(prover_.check(script.str()) == Satisfiability::sat,
                    "no witness found within " + std::to_string(effort_.smt_steps) + " edges");
  };
  ask("grid", grid, comparison, budget_);
  ask("z3-bounded", bounded, comparison, budget_);
  return comparison;
}

/// A bounded `unsat` is no verdict. It contradicts only a witness that is short enough.
void CrossChecker::ask_z3(const Problem& problem, std::size_t first, Comparison& comparison) {
  const auto bounded = [&] {
    TextStream script;
    smt::write_bounded(script, problem.model, problem.question, effort_.smt_steps, budget_);
    const Satisfiability result = prover_.check(script.str());
    Answer answer;
    if (result == Satisfiability::sat) answer.verdict = Verdict::yes;
    if (result == Satisfiability::unknown) answer.reason = "Z3 gave up";
    if (result != Satisfiability::unsat) return answer;
    for (const Opinion& opinion : std::span(comparison.opinions).subspan(first)) {
      const auto* run = opinion.answer.witness.find<Witness>();
      if (run != nullptr && !run->floor && length_of(run->prefix) + length_of(run->cycle) <= effort_.smt_steps) {
        throw std::logic_error("it finds no witness, though that of " + opinion.engine + " is short enough");
      }
    }
    return Answer::unknown("no witness within " + std::to_string(effort_.smt_steps) + " steps");
  };
  ask("z3-bounded", bounded, comparison, budget_);

  if (!effort_.horn || problem.question.objective != Objective::reach || problem.model_class.polynomial) return;
  const auto horn = [&] {
    TextStream script;
    smt::write_horn(script, problem.model, problem.question);
    const Satisfiability result = prover_.check(script.str());
    Answer answer = Answer::unknown(result == Satisfiability::unknown ? "Z3 gave up" : "");
    if (result != Satisfiability::unknown) answer.verdict = verdict_of(result == Satisfiability::unsat);
    return answer;
  };
  ask("z3-horn", horn, comparison, budget_);
}

}  // namespace ergon
