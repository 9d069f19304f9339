#pragma once

#include "encodings/timed/grids/cell_graph.hpp"

namespace ergon {

/// A question about a timed network as one about a graph on a grid, in that graph's unit of energy.
class GridQuestion {
 public:
  GridQuestion(const CellGraph& graph, const TimedQuestion& asked)
      : unit_(graph.energy_unit()), posed_(graph, scaled(asked)) {}

  const Posed& posed() const { return posed_; }
  const Automaton& model() const { return posed_.model(); }
  const Question& question() const { return posed_.question(); }

  /// With its least values in the network's unit, and its run as one of the graph.
  Answer lift(Answer answer) const {
    for (Threshold* least : {answer.least.find<Threshold>(), answer.least_capacity.find<Threshold>()}) {
      if (least != nullptr && !least->is_never()) *least = {least->bound() * unit_, least->is_strict()};
    }
    if (auto* range = answer.least_capacity.find<Enclosed>()) *range = {range->low * unit_, range->high * unit_};
    if (auto* run = answer.witness.find<Witness>()) *run = posed_.project(*run);
    answer.statistics.counts["states"] = model().state_count();
    answer.statistics.counts["edges"] = model().edge_count();
    return answer;
  }

 private:
  TimedQuestion scaled(TimedQuestion asked) const {
    if (asked.question.energy) asked.question.energy->front() /= unit_;
    if (asked.question.capacity) *asked.question.capacity /= unit_;
    return asked;
  }

  Rational unit_;
  Posed posed_;
};

}  // namespace ergon
