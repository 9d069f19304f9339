#include "engines/timed/overestimate.hpp"

#include "encodings/timed/grids/grid_graph.hpp"

namespace ergon {

Overestimate::Overestimate(const TimedQuestion& asked, Sought sought, const Threshold& low, const Estimate& estimate,
                           std::size_t most_states)
    : asked_(asked),
      sought_(sought),
      low_(low),
      below_(sought == Sought::capacity && !low.is_never() && !low.is_strict()) {
  using Kind = Estimate::Kind;
  asked_.question.witness = false;
  if (sought == Sought::capacity && !low.is_never()) asked_.question.capacity = low.bound();
  if (sought == Sought::energy && low.is_strict()) asked_.question.energy = Energy{low.bound()};
  if (estimate.kind == Kind::regions) {
    cells_ = std::make_unique<RegionGraph>(asked_, estimate, below_, most_states);
  } else if (estimate.kind == Kind::grid) {
    auto grid = std::make_unique<GridGraph>(asked_, GridOptions{.side = Side::above, .bits = estimate.bits});
    if (!grid->is_exact()) throw Unsupported("the model has runs that leave the grid");
    cells_ = std::move(grid);
  }
  if (cells_) {
    on_grid_ = std::make_unique<GridQuestion>(*cells_, asked_);
    question_ = on_grid_->question();
    return;
  }

  if (!asked.has_clock_graph()) throw Unsupported("a clock graph needs one clock, constant rates and dense time");
  const bool capped = estimate.kind == Kind::optimistic && asked_.question.capacity;
  clock_graph_ = std::make_unique<TimedReduction>(asked_, Precision::optimistic, capped);
  if (!clock_graph_->is_complete()) throw Unsupported("there are too many ways to share a delay among locations");
  if (capped && clock_graph_->graph().has_inner_weights())
    throw Unsupported("shared delays know nothing of a capacity");
  question_ = clock_graph_->question();
  seeks_capacity_ = capped && below_;
  if (!capped || seeks_capacity_) question_.capacity.reset();
  if (!capped) question_.energy.reset();
}

const TimedGraph& Overestimate::graph() const {
  return cells_ ? static_cast<const TimedGraph&>(*cells_) : clock_graph_->graph();
}

Threshold Overestimate::shown_by(const Answer& answer) const {
  const Question& asked = asked_.question;
  bool fails = answer.verdict == Verdict::no;
  Threshold least = Threshold::always();
  if (const auto* claimed = answer.least.find<Threshold>(); claimed != nullptr && !seeks_capacity_) least = *claimed;
  if (cells_ && !least.is_never()) least = {least.bound() * cells_->energy_unit(), least.is_strict()};
  if (const auto* capacity = answer.least_capacity.find<Threshold>(); capacity != nullptr && seeks_capacity_)
    fails = fails || *capacity >= low_;
  // No run starts with more than it is given, or than the battery holds.
  if (asked.energy) fails = fails || !least.contains(asked.energy->front());
  if (asked.capacity) fails = fails || (below_ ? least >= low_ : !least.contains(*asked.capacity));
  if (fails) return sought_ == Sought::capacity || low_.is_strict() ? low_ : Threshold::never();
  return sought_ == Sought::energy && !asked.energy ? std::max(least, Threshold::always()) : Threshold::always();
}

}  // namespace ergon
