#pragma once

#include <optional>
#include <variant>

#include "formats/nets/net_file.hpp"
#include "models/temporal/omega_automaton.hpp"
#include "models/timed/timed_network.hpp"

namespace ergon {

enum class Format { ea, cm, pg, tck, hoa, spec, tts, pnml, lola };

/// What a file holds. Energy automata, games and counter machines are all an Automaton.
using AnyModel = std::variant<Automaton, OmegaAutomaton, TimedNetwork, NetFile>;

std::string_view name_of(Format format);
bool is_net(Format format);

/// By the `given` name, else by the file's extension, else by how the text begins.
Format format_of(const std::optional<std::string>& given, const Source& source);

/// Throws InputError. Warnings are left in `source`.
AnyModel read_model(Source& source, Format format, const Budget& budget);

}  // namespace ergon
