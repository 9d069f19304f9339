#include "models/automaton/replay.hpp"

#include <algorithm>

#include "models/automaton/pumping.hpp"
#include "models/automaton/repetition.hpp"

namespace ergon {
namespace {

/// What steps do to one variable.
struct Evaluation {
  const Automaton& model;
  std::size_t variable;
  const std::optional<Rational>& capacity;
  const Budget& budget;
  bool& exact;

  Level operator()(std::span<const Step> steps, const Rational& start) const {
    Level level(start);
    for (const Step& step : steps) {
      budget.check();
      if (!level.is_finite()) break;
      const Rational before = level.value();
      level = step.is_repeat() ? repeat(step, before) : model.apply(model.update(step.action().edge, variable), level);
      if (level.is_finite() && !step.is_repeat() && model.is_polynomial(model.update(step.action().edge, variable)))
        shorten(level, before);
      if (level.is_choice() && !step.is_repeat() && step.action().to)
        level = Level(*step.action().to) < level ? Level(*step.action().to) : Level::undefined();
      if (capacity) level = std::min(level, Level(*capacity));
    }
    return level;
  }

  /// Each squaring doubles the length of a number, so long ones are replaced by lower bounds. They keep nearly all of a
  /// step's gain, however small.
  void shorten(Level& level, const Rational& before) const {
    constexpr std::size_t longest_denominator = 4096;
    constexpr std::int64_t largest_exponent = 1 << 19;
    if (level.value().bits() <= longest_denominator) return;
    Level shorter(std::min(level.value(), Rational::power_of_two(largest_exponent)));
    if (shorter.value().denominator().bits() > std::max(longest_denominator, before.denominator().bits())) {
      const Rational scale = shorter.value() > before ? std::min<Rational>(1, shorter.value() - before) : 1;
      shorter = Level(round_down(shorter.value(), scale, longest_denominator / 2));
    }
    exact = exact && shorter == level;
    level = std::move(shorter);
  }

  /// With a capacity, a pass gives the lesser of what it would without one and what it gives from a full battery.
  Level repeat(const Step& step, const Rational& start) const {
    if (Repetition::is_needed(model, step.body(), variable))
      return Repetition(model, step.body(), variable, capacity, budget)(start, step.count(), exact);
    const std::optional<Rational> no_capacity;
    const Evaluation uncapped{model, variable, no_capacity, budget, exact};
    Level first = capacity ? (*this)(step.body(), start) : Level(start);
    if (!first.is_finite()) return first;
    Pumping pumping([&](const Rational& x) { return uncapped(step.body(), x); }, first.value(), budget);
    if (!pumping.run(capacity ? step.count() - 1 : step.count())) return Level::undefined();
    exact = exact && pumping.is_exact();
    return capacity ? std::min(pumping.level(), (*this)(step.body(), *capacity)) : pumping.level();
  }
};

class Replay {
 public:
  Replay(const Automaton& model, const Question& question, const Energy& energy, const Budget& budget)
      : model_(model), question_(question), budget_(budget), at_{question.from, question.capped(energy)} {}

  const Position& position() const { return at_; }
  /// Whether the last steps that were run test the variable for zero.
  bool tested(std::size_t variable) const { return tested_[variable]; }

  /// Returns whether the steps meet every acceptance set.
  bool run(const std::vector<Step>& steps, const std::string& part, const ReplayObserver& observe) {
    marks_ = 0;
    tested_.assign(model_.dimension(), false);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      try {
        follow(steps[i]);
        check_zero_test(steps[i]);
        for (std::size_t variable = 0; variable < model_.dimension(); ++variable) {
          const Level next = Evaluation{model_, variable, question_.capacity_of(variable), budget_, at_.exact}(
              {&steps[i], 1}, at_.energy[variable]);
          if (!next.is_finite()) refuse(steps[i], variable, next);
          at_.energy[variable] = next.value();
        }
      } catch (const InvalidWitness& fault) {
        throw InvalidWitness("step " + std::to_string(i + 1) + " of the " + part + ": " + fault.what());
      }
      if (observe) observe(steps[i], at_);
    }
    return marks_ == question_.all_marks();
  }

 private:
  /// Pumping relies on gains that never fall, and Repetition on affine pieces.
  void check_repeatable(const std::vector<Step>& body) const {
    for (std::size_t variable = 0; variable < model_.dimension(); ++variable) {
      const bool may_be_flat = Repetition::is_needed(model_, body, variable);
      for_each_action(body, [&](const Take& take) {
        if (model_.zero_test(take.edge)) throw InvalidWitness("a zero test cannot stand in a repeat");
        if (!may_be_flat && model_.is_flat(model_.update(take.edge, variable)))
          throw InvalidWitness("a flat function cannot stand in one repeat with a polynomial or another repeat");
      });
    }
  }

  void check_zero_test(const Step& step) {
    const auto variable = step.is_repeat() ? std::nullopt : model_.zero_test(step.action().edge);
    if (!variable) return;
    if (at_.energy[*variable] != 0) refuse(step, *variable, Level::undefined());
    tested_[*variable] = true;
  }

  /// Moves the state, whatever the energy.
  void follow(const Step& step) {
    if (step.is_repeat()) {
      if (!step.count().is_integer() || step.count() < 1) throw InvalidWitness("a repeat needs a positive whole count");
      const StateId start = at_.state;
      for (const Step& inner : step.body()) follow(inner);
      check_repeatable(step.body());
      if (step.count() > 1 && at_.state != start) throw InvalidWitness("the repeated steps are no cycle");
      return;
    }
    if (step.action().edge >= model_.edge_count() || model_.edge(step.action().edge).source != at_.state) {
      throw InvalidWitness("edge " + std::to_string(step.action().edge) + " does not leave " + model_.name(at_.state));
    }
    if (step.action().to && *step.action().to < 0) throw InvalidWitness("the chosen energy is negative");
    at_.state = model_.edge(step.action().edge).target;
    marks_ |= question_.marks_of(step.action().edge, at_.state);
  }

  [[noreturn]] void refuse(const Step& step, std::size_t variable, const Level& result) const {
    const std::string where = " with " + model_.variables()[variable] + " = " + to_string(at_.energy[variable]);
    if (step.is_repeat())
      throw InvalidWitness("the steps cannot be repeated " + to_string(step.count()) + " times" + where);
    throw InvalidWitness("edge " + std::to_string(step.action().edge) +
                         (result.is_choice() ? " needs a choice of energy" : " is disabled") + where);
  }

  const Automaton& model_;
  const Question& question_;
  const Budget& budget_;
  Position at_;
  std::uint64_t marks_ = 0;
  std::vector<bool> tested_;
};

/// Functions never fall, so the least energy within the floor stands for all. An open floor has no least, and is
/// pulled backward through the cycle.
void check_floor(const Automaton& model, const Question& question, const Witness& witness, const Rational& start,
                 const Budget& budget) {
  const Threshold& floor = *witness.floor;
  if (model.dimension() != 1 || model.has_zero_tests())
    throw InvalidWitness("a floor is for a model with one variable");
  if (floor < Threshold::always() || !floor.contains(start))
    throw InvalidWitness("the cycle does not begin within its floor");
  bool holds = !floor.is_strict() &&
               energy_after(model, witness.cycle, 0, floor.bound(), budget, question.capacity).meets(floor);
  if (floor.is_strict() && std::ranges::none_of(witness.cycle, &Step::is_repeat)) {
    Threshold need = floor;
    for (auto step = witness.cycle.rbegin(); step != witness.cycle.rend(); ++step) {
      budget.check();
      const bool fits = !question.capacity || need.contains(*question.capacity);
      need = fits ? model.preimage(model.update(step->action().edge), need) : Threshold::never();
    }
    holds = need <= floor;
  }
  if (!holds) throw InvalidWitness("a pass of the cycle may end below its floor");
}

}  // namespace

Level energy_after(const Automaton& model, std::span<const Step> steps, std::size_t variable, const Rational& start,
                   const Budget& budget, const std::optional<Rational>& capacity) {
  bool exact = true;
  return Evaluation{model, variable, capacity, budget, exact}(steps, start);
}

void replay(const Automaton& model, const Question& question, const Witness& witness, const Budget& budget,
            const ReplayObserver& observe) {
  if (witness.energy.size() != model.dimension() ||
      std::ranges::any_of(witness.energy, [](const Rational& x) { return x < 0; })) {
    throw InvalidWitness("the run needs one non-negative initial energy for each variable");
  }
  if (witness.energy != question.energy.value_or(question.with_fixed(witness.energy))) {
    throw InvalidWitness("the run does not start with the given energy");
  }
  Replay run(model, question, witness.energy, budget);
  run.run(witness.prefix, "prefix", observe);
  const Position start = run.position();
  if (question.objective == Objective::reach) {
    if (!question.accepting[start.state]) throw InvalidWitness("the run does not end in an accepting state");
    return;
  }
  if (!run.run(witness.cycle, "cycle", observe)) throw InvalidWitness("the cycle visits no accepting state");
  if (run.position().state != start.state) throw InvalidWitness("the cycle does not end where it began");
  if (witness.floor) return check_floor(model, question, witness, start.energy.front(), budget);
  for (std::size_t variable = 0; variable < model.dimension(); ++variable) {
    const Rational gain = run.position().energy[variable] - start.energy[variable];
    if (gain < 0) throw InvalidWitness("the cycle returns with less energy");
    if (gain > 0 && run.tested(variable)) throw InvalidWitness("the cycle raises a counter that it tests for zero");
  }
}

}  // namespace ergon
