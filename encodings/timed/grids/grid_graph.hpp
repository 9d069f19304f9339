#pragma once

#include "encodings/timed/grids/cell_graph.hpp"
#include "models/result/timed_evidence.hpp"

namespace ergon {

struct GridOptions {
  /// Edges are taken at its multiples. Without it, they are taken at those of the question's time step or, failing
  /// that too, only when some guard opens or closes.
  std::optional<Rational> unit{};
  Side side = Side::below;  ///< For growth.
  std::int64_t bits = Estimate{}.bits;
  std::size_t most_states = SIZE_MAX;  ///< For a graph that is not exact.
  std::size_t most_exact_states = SIZE_MAX;
  bool for_people = false;  ///< States are named by their locations and clocks, and energies keep their unit.
};

/// The runs of a network that take their edges on a grid of time. Stretches in which no edge can be taken are one
/// delay.
class GridGraph final : public CellGraph {
 public:
  GridGraph(const TimedQuestion& asked, const GridOptions& options);

  /// Whether the graph has every run that the question allows.
  bool is_exact() const { return exact_; }

  /// The run as a schedule, which has been replayed. Throws InvalidWitness if growth leaves it too little margin.
  Schedule schedule(Witness run, const std::optional<Rational>& capacity) const;

 private:
  void expand(StateId state, const Node& node) override;
  std::size_t most_states() const override { return exact_ ? options_.most_exact_states : options_.most_states; }
  std::optional<std::int64_t> next_stop(const ClockSpace::Move& move, const Region& region);

  GridOptions options_;
  std::int64_t stride_ = 1;  ///< Every delay is a multiple of so many cells.
  bool exact_ = true;
};

}  // namespace ergon
