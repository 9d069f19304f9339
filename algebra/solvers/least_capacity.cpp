#include "algebra/graph/backward_search.hpp"
#include "algebra/graph/weights.hpp"
#include "algebra/solvers/solve.hpp"
#include "models/automaton/classify.hpp"

namespace ergon {
namespace {

/// `value + tilt * ε`, for an ε below every positive rational. It lets the search run just beside a capacity.
struct Perturbed {
  Rational value;
  Rational tilt;

  Perturbed() = default;
  template <std::convertible_to<Rational> Value>
  // NOLINTNEXTLINE(google-explicit-constructor): a rational is one without a tilt.
  Perturbed(Value real, Rational epsilons = 0) : value(std::move(real)), tilt(std::move(epsilons)) {}
  explicit operator Rational() const { return value; }

  friend Perturbed operator+(const Perturbed& a, const Perturbed& b) { return {a.value + b.value, a.tilt + b.tilt}; }
  friend Perturbed operator-(const Perturbed& a, const Perturbed& b) { return {a.value - b.value, a.tilt - b.tilt}; }
  friend Perturbed operator*(const Perturbed& a, const Rational& factor) { return {a.value * factor, a.tilt * factor}; }
  friend Perturbed operator/(const Perturbed& a, const Rational& divisor) {
    return {a.value / divisor, a.tilt / divisor};
  }
  friend std::strong_ordering operator<=>(const Perturbed&, const Perturbed&) = default;
};

using PerturbedFunction = BasicEnergyFunction<BasicAffine<Perturbed>>;

PerturbedFunction perturbed(const EnergyFunction& f) {
  const auto convert = [](const Threshold& u) {
    return u.is_never() ? PerturbedFunction::Threshold{} : PerturbedFunction::Threshold(u.bound(), u.is_strict());
  };
  std::vector<PerturbedFunction::Piece> pieces;
  for (const auto& [from, curve] : f.pieces()) pieces.push_back({convert(from), {curve.slope, curve.offset}});
  return PerturbedFunction({std::move(pieces), convert(f.unbounded_from())});
}

class CapacitySearch {
 public:
  CapacitySearch(const Automaton& model, Question question, const Budget& budget)
      : model_(model),
        question_(std::move(question)),
        budget_(budget),
        graph_(backward_graph(model, question_.accepting, budget)) {
    question_.witness = question_.all_states = false;
    for (const Function& f : model.functions()) functions_.push_back(perturbed(f.energy_function()));
  }

  /// A run that shows a yes stays bounded, so some capacity works if none at all does. With integer weights the least
  /// is whole. Otherwise it is rational, and it is the simplest fraction in a short enough interval around it.
  Threshold find() const {
    if (!works(std::nullopt)) return Threshold::never();
    Rational too_small = -1;
    Rational enough = 0;
    while (!works(enough)) too_small = std::exchange(enough, enough < 2 ? enough + 1 : enough * enough);
    while (enough - too_small > 1) {
      budget_.note("a capacity of " + to_string(enough) + " works");
      const Rational middle = floor((too_small + enough) / 2);
      (works(middle) ? enough : too_small) = middle;
    }
    if (enough == 0 || model_.functions().empty()) return Threshold::at_least(enough);
    while (true) {
      if (!works_beside(enough, -1)) return Threshold::at_least(enough);
      if (works_beside(too_small, 1)) return Threshold::above(too_small);
      for (const bool simplest : {false, true}) {
        const Rational third = (enough - too_small) / 3;
        const Rational middle = simplest ? simplest_between(too_small + third / 1024, enough - third / 1024)
                                         : simplest_between(too_small + third, enough - third);
        (works(middle) ? enough : too_small) = middle;
      }
    }
  }

 private:
  template <class Weights>
  bool works(const Weights& weights, const typename Weights::Need& limit) const {
    const auto need = BackwardSearch<Weights>(graph_, weights, question_, limit, budget_).least(question_.from);
    return !need.is_never() && (!question_.energy || need <= Weights::afforded_by(question_.energy->front()));
  }

  bool works(const std::optional<Rational>& capacity) const {
    if (IntegerWeights::applies_to(model_, capacity.value_or(0))) {
      return works(IntegerWeights{}, capacity ? IntegerWeights::afforded_by(*capacity) : IntegerWeights::Need{});
    }
    return capacity ? works_beside(*capacity, 0) : works(weights(), {});
  }

  bool works_beside(const Rational& capacity, int tilt) const {
    return works(weights(), PerturbedFunction::Threshold::at_least({capacity, tilt}));
  }

  FunctionWeights<PerturbedFunction> weights() const { return FunctionWeights<PerturbedFunction>(functions_); }

  const Automaton& model_;
  Question question_;
  const Budget& budget_;
  SearchGraph graph_;
  std::vector<PerturbedFunction> functions_;
};

}  // namespace

Threshold least_capacity(const Automaton& model, const Question& question, const Budget& budget) {
  if (classify(model).polynomial) throw Unsupported("no engine finds the least capacity for polynomial functions");
  return CapacitySearch(model, question, budget).find();
}

}  // namespace ergon
