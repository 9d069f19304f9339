#pragma once

#include <optional>

#include "models/automaton/question.hpp"
#include "models/result/answer.hpp"
#include "multidim/automata/energy_system.hpp"
#include "multidim/cover/options.hpp"

namespace ergon {

/// A run from a configuration below `start` to a state in `targets` with `energy` or more, if there is one. Its steps
/// on `inf` pieces have no amounts yet.
std::optional<Witness> find_covering_run(const Automaton& model, const OmegaConfiguration& start,
                                         const StateSet& targets, const Energy& energy, const CoverOptions& options,
                                         const Budget& budget);

/// Gives the steps on `inf` pieces an amount with which they lead from `start` to `goal` or above. Returns the energy
/// at their end.
Energy choose_amounts(const Automaton& model, std::vector<Step>& steps, Energy start, const Energy& goal,
                      const Budget& budget, const PartialEnergy& capacities = {});

Answer solve_integer_reach(const Automaton& model, const Question& question, const CoverOptions& options,
                           const Budget& budget);

}  // namespace ergon
