#pragma once

#include <set>

#include "encodings/timed/grids/grid_graph.hpp"
#include "encodings/timed/retiming.hpp"
#include "engines/oracle.hpp"
#include "engines/timed/overestimate.hpp"

namespace ergon {

/// Narrows a bracket with ever finer estimates from both sides, until its ends meet, it is as narrow as the question
/// asks, or a limit is reached. Nothing here is trusted: each end comes with its evidence.
class BracketSearch {
 public:
  BracketSearch(const TimedQuestion& asked, Sought sought, const Method& method, Bracket start);

  /// Begin with an underestimate that has been built already.
  void start_from(const TimedReduction& corners);
  void start_from(const GridGraph& grid);
  /// There is none, since it would be too large.
  void skip_start() { has_started_ = true; }
  void run();

  const Bracket& bracket() const { return bracket_; }
  /// For the low end, if the method asks for it and there is one.
  const std::optional<Json>& proof() const { return proof_; }
  /// Why the bracket is still wider than asked for. Empty if it is not.
  std::string obstacle() const { return is_narrow() ? "" : obstacle_; }
  const Statistics& statistics() const { return statistics_; }

  /// The most states of one estimate.
  static std::size_t most_states(const Method& method) { return method.settings.bounds.configurations / 10; }

 private:
  Threshold high() const;
  bool is_exact() const { return bracket_.low == high(); }
  bool is_narrow() const;
  /// Returns false if the work stopped at a limit.
  bool attempt(const std::function<void()>& work);
  Answer solve(const Automaton& model, const Question& question, bool seeks_capacity = false);

  void refine_clock();
  void refine_exponentials();
  void refine_grid();
  void look_ahead(Estimate regions);
  Rational finer_than(const Rational& unit) const;

  void from_below(const TimedReduction& reduction);
  void from_below(const GridGraph& grid);
  /// In the graph's unit. Nothing if the bracket has as good a one.
  std::optional<Rational> better_energy(const GridQuestion& posed, const Rational& unit);
  std::optional<Rational> better_capacity(const GridQuestion& posed, const Rational& unit);
  void from_above(const Estimate& estimate);
  /// Returns whether the estimate shows `low`.
  bool test(const Estimate& estimate, const Threshold& low);
  void prove(const Overestimate& over);
  void retime(const Schedule& outline);
  bool offer(Schedule schedule, std::optional<Schedule> limit = std::nullopt);
  /// A number with few digits near `x`, on one side of it.
  Rational shortened(const Rational& x, Side side) const;

  TimedQuestion asked_;
  Sought sought_;
  const Method& method_;
  Bracket bracket_;
  std::optional<Json> proof_;
  std::string obstacle_ = "the estimates from both sides differ";
  Statistics statistics_{"estimates", {}};
  std::size_t room_;  ///< The most states of the next estimate.
  bool has_started_ = false;
  bool has_exact_grid_ = false;
  LinearSolver linear_;
  std::set<Retiming::Problem> retimed_;
  std::size_t retiming_effort_ = 100'000;  ///< What is left, in squares of numbers of jumps.
  std::unique_ptr<Retiming> open_;         ///< That of the bracket's limit.
  std::vector<Rational> points_;           ///< Values of the first clock at which the estimates may differ.
  Rational best_unit_;                     ///< The common measure of the times in the best schedule.
};

}  // namespace ergon
