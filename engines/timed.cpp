#include "engines/timed.hpp"

#include "algebra/solvers/solve.hpp"
#include "encodings/timed/reduction.hpp"

namespace ergon {
namespace {

/// Solves a timed question at several precisions.
class TimedSolver {
 public:
  TimedSolver(const TimedSemantics& semantics, const Question& question, Property* property, Oracle& oracle,
              bool varies_capacity, const Budget& budget)
      : semantics_(semantics),
        question_(question),
        property_(property),
        oracle_(oracle),
        budget_(budget),
        varies_capacity_(varies_capacity),
        capped_(question.capacity || varies_capacity),
        tracks_delay_(property != nullptr && std::ranges::count(property->propositions(), time_passed) > 0) {}

  Answer solve() {
    if (semantics_.clock_count() > 1 || semantics_.network().has_growth())
      return Answer::unknown("no engine takes several clocks or growth");
    Answer below = underestimate(Precision::corners);
    if (obstacle_.empty() || settles(below)) return below;
    const Answer above = overestimate();
    if (above.verdict != Verdict::yes || agree(below, above)) return above.verdict == Verdict::yes ? below : above;
    if (!complete_ && below.verdict != Verdict::yes) return Answer::unknown(obstacle_);
    below = underestimate(Precision::inner);
    if (settles(below) || agree(below, above)) return below;
    if (below.verdict != Verdict::yes) return Answer::unknown(obstacle_ + ", and the estimates from both sides differ");
    const bool about_capacity = below.least_capacity != above.least_capacity;
    const auto bound_of = [&](const Answer& answer) {
      const auto* bound = about_capacity ? answer.least_capacity.find<Threshold>() : answer.least.find<Threshold>();
      return bound != nullptr ? std::optional(*bound + question_.reserve.value_or(0)) : std::nullopt;
    };
    const Threshold low = bound_of(above).value_or(Threshold::always());
    const std::optional<Threshold> high = bound_of(below);
    below.reason = obstacle_ + ", so the least " + (about_capacity ? "capacity" : "energy") +
                   " is only known to lie from " + to_string(low.bound()) +
                   (high ? " to " + to_string(high->bound()) : " upwards");
    below.least.reset();
    if (about_capacity) below.least_capacity.reset();
    return below;
  }

 private:
  bool settles(const Answer& below) const {
    return below.verdict == Verdict::yes && question_.energy && !varies_capacity_;
  }

  static bool agree(const Answer& below, const Answer& above) {
    return below.verdict == above.verdict && below.least == above.least && below.least_capacity == above.least_capacity;
  }

  /// Every yes of this kind is a real run.
  Answer underestimate(Precision precision) {
    const TimedReduction reduction(semantics_, question_, property_, {precision, tracks_delay_}, budget_);
    const ClockGraph& graph = reduction.graph();
    complete_ = complete_ && reduction.is_complete();
    const bool weights_matter =
        question_.objective == Objective::reach ? graph.has_inner_weights() : graph.has_weights();
    if (tracks_delay_) obstacle_ = "dT can hold after an arbitrarily short delay";
    if (capped_ && weights_matter) obstacle_ = "edge weights with a capacity have no exact reduction";
    if (graph.has_strict_bounds()) obstacle_ = "strict clock bounds have no exact reduction";
    if (!complete_) obstacle_ = "there are too many ways to share a delay among locations";

    Question asked = reduction.question();
    asked.witness = question_.witness || (capped_ && graph.has_inner_weights());
    const auto subject = precision == Precision::corners ? checker::Subject::corners : checker::Subject::inner;
    return only_asked(reduction.lift(oracle_.answer(subject, reduction.model(), asked), budget_));
  }

  /// A certificate may say more about an estimate than was asked. That need not be true of the network.
  Answer only_asked(Answer answer) const {
    if (!question_.witness) answer.witness.reset();
    if (question_.energy || answer.least.find<Threshold>() == nullptr) answer.least.reset();
    answer.states.reset();
    return answer;
  }

  /// Every no of this kind is a real one. Shared delays know nothing of a capacity, so with them it is dropped.
  Answer overestimate() const {
    const bool has_weights =
        std::ranges::any_of(semantics_.network().edges, [](const auto& edge) { return edge.weight != 0; });
    const TimedReduction reduction(semantics_, question_, property_,
                                   {Precision::optimistic, tracks_delay_, capped_ && has_weights}, budget_);
    if (!reduction.is_complete()) return Answer::unknown("there are too many ways to share a delay among locations");
    Question asked = reduction.question();
    asked.witness = false;
    if (!capped_ || !reduction.graph().has_inner_weights())
      return only_asked(oracle_.answer(checker::Subject::optimistic, reduction.model(), asked));
    if (asked.energy || asked.capacity)
      asked.energy = Energy{question_.capped(asked.energy ? asked.energy->front() : *asked.capacity)};
    asked.capacity.reset();
    const Verdict verdict = solve_by_graph(reduction.model(), asked, budget_).verdict;
    asked.energy.reset();
    Answer answer = solve_by_graph(reduction.model(), asked, budget_);
    if (verdict == Verdict::no) answer.least = Threshold::never();
    answer.verdict = verdict;
    if (varies_capacity_) answer.least_capacity = answer.least.get<Threshold>();
    return only_asked(std::move(answer));
  }

  const TimedSemantics& semantics_;
  const Question& question_;
  Property* property_;
  Oracle& oracle_;
  const Budget& budget_;
  bool varies_capacity_;
  bool capped_;
  bool tracks_delay_;
  bool complete_ = true;
  std::string obstacle_;  ///< Why the reduction is not exact.
};

}  // namespace

Answer solve_timed(const TimedSemantics& semantics, const Question& question, Property* property, Oracle& oracle,
                   bool varies_capacity, const Budget& budget) {
  return TimedSolver(semantics, question, property, oracle, varies_capacity, budget).solve();
}

}  // namespace ergon
