#include "algebra/bands/solve.hpp"
#include "algebra/graph/backward_search.hpp"
#include "algebra/solvers/solve.hpp"
#include "models/automaton/classify.hpp"

namespace ergon {
namespace {

/// Some capacity works, since a run that shows a yes stays bounded. Returns the least whole one.
Rational least_whole_capacity(const std::function<bool(const Rational&)>& works, const Rational& guess,
                              const Budget& budget) {
  Rational too_small = -1;
  Rational enough = guess;
  while (!works(enough)) too_small = std::exchange(enough, 2 * enough + (enough - guess) * (enough - guess) + 1);
  if (enough == guess && guess > 0 && !works(guess - 1)) return guess;
  while (enough - too_small > 1) {
    budget.note("a capacity of " + to_string(enough) + " works");
    const Rational middle = floor((too_small + enough) / 2);
    (works(middle) ? enough : too_small) = middle;
  }
  return enough;
}

/// Every need is whole and below the sum of all weights, so a larger battery is as good as an unbounded one.
Threshold for_integers(const Automaton& model, const Question& question, const Budget& budget) {
  const SearchGraph graph = backward_graph(model, question.accepting, budget);
  const auto suffices = [&](IntegerWeights::Need need) {
    return !need.is_never() && (!question.energy || need <= IntegerWeights::afforded_by(question.energy->front()));
  };
  // Where there is little choice, the battery has to hold the greatest need that any state has without a capacity.
  Question everywhere = question;
  everywhere.all_states = true;
  const IntegerWeights weights;
  const BackwardSearch<IntegerWeights> unbounded(graph, weights, everywhere, {}, budget);
  if (!suffices(unbounded.least(question.from))) return Threshold::never();
  std::int64_t guess = 0;
  for (StateId state = 0; state < model.state_count(); ++state) {
    if (!unbounded.least(state).is_never()) guess = std::max(guess, unbounded.least(state).bound());
  }
  const Rational plenty = Rational::power_of_two(59);
  return Threshold::at_least(least_whole_capacity(
      [&](const Rational& capacity) {
        return capacity >= plenty ||
               suffices(BackwardSearch<IntegerWeights>(graph, weights, question, IntegerWeights::afforded_by(capacity),
                                                       budget)
                            .least(question.from));
      },
      guess, budget));
}

OneOf<Threshold, Enclosed> for_polynomials(const Automaton& model, Question question, const Budget& budget) {
  const auto works = [&](const std::optional<Rational>& capacity) {
    question.capacity = capacity;
    return solve_by_graph(model, question, budget).verdict == Verdict::yes;
  };
  if (!works(std::nullopt)) return Threshold::never();
  const Rational whole = least_whole_capacity(works, 0, budget);
  if (whole == 0) return Threshold::always();
  // If every positive capacity works, no relative precision is ever reached.
  const Rational negligible = question.precision * Rational::power_of_two(-64);
  Enclosed range{whole - 1, whole};
  while (range.high - range.low > question.precision * range.high && range.high > negligible) {
    const Rational third = (range.high - range.low) / 3;
    const Rational middle = simplest_between(range.low + third, range.high - third);
    (works(middle) ? range.high : range.low) = middle;
  }
  return range;
}

}  // namespace

OneOf<Threshold, Enclosed> least_capacity(const Automaton& model, const Question& asked, const Budget& budget) {
  Question question = asked;
  question.witness = question.all_states = false;
  const ModelClass model_class = classify(model);
  if (!is_monotone(model_class, question))
    throw Unsupported("an edge of B can be disabled, so a larger battery may hurt, and there is no least capacity");
  if (question.is_game() && model_class.adversary_inf)
    throw Unsupported("the adversary has an 'inf' piece, and who chooses its amount is not defined");
  if (model_class.polynomial) return for_polynomials(model, question, budget);
  if (!question.is_game() && IntegerWeights::applies_to(model, 0)) return for_integers(model, question, budget);
  return least_capacity_by_bands(model, question, budget);
}

}  // namespace ergon
