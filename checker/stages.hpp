#pragma once

#include "models/automaton/move_graph.hpp"
#include "models/result/evidence.hpp"

namespace ergon::checker {

/// Checks the stages, for a model with one variable and piecewise affine functions, and returns the table of its states
/// that they lead to. No energy outside it suffices; if there are descents, every energy in it does. Throws Rejection.
std::vector<Threshold> check_stages(const Automaton& model, const Question& question, const Room& room,
                                    const Stages& stages, const Budget& budget);

}  // namespace ergon::checker
