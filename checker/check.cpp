#include "checker/check.hpp"

#include "checker/boxes.hpp"
#include "checker/configurations.hpp"
#include "checker/tables.hpp"
#include "models/automaton/replay.hpp"
#include "models/automaton/transform.hpp"

namespace ergon::checker {
namespace {

/// What a piece of evidence shows. The constructor checks it.
class Facts {
 public:
  Facts(const Automaton& model, const Question& question, const RealThreshold& overflow, const Evidence& evidence,
        const Budget& budget)
      : model_(model),
        class_(classify(model)),
        question_(question),
        evidence_(evidence),
        monotone_(is_monotone(class_, question)),
        winning_(model.state_count()) {
    check_runs(budget);
    for (const Configurations& play : evidence.plays) {
      if (!question.is_game()) reject("play-in-game", "a strategy is evidence only in a game");
      check_configurations(model, class_, question, play, true, budget);
      if (!play.empty()) winning_[play.front().state].push_back(play.front().energy);
    }
    if (!evidence.trap.empty()) check_configurations(model, class_, question, evidence.trap, false, budget);
    if (!evidence.boxes.empty()) check_boxes(model, class_, question, evidence.boxes, budget);
    if (evidence.table.empty()) return;
    if (model.dimension() == 1) {
      check_table(model, overflow, budget);
    } else {
      check_table(projection(model, evidence.variable), overflow, budget);
    }
  }

  bool suffices(StateId state, const Energy& energy) const {
    if (has_sufficient() && table_[state].contains(energy.front())) return true;
    return std::ranges::any_of(winning_[state], [&](const Energy& known) { return is_no_better(known, energy); });
  }

  bool suffices(StateId state, const RealThreshold& least) const {
    return least.is_never() || (has_sufficient() && table_[state] <= least) ||
           (monotone_ && model_.dimension() == 1 && by_runs(state) <= least);
  }

  bool is_discrete() const { return class_.is_discrete(); }

  bool something_suffices(StateId state) const {
    return !winning_[state].empty() || (has_sufficient() && !table_[state].is_never());
  }

  bool fails(StateId state, const Energy& energy) const {
    if (has_necessary() && !table_[state].contains(energy[evidence_.variable])) return true;
    // Over the naturals a fraction is allowed only where it does not help.
    Energy usable = energy;
    for (Rational& x : usable) x = class_.is_discrete() ? floor(x) : x;
    if (!evidence_.boxes.empty() && !is_inside(box_from(usable), evidence_.boxes[state])) return true;
    const Configurations& trap = evidence_.trap;
    return !trap.empty() && trap.front().state == state && is_no_better(energy, trap.front().energy);
  }

  /// Whether every energy outside `boxes` fails.
  bool is_needed(StateId state, const std::vector<Box>& boxes) const {
    Box rest(model_.dimension(), Threshold::always());
    if (has_necessary() && table_[state].is_never()) return true;
    if (is_inside(rest, boxes)) return true;
    return !evidence_.boxes.empty() &&
           std::ranges::all_of(evidence_.boxes[state], [&](const Box& box) { return is_inside(box, boxes); });
  }

  bool is_needed(StateId state, const RealThreshold& least) const {
    if (has_necessary() && table_[state] >= least) return true;
    const Rational* bound = least.bound().plain();
    if (least.is_never()) return is_needed(state, std::vector<Box>{});
    return model_.dimension() == 1 && bound != nullptr && is_needed(state, {{Threshold(*bound, least.is_strict())}});
  }

 private:
  bool has_sufficient() const { return evidence_.table_suffices && !table_.empty(); }
  bool has_necessary() const { return evidence_.table_is_needed && !table_.empty(); }

  bool is_no_better(const Energy& a, const Energy& b) const {
    return std::ranges::equal(a, b, [&](const Rational& x, const Rational& y) {
      return monotone_ ? question_.capped(x) <= question_.capped(y) : x == y;
    });
  }

  RealThreshold by_runs(StateId state) const {
    RealThreshold least;
    for (const Energy& energy : winning_[state])
      least = std::min(least, RealThreshold::at_least(question_.capped(energy.front())));
    return least;
  }

  void check_runs(const Budget& budget) {
    if (evidence_.runs.empty()) return;
    if (question_.is_game() && class_.game) reject("run-alone", "a run is no evidence against an adversary");
    Question question = question_.about_runs();
    question.energy.reset();
    for (const auto& [from, witness] : evidence_.runs) {
      question.from = from;
      try {
        replay(model_, question, witness, budget);
      } catch (const InvalidWitness& fault) {
        reject("run", fault.what());
      }
      winning_[from].push_back(witness.energy);
    }
  }

  void check_table(const Automaton& model, const RealThreshold& overflow, const Budget& budget) {
    const bool is_whole = model_.dimension() == 1;
    if (!classify(model).is_one_dimensional() ||
        (question_.is_game() && class_.adversary_inf && evidence_.table_suffices) ||
        (!is_whole && (evidence_.table_suffices || question_.objective == Objective::game)))
      reject("table-applies", "a table is no evidence about this class of model");
    const TableRules rules(model, question_, overflow, budget);
    table_ = rules.normalized(evidence_.table);
    if (evidence_.table_suffices) {
      Table shown(table_.size());
      for (StateId state = 0; state < table_.size() && monotone_; ++state) shown[state] = by_runs(state);
      rules.check_sufficient(table_, shown);
    }
    if (!evidence_.table_is_needed) return;
    std::size_t used = 0;
    rules.check_necessary(table_, evidence_, [&](StateId state) {
      if (used == evidence_.splits.size())
        reject("split", "an accepting cycle may fill the battery in " + model.name(state));
      return evidence_.splits[used++];
    });
  }

  const Automaton& model_;
  ModelClass class_;
  const Question& question_;
  const Evidence& evidence_;
  bool monotone_;
  std::vector<std::vector<Energy>> winning_;
  Table table_;
};

void check_verdict(const Facts& facts, const Question& question, Verdict verdict) {
  const StateId from = question.from;
  if (verdict == Verdict::yes &&
      !(question.energy ? facts.suffices(from, *question.energy) : facts.something_suffices(from)))
    reject("yes", "the evidence does not show that the initial energy suffices");
  if (verdict == Verdict::no &&
      !(question.energy ? facts.fails(from, *question.energy) : facts.is_needed(from, RealThreshold{})))
    reject("no", "the evidence does not show that the initial energy fails");
}

void check_least(const Facts& facts, const Automaton& model, StateId state, const RealThreshold& least) {
  if (!facts.suffices(state, least))
    reject("least-suffices", "the least energy of " + model.name(state) + " is not shown to suffice");
  if (!facts.is_needed(state, least))
    reject("least-needed", "less than the least energy of " + model.name(state) + " is not shown to fail");
}

void check_frontier(const Facts& facts, const Automaton& model, StateId state, const Frontier& frontier) {
  std::vector<Box> boxes;
  Frontier ascending = frontier;
  std::ranges::sort(ascending);
  for (const Energy& point : ascending) {
    if (facts.is_discrete() && !std::ranges::all_of(point, &Rational::is_integer))
      reject("whole-frontier",
             "the frontier of " + model.name(state) + " has a fraction, in a model over the naturals");
    if (!facts.suffices(state, point))
      reject("frontier-suffices", "a minimal energy of " + model.name(state) + " is not shown to suffice");
    if (is_inside(box_from(point), boxes))
      reject("frontier-minimal", "an energy on the frontier of " + model.name(state) + " is above another");
    boxes.push_back(box_from(point));
  }
  if (!facts.is_needed(state, boxes))
    reject("frontier-needed", "energies below the frontier of " + model.name(state) + " are not shown to fail");
}

void check_claim(const Automaton& model, const Question& question, const Proof& proof, const Budget& budget) {
  const Facts facts(model, question, overflow_of(question), proof.evidence, budget);
  const Answer& claim = proof.claim;
  check_verdict(facts, question, claim.verdict);
  if (claim.least) check_least(facts, model, question.from, to_real(*claim.least));
  if (claim.real_least) check_least(facts, model, question.from, *claim.real_least);
  if (claim.frontier) check_frontier(facts, model, question.from, *claim.frontier);
  for (StateId state = 0; state < model.state_count(); ++state) {
    budget.check();
    if (!claim.states.empty()) check_least(facts, model, state, to_real(claim.states[state]));
    if (!claim.real_states.empty()) check_least(facts, model, state, claim.real_states[state]);
    if (!claim.state_frontiers.empty()) check_frontier(facts, model, state, claim.state_frontiers[state]);
  }
}

}  // namespace

std::optional<Question> just_below(const Automaton& model, Question question, const Rational& capacity) {
  if (!classify(model).additive) return std::nullopt;
  Rational unit = common_unit(model);
  unit /= (capacity / unit).denominator();
  question.capacity = capacity - unit;
  return question;
}

void check(const Automaton& model, const Question& question, const Proof& proof, const Budget& budget) {
  const std::optional<Threshold>& capacity = proof.claim.least_capacity;
  if ((capacity || question.capacity) && (question.is_game() || !classify(model).is_one_dimensional()))
    reject("capacity-applies", "a capacity needs one player and one variable whose slopes are at least 1");
  if (!capacity) return check_claim(model, question, proof, budget);
  if (capacity->is_strict() || proof.claim.verdict != verdict_of(!capacity->is_never()))
    reject("capacity-verdict", "a least capacity is a closed bound with a yes, or 'never' with a no");
  Question battery = question;
  battery.capacity = capacity->is_never() ? std::nullopt : std::optional(capacity->bound());
  check_claim(model, battery, proof, budget);
  if (capacity->is_never() || capacity->bound() == 0) return;

  // Without a grid, the evidence is about a battery that holds everything below the bound, and so about all smaller.
  const std::optional<Question> on_grid = just_below(model, battery, capacity->bound());
  const Question& smaller = on_grid ? *on_grid : battery;
  const RealThreshold overflow = on_grid ? overflow_of(smaller) : to_real(*capacity);
  check_verdict(Facts(model, smaller, overflow, proof.smaller_capacity, budget), smaller, Verdict::no);
}

}  // namespace ergon::checker
