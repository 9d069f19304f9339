#include "checker/check.hpp"

#include "checker/boxes.hpp"
#include "checker/configurations.hpp"
#include "checker/rankings.hpp"
#include "checker/stages.hpp"
#include "checker/tables.hpp"
#include "models/automaton/replay.hpp"
#include "models/automaton/transform.hpp"

namespace ergon::checker {
namespace {

/// What a piece of evidence shows. The constructor checks it.
class Facts {
 public:
  Facts(const Automaton& model, const Question& question, Room room, const Evidence& evidence, const Budget& budget)
      : model_(model),
        class_(classify(model)),
        question_(question),
        room_(std::move(room)),
        budget_(budget),
        monotone_(is_monotone(class_, question)),
        winning_(model.state_count()) {
    for (const Argument& argument : evidence) std::visit([&](const auto& each) { learn(each); }, argument);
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
    const auto fits = [&](const Energy& known) { return is_no_better(known, question_.with_fixed(known)); };
    return std::ranges::any_of(winning_[state], fits) || (has_sufficient() && !table_[state].is_never());
  }

  bool fails(StateId state, const Energy& energy) const {
    if (has_necessary() && !table_[state].contains(energy[variable_])) return true;
    if (losses_ && losses_->holds(state, energy)) return true;
    // Over the naturals a fraction is allowed only where it does not help.
    Energy usable = question_.capped(energy);
    for (Rational& x : usable) x = class_.is_discrete() ? floor(x) : x;
    if (boxes_ != nullptr && !is_inside(box_from(usable), boxes_->by_state[state])) return true;
    return trapped_ != nullptr && trapped_->state == state && is_no_better(energy, trapped_->energy);
  }

  /// Whether every energy outside `boxes` fails.
  bool is_needed(StateId state, const std::vector<Box>& boxes) const {
    if (losses_ && losses_->holds_all_outside(state, boxes)) return true;
    Box rest(model_.dimension(), Threshold::always());
    const std::optional<Rational> most = question_.most_at_start(variable_);
    if (has_necessary() &&
        (table_[state].is_never() || (!question_.fixed.empty() && most && !table_[state].contains(*most))))
      return true;
    const auto is_claimed = [&](Box box) {
      for (std::size_t i = 0; i < box.size(); ++i) {
        const bool is_fixed = !question_.fixed.empty() && question_.fixed[i];
        if ((is_fixed || question_.capacity_of(i)) &&
            !box[i].contains(is_fixed ? *question_.most_at_start(i) : *question_.capacity_of(i)))
          return true;
        if (is_fixed) box[i] = Threshold::at_least(*question_.fixed[i]);
      }
      return is_inside(box, boxes);
    };
    return is_claimed(rest) || (boxes_ != nullptr && std::ranges::all_of(boxes_->by_state[state], is_claimed));
  }

  bool is_needed(StateId state, const RealThreshold& least) const {
    if (has_necessary() && table_[state] >= least) return true;
    const Rational* bound = least.bound().plain();
    if (least.is_never()) return is_needed(state, std::vector<Box>{});
    return model_.dimension() == 1 && bound != nullptr && is_needed(state, {{Threshold(*bound, least.is_strict())}});
  }

 private:
  bool has_sufficient() const { return table_suffices_; }
  bool has_necessary() const { return table_is_needed_; }

  bool is_no_better(const Energy& a, const Energy& b) const {
    return std::ranges::equal(question_.capped(a), question_.capped(b),
                              [&](const Rational& x, const Rational& y) { return monotone_ ? x <= y : x == y; });
  }

  RealThreshold by_runs(StateId state) const {
    RealThreshold least;
    for (const Energy& energy : winning_[state])
      least = std::min(least, RealThreshold::at_least(question_.capped(energy.front())));
    return least;
  }

  void learn(const Run& run) {
    if (question_.is_game() && class_.game) reject("run-alone", "a run is no evidence against an adversary");
    if (!about_runs_) {
      about_runs_.emplace(question_.about_runs()).energy.reset();
      about_runs_->fixed.clear();
    }
    about_runs_->from = run.from;
    try {
      replay(model_, *about_runs_, run.witness, budget_);
    } catch (const InvalidWitness& fault) {
      reject("run", fault.what());
    }
    winning_[run.from].push_back(run.witness.energy);
  }

  void learn(const Play& play) {
    require_plain_game();
    if (!question_.is_game()) reject("play-in-game", "a strategy is evidence only in a game");
    const Configurations& all = play.configurations;
    check_configurations(model_, class_, question_, all, true, budget_);
    for (const Configuration& at : all) winning_[at.state].push_back(at.energy);
  }

  void learn(const Trap& trap) {
    require_plain_game();
    check_configurations(model_, class_, question_, trap.configurations, false, budget_);
    if (!trap.configurations.empty()) trapped_ = trap.configurations.data();
  }

  void learn(const Boxes& boxes) {
    if (question_.is_game() || model_.dimension() == 1) require_plain_game();
    check_boxes(model_, class_, question_, boxes.by_state, budget_);
    boxes_ = &boxes;
  }

  void learn(const Ideals& ideals) {
    require_plain_game();
    losses_.emplace(model_, class_, question_, ideals, budget_);
  }

  void learn(const Bounds& bounds) {
    require_plain_game();
    if (model_.dimension() == 1) {
      check_table(model_, bounds);
    } else {
      check_table(projection(model_, bounds.variable), bounds);
    }
    variable_ = bounds.variable;
    table_suffices_ = bounds.suffices;
    table_is_needed_ = bounds.is_needed.has_value();
  }

  void learn(const Stages& stages) {
    if (!class_.is_battery() || !monotone_ || (question_.is_game() && class_.adversary_inf))
      reject("stages-apply", "stages are evidence only about a monotone model with one variable and affine pieces");
    table_.clear();
    std::ranges::transform(check_stages(model_, question_, room_, stages, budget_), std::back_inserter(table_),
                           to_real);
    variable_ = 0;
    table_suffices_ = !stages.descents.empty();
    table_is_needed_ = true;
  }

  void require_plain_game() const {
    if (class_.limits || question_.objective == Objective::recur || (question_.is_game() && class_.chance))
      reject("needs-stages", "only stages are evidence about chance, a Büchi game or a 'below' piece");
  }

  void check_table(const Automaton& model, const Bounds& bounds) {
    const bool is_whole = model_.dimension() == 1;
    if (!classify(model).is_one_dimensional() || (question_.is_game() && question_.capacity) ||
        (question_.is_game() && class_.adversary_inf && bounds.suffices) ||
        (!is_whole && (bounds.suffices || question_.objective == Objective::game)))
      reject("table-applies", "a table is no evidence about this class of model");
    const TableRules rules(model, question_, to_real(room_.limit), budget_);
    table_ = rules.normalized(bounds.table);
    if (bounds.suffices) {
      Table shown(table_.size());
      for (StateId state = 0; state < table_.size() && monotone_; ++state) shown[state] = by_runs(state);
      rules.check_sufficient(table_, shown);
    }
    if (!bounds.is_needed) return;
    std::size_t used = 0;
    rules.check_necessary(table_, *bounds.is_needed, [&](StateId state) {
      if (used == bounds.is_needed->splits.size())
        reject("split", "an accepting cycle may fill the battery in " + model.name(state));
      return bounds.is_needed->splits[used++];
    });
  }

  const Automaton& model_;
  ModelClass class_;
  const Question& question_;
  Room room_;
  const Budget& budget_;
  bool monotone_;
  std::vector<std::vector<Energy>> winning_;
  std::optional<Question> about_runs_;
  // The arguments that have been checked.
  const Configuration* trapped_ = nullptr;
  const Boxes* boxes_ = nullptr;
  std::optional<Losses> losses_;
  Table table_;
  std::size_t variable_ = 0;
  bool table_suffices_ = false;
  bool table_is_needed_ = false;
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

void check_frontier(const Facts& facts, const Automaton& model, const Question& question, StateId state,
                    const Frontier& frontier) {
  std::vector<Box> boxes;
  Frontier ascending = frontier;
  std::ranges::sort(ascending);
  for (const Energy& point : ascending) {
    if (facts.is_discrete() && !std::ranges::all_of(point, &Rational::is_integer))
      reject("whole-frontier",
             "the frontier of " + model.name(state) + " has a fraction, in a model over the naturals");
    if (point != question.with_fixed(point))
      reject("frontier-fixed", "a minimal energy of " + model.name(state) + " does not have the fixed values");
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
  const Facts facts(model, question, Room::of(question.capacity), proof.evidence, budget);
  const Answer& claim = proof.claim;
  check_verdict(facts, question, claim.verdict);
  const auto check_state =
      Cases{[&](StateId state, const Threshold& least) { check_least(facts, model, state, to_real(least)); },
            [&](StateId state, const RealThreshold& least) { check_least(facts, model, state, least); },
            [](StateId /*state*/, const Enclosed& /*range*/) { throw std::logic_error("no proof claims a range"); },
            [&](StateId state, const Frontier& frontier) { check_frontier(facts, model, question, state, frontier); }};
  claim.least.visit([&](const auto& least) { check_state(question.from, least); });
  claim.states.visit([&](const auto& all) {
    for (StateId state = 0; state < model.state_count(); ++state) {
      budget.check();
      check_state(state, all[state]);
    }
  });
}

}  // namespace

std::optional<Question> just_below(const Automaton& model, Question question, const Rational& capacity) {
  if (!classify(model).additive) return std::nullopt;
  Rational unit = common_unit(model);
  unit /= (capacity / unit).denominator();
  question.capacity = capacity - unit;
  return question;
}

Question as_checked(const Automaton& model, const Question& question) {
  return question.objective == Objective::recur && !classify(model).game ? question.about_runs() : question;
}

void check(const Automaton& model, const Question& asked, const Proof& proof, const Budget& budget) {
  Question question = as_checked(model, asked);
  const Answer& claim = proof.claim;
  const ModelClass model_class = classify(model);
  const bool takes_capacity = model_class.is_battery() || (model_class.is_one_dimensional() && !question.is_game());
  if (claim.least_capacity ? !takes_capacity || !is_monotone(model_class, question)
                           : question.capacity && !takes_capacity)
    reject("capacity-applies", "a single capacity needs one variable, and a least capacity a monotone model");
  if (!claim.least_capacity) return check_claim(model, question, proof, budget);
  question.capacity = claim.battery();
  if (claim.verdict != verdict_of(question.capacity.has_value()))
    reject("capacity-verdict", "a least capacity is a bound with a yes, or 'never' with a no");
  check_claim(model, question, proof, budget);
  if (!question.capacity) return;

  // All capacities outside `least` have to fail.
  const auto* range = claim.least_capacity.find<Enclosed>();
  const Threshold least =
      range != nullptr ? Threshold(range->low, range->low > 0) : claim.least_capacity.get<Threshold>();
  if (least.is_strict() && range == nullptr) {
    if (proof.every_capacity.size() != 1 || !std::holds_alternative<Stages>(proof.every_capacity.front()))
      reject("open-capacity", "an open least capacity needs stages that use no higher need");
    check_verdict(Facts(model, question, {least, true}, proof.every_capacity, budget), question, Verdict::yes);
  }
  if (least == Threshold::always()) return;
  // Without a grid, the evidence is about a battery that holds everything below the bound, and so about all smaller.
  question.capacity = least.bound();
  const std::optional<Question> on_grid = least.is_strict() ? std::nullopt : just_below(model, question, least.bound());
  const Question& smaller = on_grid ? *on_grid : question;
  check_verdict(
      Facts(model, smaller, on_grid ? Room::of(smaller.capacity) : Room{least}, proof.smaller_capacity, budget),
      smaller, Verdict::no);
}

}  // namespace ergon::checker
