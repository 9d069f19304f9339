#include "engines/certify/certify.hpp"

#include "algebra/bands/solve.hpp"
#include "checker/boxes.hpp"
#include "checker/check.hpp"
#include "checker/tables.hpp"
#include "models/automaton/transform.hpp"
#include "multidim/automata/survival.hpp"
#include "multidim/labels/solve.hpp"

namespace ergon {
namespace {

using checker::Evidence;

constexpr std::size_t few_configurations = 20'000;
constexpr std::size_t most_configurations = 2'000'000;

bool is_alone(const ModelClass& model, const Question& question) { return !question.is_game() || !model.game; }

/// Whether the band solver's stages are the evidence. They serve for more, but tables are smaller where they apply.
bool needs_stages(const ModelClass& model, const Question& question) {
  if (!model.is_battery() || !is_monotone(model, question) || (question.is_game() && model.adversary_inf)) return false;
  return model.flat ||
         (question.is_game() && (question.capacity || model.chance || question.objective == Objective::recur));
}

/// Whether an engine finds the least energies of all states, and the checker takes them as a table.
bool has_table(const ModelClass& model, const Question& question) {
  if (!model.is_one_dimensional() || (question.is_game() && question.capacity)) return false;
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
    if (needs_stages(problem_.model_class, question_)) return by_stages();
    if (answer_.statistics.engine == "antichains") return survival_evidence(problem_.model, question_, problem_.budget);
    if (has_table(problem_.model_class, question_)) {
      try {
        collect_by_table();
      } catch (const TooManySplits&) {
        return by_stages();
      }
    } else if (auto evidence = claims_a_failure() ? lassos_and_ideals(problem_) : std::nullopt) {
      return *std::move(evidence);
    } else if (!collect_by_labels()) {
      show_what_suffices();
      show_what_fails();
    }
    return std::move(evidence_);
  }

 private:
  Evidence by_stages() const {
    const bool claims_a_win = answer_.verdict == Verdict::yes || question_.all_states;
    return {stages_for(problem_.model, question_, Room::of(question_.capacity), claims_a_win, problem_.budget)};
  }

  Problem changed(const std::function<void(Question&)>& change) const {
    Problem other = problem_;
    change(other.question);
    return other;
  }

  std::size_t many_configurations() const {
    return std::min(most_configurations, problem_.settings.bounds.configurations);
  }
  bool is_plain_yes() const { return answer_.verdict == Verdict::yes && question_.energy && !question_.all_states; }

  bool collect_by_labels() {
    if (answer_.statistics.engine != "labels" || question_.objective != Objective::reach || is_plain_yes())
      return false;
    try {
      evidence_ = evidence_by_labels(problem_.model, question_, problem_.budget);
    } catch (const Undecided&) {
      problem_.budget.check();
      if (problem_.model_class.limits) throw;
    }
    return !evidence_.empty();
  }

  void add_win(StateId from, const Energy& energy) {
    const auto* known = answer_.witness.find<Witness>();
    if (from == question_.from && known != nullptr && known->energy == energy && alone_) {
      evidence_.emplace_back(checker::Run{from, *known});
      return;
    }
    Problem part = changed([&](Question& question) {
      question.from = from;
      question.energy = energy;
      question.fixed.clear();
      question.all_states = false;
      question.witness = true;
    });
    if (!alone_) {
      auto play = spell_out_strategy(part, true, many_configurations());
      if (!play) throw NoCertificate("the winning strategy is too large to spell out");
      evidence_.emplace_back(checker::Play{*std::move(play)});
      return;
    }
    part.question = part.question.about_runs();
    add_run(from, solve(part));
  }

  void add_run(StateId from, const Answer& answer) {
    const auto* run = answer.witness.find<Witness>();
    if (run == nullptr) throw NoCertificate("no engine gives a run for this answer");
    evidence_.emplace_back(checker::Run{from, *run});
  }

  void collect_by_table() {
    if (is_plain_yes() && !question_.is_game()) return add_win(question_.from, *question_.energy);
    const Answer* full = &answer_;
    Answer again;
    if (!answer_.states || (!alone_ && !answer_.witness)) {
      again = solve(changed([&](Question& question) {
        question.all_states = true;
        question.witness = !alone_;
      }));
      full = &again;
    }
    checker::Bounds bounds{table_of(*full)};
    if (bounds.table.empty()) throw NoCertificate("no engine finds the least energies of all states");
    if (!is_plain_yes()) bounds.is_needed = explain_table(problem_, *full, bounds.table);
    bounds.suffices = answer_.verdict == Verdict::yes || question_.all_states;
    if (bounds.suffices && question_.capacity) add_runs_for_battery(bounds);
    evidence_.emplace_back(std::move(bounds));
  }

  /// A gain proves nothing when the battery is bounded, so there are runs for the states of the table.
  void add_runs_for_battery(checker::Bounds& bounds) {
    const auto start_of = [&](StateId state) {
      return Energy{question_.capped(member(rational_part(bounds.table[state])))};
    };
    const RealThreshold& least = bounds.table[question_.from];
    if (!question_.all_states && !least.is_strict() && least.bound().plain() != nullptr) {
      bounds.suffices = false;
      return add_win(question_.from, start_of(question_.from));
    }
    for (StateId state = 0; state < bounds.table.size(); ++state) {
      if (!bounds.table[state].is_never()) add_win(state, start_of(state));
    }
  }

  static Frontier corners(const Threshold& least) {
    if (least.is_strict())
      throw NoCertificate(
          "an open bound has evidence only with one variable, and for polynomials only with slopes of at least 1");
    return least.is_never() ? Frontier{} : Frontier{{least.bound()}};
  }

  static Frontier corners(const Frontier& frontier) { return frontier; }
  static Frontier corners(const Enclosed& range) { return {{range.high}}; }
  static Frontier corners(const RealThreshold& /*least*/) {
    throw NoCertificate("an irrational bound has evidence only where all slopes are at least 1");
  }

  void show_what_suffices() {
    if (question_.energy && answer_.verdict == Verdict::yes) add_win(question_.from, *question_.energy);
    for (StateId state = 0; state < problem_.model.state_count(); ++state) {
      Frontier points;
      if (state == question_.from && !question_.energy)
        answer_.least.visit([&](const auto& least) { points = corners(least); });
      if (question_.all_states) answer_.states.visit([&](const auto& all) { points = corners(all[state]); });
      for (const Energy& point : points) add_win(state, point);
    }
    if (answer_.verdict != Verdict::yes || !evidence_.empty()) return;
    if (!is_monotone(problem_.model_class, question_))
      return add_win(question_.from, Energy(problem_.model.dimension()));
    add_run(question_.from,
            answer_.witness ? answer_ : solve(changed([](Question& question) { question.witness = true; })));
  }

  bool claims_a_failure() const {
    if (answer_.verdict == Verdict::no || question_.all_states) return true;
    return answer_.least && answer_.least != Least(Threshold::always()) &&
           answer_.least != Least(Frontier{Energy(problem_.model.dimension())});
  }

  void show_what_fails() {
    if (!claims_a_failure()) return;
    const bool is_plain_no = answer_.verdict == Verdict::no && !question_.all_states;
    const auto find_trap = [&](std::size_t most) {
      auto trap = is_plain_no && question_.energy ? spell_out_strategy(problem_, false, most) : std::nullopt;
      if (!trap) return false;
      evidence_.emplace_back(checker::Trap{*std::move(trap)});
      return true;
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
      Problem part(alone, question_.about_variable(variable), problem_.settings, problem_.budget);
      part.question.capacity.reset();
      if (!has_table(part.model_class, part.question)) continue;
      const Answer answer = solve(part);
      if (answer.verdict != Verdict::no) continue;
      evidence_ = Collector(part, answer).collect();
      std::get<checker::Bounds>(evidence_.back()).variable = variable;
      return true;
    }
    return false;
  }

  bool find_boxes() {
    const ModelClass& model = problem_.model_class;
    const bool is_game = question_.objective == Objective::game;
    if ((is_game ? !model.monotone : question_.objective != Objective::reach) || model.polynomial) return false;
    const Answer full = question_.all_states ? answer_ : solve(changed([](Question& question) {
      question.fixed.clear();
      question.all_states = true;
      question.witness = false;
    }));
    checker::Boxes boxes;
    if (const auto* thresholds = full.states.find<std::vector<Threshold>>()) {
      for (const Threshold& least : *thresholds) boxes.by_state.push_back({{least}});
    } else if (const auto* frontiers = full.states.find<std::vector<Frontier>>()) {
      for (const Frontier& frontier : *frontiers)
        std::ranges::transform(frontier, std::back_inserter(boxes.by_state.emplace_back()), checker::box_from);
    } else {
      return false;
    }
    evidence_.emplace_back(std::move(boxes));
    return true;
  }

  const Problem& problem_;
  const Question& question_;
  const Answer& answer_;
  bool alone_;  ///< There is no adversary.
  Evidence evidence_;
};

/// That no capacity outside `least` suffices.
Evidence evidence_below(Problem problem, const Threshold& least) {
  problem.question.all_states = problem.question.witness = false;
  const std::optional<Question> on_grid =
      least.is_strict() ? std::nullopt : checker::just_below(problem.model, problem.question, least.bound());
  if (!on_grid && problem.model_class.is_battery())
    return {stages_for(problem.model, problem.question, {least}, false, problem.budget)};
  problem.question.capacity = on_grid ? *on_grid->capacity : least.bound();
  return Collector(problem, Answer::only(Verdict::no)).collect();
}

}  // namespace

Question asking_for_evidence(const Automaton& model, Question question) {
  const ModelClass model_class = classify(model);
  if (needs_stages(model_class, question)) return question;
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
  if (!question.all_states) answer.states.reset();
  if (!question.witness) answer.witness.reset();
  return answer;
}

checker::Proof certify(const Problem& given, const Answer& answer) {
  Problem problem = given;
  problem.question = checker::as_checked(problem.model, problem.question);
  problem.question.witness = false;
  checker::Proof proof{as_asked(answer, problem.question), {}, {}};
  if (answer.verdict == Verdict::unknown) return proof;
  if (answer.least_capacity) problem.question.capacity = answer.battery();
  proof.evidence = Collector(problem, answer).collect();
  if (!answer.battery()) return proof;
  const auto* range = answer.least_capacity.find<Enclosed>();
  const Threshold least =
      range != nullptr ? Threshold(range->low, range->low > 0) : answer.least_capacity.get<Threshold>();
  if (least != Threshold::always()) proof.smaller_capacity = evidence_below(problem, least);
  if (least.is_strict() && range == nullptr)
    proof.every_capacity = {stages_for(problem.model, problem.question, {least, true}, true, problem.budget)};
  return proof;
}

}  // namespace ergon
