#include "algebra/bands/plan.hpp"

#include "models/automaton/repetition.hpp"
#include "models/automaton/replay.hpp"

namespace ergon {
namespace {

class Traveller {
 public:
  /// With `spare_passes`, each repeat ends clearly inside its goal, however near the start was to its own bound.
  Traveller(const Automaton& model, const Question& question, const Rational& energy, bool spare_passes,
            const Budget& budget)
      : model_(model),
        question_(question),
        budget_(budget),
        spare_passes_(spare_passes),
        energy_(question.capped(energy)) {}

  const Rational& energy() const { return energy_; }

  std::vector<Step> follow(const std::vector<Plan::Leg>& legs) {
    for (const auto& [hops, until] : legs) {
      if (!until) walk(hops);
      while (until && !until->contains(energy_)) pump(hops, *until);
      if (until && spare_passes_ && until->is_strict()) walk(hops);
    }
    return std::exchange(steps_, {});
  }

 private:
  void walk(const std::vector<Plan::Hop>& hops) {
    for (const auto& [edge, goal] : hops) {
      budget_.check();
      const Level next = model_.apply(model_.update(edge), energy_);
      if (!next.is_defined()) throw std::logic_error("a planned edge is disabled");
      // The step has its amount even where this energy needs none, since another pass of a cycle may.
      std::optional<Rational> amount;
      if (model_.has_choice(model_.update(edge)))
        amount = question_.capped(amount_for(model_.function_of(model_.update(edge)), goal));
      energy_ = next.is_finite() ? question_.capped(next.value()) : amount.value();
      steps_.push_back(Step::take(edge, std::move(amount)));
    }
  }

  /// The last pass stands alone, since it may meet a piece on which an amount has to be chosen.
  void pump(const std::vector<Plan::Hop>& hops, const Threshold& goal) {
    constexpr std::size_t longest_count = 1 << 19;
    std::vector<Step> body;
    for (const Plan::Hop& hop : hops) body.push_back(Step::take(hop.edge));
    std::optional<Repetition> flat;
    if (Repetition::is_needed(model_, body, 0)) flat.emplace(model_, body, 0, question_.capacity, budget_);
    const auto after = [&](const Rational& count) {
      bool exact = true;
      if (flat) return (*flat)(energy_, count, exact);
      const Step repeat = Step::repeat(count, body);
      return energy_after(model_, {&repeat, 1}, 0, energy_, budget_, question_.capacity);
    };
    Rational too_few = 0;
    Rational enough = 1;
    while (!after(enough).meets(goal)) {
      if (enough.bits() > longest_count) throw LimitReached("a loop has to be repeated too often to count");
      too_few = std::exchange(enough, enough * 2);
    }
    while (enough - too_few > 1) {
      const Rational middle = floor((too_few + enough) / 2);
      (after(middle).meets(goal) ? enough : too_few) = middle;
    }
    if (too_few > 1) {
      energy_ = after(too_few).value();
      steps_.push_back(Step::repeat(too_few, std::move(body)));
    }
    walk(hops);
  }

  const Automaton& model_;
  const Question& question_;
  const Budget& budget_;
  bool spare_passes_;
  Rational energy_;
  std::vector<Step> steps_;
};

bool is_valid(const Automaton& model, const Question& question, const Witness& witness, const Budget& budget) {
  try {
    replay(model, question, witness, budget);
    return true;
  } catch (const InvalidWitness&) {
    return false;
  }
}

}  // namespace

Rational amount_for(const Function& f, const Threshold& goal) {
  Rational amount = member(goal);
  for (const auto& [from, curve] : f.affine().pieces()) {
    if (curve.approached && curve.offset > goal.bound() && curve.offset <= amount)
      amount = (goal.bound() + curve.offset) / 2;
  }
  return amount;
}

/// The cycle is laid out for the least energy of the knot, and then serves for all. An open knot has no least. From
/// near enough to its bound, the cycle either needs no repeat and stays within it, or gets clear of the bound.
Witness carry_out(const Automaton& model, const Question& question, const Plan& plan, const Rational& energy,
                  const Budget& budget) {
  Traveller traveller(model, question, energy, false, budget);
  Witness witness{{energy}, traveller.follow(plan.prefix), {}};
  if (plan.cycle.empty()) return witness;
  const Rational arrival = traveller.energy();
  if (Traveller round = traveller; witness.cycle = round.follow(plan.cycle), round.energy() >= arrival) return witness;

  constexpr std::int64_t most_halvings = 1 << 20;
  for (std::int64_t halvings = 1; halvings <= most_halvings; halvings *= 2) {
    const Rational margin =
        plan.knot.is_strict() ? (arrival - plan.knot.bound()) * Rational::power_of_two(-halvings) : 0;
    const Rational start = plan.knot.bound() + margin;
    Traveller round(model, question, start, plan.knot.is_strict(), budget);
    witness.cycle = round.follow(plan.cycle);
    witness.floor = round.energy() >= start ? Threshold::at_least(start) : plan.knot;
    if (is_valid(model, question, witness, budget)) return witness;
    if (!plan.knot.is_strict()) break;
  }
  throw Unsupported("no single cycle was found that shows this answer");
}

}  // namespace ergon
