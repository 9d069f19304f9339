#pragma once

#include "encodings/timed/grids/region_graph.hpp"
#include "encodings/timed/reduction.hpp"
#include "engines/timed/grid_question.hpp"

namespace ergon {

/// The question to an overestimate whose answer can show that nothing outside a threshold suffices.
class Overestimate {
 public:
  /// It is about the capacities outside `low`, or the energy at its bound if that is open. Throws Unsupported if the
  /// estimate does not match every run of this network.
  Overestimate(const TimedQuestion& asked, Sought sought, const Threshold& low, const Estimate& estimate,
               std::size_t most_states = SIZE_MAX);

  const Automaton& model() const { return clock_graph_ ? clock_graph_->model() : on_grid_->model(); }
  const Question& question() const { return question_; }
  bool seeks_capacity() const { return seeks_capacity_; }

  /// Nothing outside this suffices, by the answer about `model()`.
  Threshold shown_by(const Answer& answer) const;

  const TimedGraph& graph() const;
  /// A run of `model()` as one of the graph.
  Witness project(const Witness& run) const {
    return (clock_graph_ ? clock_graph_->posed() : on_grid_->posed()).project(run);
  }

 private:
  TimedQuestion asked_;
  Sought sought_;
  Threshold low_;
  bool below_;  ///< The question is about the capacities below its own.
  bool seeks_capacity_ = false;
  std::unique_ptr<TimedReduction> clock_graph_;
  std::unique_ptr<CellGraph> cells_;
  std::unique_ptr<GridQuestion> on_grid_;
  Question question_;
};

}  // namespace ergon
