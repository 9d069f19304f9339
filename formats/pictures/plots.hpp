#pragma once

#include <ostream>

#include "models/automaton/question.hpp"
#include "models/result/answer.hpp"

namespace ergon {

// Plots as SVG. They throw LimitReached for numbers that are too large to draw.

/// With a filled dot at a closed end of a piece, and a hollow one at an open end.
void plot_function(std::ostream& out, const Function& f);
/// Each variable after each step. A repeat is one step, and dashed, since what lies between is not shown.
void plot_energy(std::ostream& out, const Automaton& model, const Question& question, const Witness& witness);
/// The energies that suffice, in the two variables in which the points differ.
void plot_frontier(std::ostream& out, const Automaton& model, const Frontier& frontier, std::size_t across,
                   std::size_t up);

}  // namespace ergon
