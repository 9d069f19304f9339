#pragma once

#include "models/result/evidence.hpp"
#include "multidim/automata/omega_graph.hpp"

namespace ergon {

/// For integer functions, and Büchi acceptance or survival: the evidence that all roots lose, or nothing if a lasting
/// cycle exists when B follows `choose`. If that is empty, there is no adversary. Throws LimitReached above
/// `most_nodes`.
std::optional<checker::Ideals> refute(const Automaton& model, const Question& question,
                                      const std::vector<OmegaConfiguration>& roots, const Chooser& choose,
                                      std::size_t most_nodes, const Budget& budget);

/// The maximal ideals that remain of `within` when everything at or above a point of `minimal` is taken away.
std::vector<OmegaConfiguration> ideals_outside(const Frontier& minimal, OmegaConfiguration within);

/// The same for several ideals, none of which holds another, and one point.
std::vector<OmegaConfiguration> ideals_without(std::vector<OmegaConfiguration> ideals, const Energy& corner);

/// Turns evidence about `in_units_of(model, unit)` into evidence about the model.
checker::Ideals scaled(checker::Ideals ideals, const Rational& unit);

}  // namespace ergon
