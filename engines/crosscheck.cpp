#include "engines/crosscheck.hpp"

#include <chrono>

#include "checker/check.hpp"
#include "core/text_stream.hpp"
#include "encodings/machines/encoding.hpp"
#include "encodings/smt/scripts.hpp"
#include "encodings/temporal/product.hpp"
#include "encodings/timed/references.hpp"
#include "engines/certify/certify.hpp"
#include "engines/timed/solve.hpp"
#include "models/automaton/replay.hpp"
#include "models/automaton/transform.hpp"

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

/// An amount that the answer says is not enough, just below those that it leaves open. Nothing if it names none.
template <class Value>
std::optional<Rational> too_little(const Value& least) {
  Threshold low;
  if (const auto* exact = least.template find<Threshold>()) low = *exact;
  if (const auto* range = least.template find<Enclosed>()) low = Threshold::at_least(range->low);
  if (low.is_never() || low == Threshold::always()) return std::nullopt;
  return low.is_strict() ? low.bound() : std::max<Rational>(0, low.bound() - Rational(1, 1000));
}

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
  answer.least.visit(
      Cases{[&](const Threshold& least) { text += ", " + to_string(least); },
            [&](const Enclosed& range) { text += ", " + to_string(range.low) + " to " + to_string(range.high); },
            [&](const RealThreshold& least) {
              text += least.is_never() ? ", never" : ", about " + to_decimal(least.bound());
            },
            [&](const Frontier& frontier) {
              for (const Energy& energy : frontier) {
                for (const Rational& x : energy) text += (&x == energy.data() ? ", (" : " ") + to_string(x);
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

/// The references can only find runs. They are asked just outside the least amount, or the range that it lies in.
Comparison CrossChecker::compare(const TimedSemantics& semantics, Question question, bool seeks_capacity,
                                 Property* property) {
  question.witness = true;
  Comparison comparison;
  const auto estimate = [&] {
    const TimedQuestion asked{semantics, question, property, budget_};
    const Settings settings{1, {effort_.timed_states}};
    TimedOutcome outcome = solve_timed(asked, seeks_capacity, {settings, "auto", true});
    const Answer& answer = outcome.answer;
    const auto* proofs = outcome.evidence.find<Proofs>();
    if (proofs == nullptr || answer.verdict == Verdict::unknown) return answer;
    const CertificateReader certificate(Source("<certificate>", certificate_text({}, answer.verdict, *proofs)));
    const Answer proved = check_timed(asked, seeks_capacity, certificate);
    if (proved.verdict != answer.verdict || proved.least != answer.least ||
        proved.least_capacity != answer.least_capacity)
      throw std::logic_error("its certificate proves another answer");
    comparison.certified = true;
    return answer;
  };
  ask("reduction", estimate, comparison, budget_);

  const Answer answer = comparison.opinions.front().answer;
  const auto hold_against = [&](const std::string& what, const Question& asked, Verdict verdict) {
    Comparison part{{{"reduction", Answer::only(verdict)}}, {}};
    ask_references({semantics, asked, property, budget_}, part);
    for (Opinion& opinion : std::span(part.opinions).subspan(1)) {
      opinion.engine += what;
      comparison.opinions.push_back(std::move(opinion));
    }
    if (part.disagreement && !comparison.disagreement) comparison.disagreement = *part.disagreement + what;
  };
  const std::optional<Rational> capacity = too_little(answer.least_capacity);
  const std::optional<Rational> energy = too_little(answer.least);
  if (!capacity && !energy) hold_against("", question, answer.verdict);
  if (capacity) {
    question.capacity = capacity;
    hold_against(" with capacity " + to_string(*capacity), question, Verdict::no);
  }
  if (energy) {
    if (seeks_capacity) question.capacity = answer.battery();
    question.energy = Energy{*energy};
    hold_against(" with energy " + to_string(*energy), question, Verdict::no);
  }
  return comparison;
}

void CrossChecker::ask_references(const TimedQuestion& asked, Comparison& comparison) {
  const int divisions = asked.semantics.clock_count() == 1 ? 12 : 6;
  const auto only_yes = [](bool found, const std::string& reason) {
    Answer answer = Answer::unknown(found ? "" : reason);
    if (found) answer.verdict = Verdict::yes;
    return answer;
  };
  const auto grid = [&] {
    const auto [model, question] = on_a_grid(asked, divisions);
    // The band solver computes exactly only at a near tie, and growth gives long numbers.
    const char* engine = asked.network().has_growth() ? "bands" : "auto";
    return only_yes(solve(Problem(model, question, {1, effort_.bounds}, budget_), engine).verdict == Verdict::yes,
                    "no run with delays in steps of 1/" + std::to_string(divisions));
  };
  const auto bounded = [&] {
    TextStream script;
    write_timed_script(script, asked.semantics, asked.question, effort_.smt_steps, budget_);
    return only_yes(prover_.check(script.str()) == Satisfiability::sat,
                    "no witness found within " + std::to_string(effort_.smt_steps) + " edges");
  };
  ask("grid", grid, comparison, budget_);
  if (asked.property == nullptr) ask("z3-bounded", bounded, comparison, budget_);
}

/// A bounded `unsat` is no verdict. It contradicts only a witness that is short enough.
void CrossChecker::ask_z3(const Problem& problem, std::size_t first, Comparison& comparison) {
  // A script knows only the capacity of a single variable.
  const PartialEnergy& capacities = problem.question.capacities;
  const Automaton& model = capacities.empty() ? problem.model : with_capacities(problem.model, capacities);
  const auto bounded = [&] {
    TextStream script;
    smt::write_bounded(script, model, problem.question, effort_.smt_steps, budget_);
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
    smt::write_horn(script, model, problem.question);
    const Satisfiability result = prover_.check(script.str());
    Answer answer = Answer::unknown(result == Satisfiability::unknown ? "Z3 gave up" : "");
    if (result != Satisfiability::unknown) answer.verdict = verdict_of(result == Satisfiability::unsat);
    return answer;
  };
  ask("z3-horn", horn, comparison, budget_);
}

}  // namespace ergon
