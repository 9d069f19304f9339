#pragma once

#include "encodings/timed/timed_question.hpp"
#include "models/result/timed_evidence.hpp"
#include "multidim/linear/linear_system.hpp"

namespace ergon {

/// The best delays for a given sequence of jumps, by linear programming. It needs constant rates. What it finds is only
/// a proposal, which still has to be replayed.
class Retiming {
 public:
  static bool applies_to(const TimedQuestion& asked) {
    return !asked.network().has_growth() && asked.semantics.profile() == nullptr && !asked.semantics.timing().step;
  }

  /// The waits of `outline` count only for whether time passes. `extra` more passes are added to each repeat.
  Retiming(const TimedQuestion& asked, Sought sought, const Schedule& outline, std::int64_t extra,
           LinearSolver& solver);

  /// What the program is about: each jump with whether time passes before it, and how many make the cycle.
  using Problem = std::pair<std::vector<std::pair<std::vector<EdgeId>, bool>>, std::size_t>;
  std::optional<Problem> problem() const { return usable_ ? std::optional(Problem(jumps_, cycle_)) : std::nullopt; }

  /// The delays that need least of what is sought, if they may touch strict bounds. Nothing if there are none, or if
  /// the outline is too long.
  std::optional<Schedule> limit();
  /// Delays that keep clear of strict bounds, with this much of what is sought.
  std::optional<Schedule> within(const Rational& amount);
  /// The times of the jumps of the limit, once that is found, and the first clock's values at them.
  std::vector<Rational> times() const;
  std::vector<Rational> clock_values() const;

 private:
  /// A moment of the run, less a constant.
  struct Origin {
    std::size_t jump = 0;
    Rational value{};
  };

  bool unroll(const std::vector<TimedStep>& steps, std::int64_t extra);
  bool describe();
  void require(const Zone& zone, std::size_t jump, const std::vector<Origin>& origins);
  /// The time from the `earlier` jump to the `later` one is at least `bound`.
  void separate(std::size_t earlier, std::size_t later, const Rational& bound, bool strictly);
  void limit_energy(std::uint32_t energy, Marking most, const Rational& more);
  std::optional<Schedule> solve(std::uint32_t least, const LinearConstraint& fixed);

  const TimedQuestion& asked_;
  Sought sought_;
  LinearSolver& solver_;
  std::vector<std::pair<std::vector<EdgeId>, bool>> jumps_;  ///< With whether time passes before.
  bool has_waited_ = false;
  std::size_t prefix_ = 0;
  std::size_t cycle_ = 0;
  bool usable_ = false;
  std::vector<LinearConstraint> constraints_;
  std::vector<Origin> first_clock_;  ///< Before each jump.
  std::vector<Rational> values_;
};

}  // namespace ergon
