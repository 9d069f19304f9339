#pragma once

#include <functional>

#include "encodings/temporal/product.hpp"
#include "encodings/timed/reduction.hpp"
#include "models/result/answer.hpp"

namespace ergon {

/// Answers a question about an energy automaton. The reductions here end in such a call.
using Solver = std::function<Answer(const Automaton&, const Question&)>;

/// The answer of an unfolding, in the terms of the model that it was made from.
Answer solve_unfolding(const Unfolding& unfolding, const Solver& solver);

/// The least capacity, and the answer to the question with that capacity or, if the bound is open, just above it.
Answer solve_for_least_capacity(const Automaton& model, const Question& question, const Solver& solver,
                                const Budget& budget);

/// A question about a timed network, whose `accepting` is about locations. With a `property`, it asks for an infinite
/// run that satisfies it. Where the reduction is not exact, the answer is what an underestimate and an overestimate
/// agree on. A witness has the delays, and has been replayed on the network.
Answer solve_timed(const TimedSemantics& semantics, const Question& question, Property* property, const Solver& solver,
                   bool varies_capacity, const Budget& budget);

}  // namespace ergon
