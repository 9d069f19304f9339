#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "formats/text/source.hpp"
#include "models/automaton/automaton.hpp"

namespace ergon {

/// Reads the `.ea` format (docs/model-format.md). Throws InputError; warnings are left in `source`.
Automaton read_ea(Source& source, const Budget& budget = Budget::unlimited());
Automaton read_ea(const std::string& text);

/// Reads the `.cm` format of counter machines.
Automaton read_cm(Source& source, const Budget& budget = Budget::unlimited());

/// A counter machine is written as `.cm`. Reading the text back gives the same states and edges. The `comments` are in
/// the order of their edges.
void write_ea(std::ostream& out, const Automaton& model, const std::vector<EdgeComment>& comments = {});
std::string to_ea(const Automaton& model);

/// What follows the colon of an edge; empty for the identity.
std::string spell_effect(const Automaton& model, EdgeId edge);

}  // namespace ergon
