#include "engines/certify/certify.hpp"

#include "checker/boxes.hpp"
#include "checker/check.hpp"
#include "checker/tables.hpp"
#include "models/automaton/transform.hpp"

namespace ergon {
namespace {

using checker::Evidence;

constexpr std::size_t few_configurations = 20'000;
constexpr std::size_t most_configurations = 2'000'000;

bool is_alone(const ModelClass& model, const Question& question) { return !question.is_game() || !model.game; }

/// Whether an engine finds the least energies of all states, and the checker takes them as a table.
bool has_table(const ModelClass& model, const Question& question) {
  if (!model.is_one_dimensional()) return false;
  if (is_alone(model, question)) return true;
  return !model.polynomial && !model.adversary_inf && (question.objective == Objective::survive || model.monotone);
}

class Collector {
 public:
  Collector(const Problem& problem, const Answer& answer)
      : problem_(problem),
        question_(problem.question),
        answer_(answer),
        alone_(is_alone(problem.model_class, question_)) {}

  Evidence collect() && {
    if (has_table(problem_.model_class, question_)) {
      collect_by_table();
    } else {
      show_what_suffices();
      show_what_fails();
    }
    return std::move(evidence_);
  }

 private:
  Problem changed(const std::function<void(Question&)>& change) const {
    Problem other = problem_;
    change(other.question);
    return other;
  }

  std::size_t many_configurations() const {
    return std::min(most_configurations, problem_.settings.bounds.configurations);
  }
  bool is_plain_yes() const { return answer_.verdict == Verdict::yes && question_.energy && !question_.all_states; }

  void add_win(StateId from, const Energy& energy) {
    if (from == question_.from && answer_.witness && answer_.witness->energy == energy && alone_) {
      evidence_.runs.push_back({from, *answer_.witness});
      return;
    }
    Problem part = changed([&](Question& question) {
      question.from = from;
      question.energy = energy;
      question.all_states = false;
      question.witness = true;
    });
    if (!alone_) {
      auto play = spell_out_strategy(part, true, many_configurations());
      if (!play) throw NoCertificate("the winning strategy is too large to spell out");
      evidence_.plays.push_back(*std::move(play));
      return;
    }
    part.question = part.question.about_runs();
    std::optional<Witness> run = solve(part).witness;
    if (!run) throw NoCertificate("no engine gives a run for this answer");
    evidence_.runs.push_back({from, *std::move(run)});
  }

  void collect_by_table() {
    if (is_plain_yes() && !question_.is_game()) return add_win(question_.from, *question_.energy);
    const Answer* full = &answer_;
    Answer again;
    if ((answer_.states.empty() && answer_.real_states.empty()) || (!alone_ && !answer_.strategies)) {
      again = solve(changed([&](Question& question) {
        question.all_states = true;
        question.witness = !alone_;
      }));
      full = &again;
    }
    evidence_.table = table_of(*full);
    if (evidence_.table.empty()) throw NoCertificate("no engine finds the least energies of all states");
    if (!is_plain_yes()) explain_table(problem_, *full, evidence_);
    if (answer_.verdict == Verdict::no && !question_.all_states) return;
    evidence_.table_suffices = true;
    if (question_.capacity) add_runs_for_battery();
  }

  /// A gain proves nothing when the battery is bounded, so there are runs for the states of the table.
  void add_runs_for_battery() {
    const auto start_of = [&](StateId state) {
      return Energy{question_.capped(member(rational_part(evidence_.table[state])))};
    };
    const RealThreshold& least = evidence_.table[question_.from];
    if (!question_.all_states && !least.is_strict() && least.bound().plain() != nullptr) {
      evidence_.table_suffices = false;
      return add_win(question_.from, start_of(question_.from));
    }
    for (StateId state = 0; state < evidence_.table.size(); ++state) {
      if (!evidence_.table[state].is_never()) add_win(state, start_of(state));
    }
  }

  static Frontier corners(const Threshold& least) {
    if (least.is_strict()) throw NoCertificate("an open bound has evidence only where all slopes are at least 1");
    return least.is_never() ? Frontier{} : Frontier{{least.bound()}};
  }

  void show_what_suffices() {
    if (question_.energy && answer_.verdict == Verdict::yes) add_win(question_.from, *question_.energy);
    for (StateId state = 0; state < problem_.model.state_count(); ++state) {
      Frontier points;
      if (state == question_.from && !question_.energy)
        points = answer_.least ? corners(*answer_.least) : answer_.frontier.value_or(points);
      if (question_.all_states && !answer_.states.empty()) points = corners(answer_.states[state]);
      if (question_.all_states && !answer_.state_frontiers.empty()) points = answer_.state_frontiers[state];
      for (const Energy& point : points) add_win(state, point);
    }
    if (answer_.verdict != Verdict::yes || !evidence_.runs.empty() || !evidence_.plays.empty()) return;
    if (!is_monotone(problem_.model_class, question_))
      return add_win(question_.from, Energy(problem_.model.dimension()));
    const std::optional<Witness> run =
        answer_.witness ? answer_.witness : solve(changed([](Question& question) { question.witness = true; })).witness;
    if (!run) throw NoCertificate("no engine gives a run for this answer");
    evidence_.runs.push_back({question_.from, *run});
  }

  bool claims_a_failure() const {
    if (answer_.verdict == Verdict::no || question_.all_states) return true;
    if (answer_.least) return *answer_.least != Threshold::always();
    return answer_.frontier && *answer_.frontier != Frontier{Energy(problem_.model.dimension())};
  }

  void show_what_fails() {
    if (!claims_a_failure()) return;
    const bool is_plain_no = answer_.verdict == Verdict::no && !question_.all_states;
    const auto find_trap = [&](std::size_t most) {
      if (is_plain_no && question_.energy)
        evidence_.trap = spell_out_strategy(problem_, false, most).value_or(checker::Configurations{});
      return !evidence_.trap.empty();
    };
    if (find_trap(few_configurations) || (is_plain_no && find_projection()) || find_boxes() ||
        find_trap(many_configurations()))
      return;
    throw NoCertificate("the checker has no rule for why less energy fails in this class of model");
  }

  bool find_projection() {
    if (problem_.model.dimension() == 1 || question_.objective == Objective::game) return false;
    for (std::size_t variable = 0; variable < problem_.model.dimension(); ++variable) {
      const Automaton alone = projection(problem_.model, variable);
      Problem part(alone, question_, problem_.settings, problem_.budget);
      if (!has_table(part.model_class, part.question)) continue;
      if (question_.energy) part.question.energy = Energy{(*question_.energy)[variable]};
      const Answer answer = solve(part);
      if (answer.verdict != Verdict::no) continue;
      evidence_ = Collector(part, answer).collect();
      evidence_.variable = variable;
      return true;
    }
    return false;
  }

  bool find_boxes() {
    const ModelClass& model = problem_.model_class;
    const bool is_game = question_.objective == Objective::game;
    if ((is_game ? !model.monotone : question_.objective != Objective::reach) || model.polynomial) return false;
    const Answer full = question_.all_states ? answer_ : solve(changed([](Question& question) {
      question.all_states = true;
      question.witness = false;
    }));
    for (const Threshold& least : full.states) evidence_.boxes.push_back({{least}});
    for (const Frontier& frontier : full.state_frontiers)
      std::ranges::transform(frontier, std::back_inserter(evidence_.boxes.emplace_back()), checker::box_from);
    return !evidence_.boxes.empty();
  }

  const Problem& problem_;
  const Question& question_;
  const Answer& answer_;
  bool alone_;  ///< There is no adversary.
  Evidence evidence_;
};

Evidence evidence_below(Problem problem, const Rational& capacity) {
  constexpr std::int64_t bits = 128;
  problem.question.all_states = problem.question.witness = false;
  const std::optional<Question> on_grid = checker::just_below(problem.model, problem.question, capacity);
  problem.question.capacity = on_grid ? *on_grid->capacity : capacity - capacity * Rational::power_of_two(-bits);
  Answer no;
  no.verdict = Verdict::no;
  return Collector(problem, no).collect();
}

}  // namespace

Question asking_for_evidence(const Automaton& model, Question question) {
  const ModelClass model_class = classify(model);
  const bool alone = is_alone(model_class, question);
  if (!has_table(model_class, question)) {
    question.witness = question.witness || alone;
    return question;
  }
  question.witness = question.witness || !alone || question.energy || question.capacity;
  question.all_states = true;
  return question;
}

Answer as_asked(Answer answer, const Question& question) {
  if (!question.all_states) {
    answer.states.clear();
    answer.real_states.clear();
    answer.state_frontiers.clear();
  }
  if (!question.witness) {
    answer.witness.reset();
    answer.strategies.reset();
  }
  return answer;
}

checker::Proof certify(const Problem& problem, const Answer& answer) {
  Question claimed = problem.question;
  claimed.witness = false;
  checker::Proof proof{as_asked(answer, claimed), {}, {}};
  if (answer.verdict == Verdict::unknown) return proof;
  const std::optional<Threshold>& capacity = answer.least_capacity;
  if (!capacity || capacity->is_never()) {
    proof.evidence = Collector(problem, answer).collect();
    return proof;
  }
  if (capacity->is_strict()) throw NoCertificate("the checker has no rule for an open least capacity");
  Problem battery = problem;
  battery.question.capacity = capacity->bound();
  proof.evidence = Collector(battery, answer).collect();
  if (capacity->bound() > 0) proof.smaller_capacity = evidence_below(battery, capacity->bound());
  if (problem.model_class.additive) return proof;
  try {
    checker::check(problem.model, problem.question, proof, problem.budget);
  } catch (const checker::Rejection&) {
    throw NoCertificate("no one table is evidence against all smaller capacities");
  }
  return proof;
}

}  // namespace ergon
