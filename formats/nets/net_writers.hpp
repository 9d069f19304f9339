#pragma once

#include <ostream>
#include <stdexcept>

#include "core/error.hpp"
#include "formats/nets/net_file.hpp"
#include "models/automaton/automaton.hpp"

namespace ergon {

/// A format cannot hold a model. The message names what would be lost.
class NotConvertible : public Error {
 public:
  using Error::Error;
};

/// Distinct names that every format can spell: the given ones where possible, else with underscores and a number.
std::vector<std::string> plain_names(const std::vector<std::string_view>& names);

// These keep the order of places and transitions, and throw NotConvertible.
void write_spec(std::ostream& out, const NetFile& file);
void write_pnml(std::ostream& out, const NetFile& file);
void write_lola(std::ostream& out, const NetFile& file);

/// A model with a variable for each place, in which an accepting state can be reached just if a target can be covered.
Automaton as_automaton(const NetFile& file);

}  // namespace ergon
