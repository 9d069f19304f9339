#pragma once

#include "core/budget.hpp"
#include "encodings/timed/clock_graph.hpp"
#include "models/result/witness.hpp"

namespace ergon {

/// The timed run, with its delays, that a run of a clock graph stands for. It has been replayed on the network.
Schedule schedule(const TimedSemantics& semantics, const ClockGraph& graph, const Witness& run,
                  const std::optional<Rational>& capacity, const Budget& budget);

}  // namespace ergon
