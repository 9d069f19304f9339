#pragma once

#include <functional>
#include <string>

#include "models/automaton/automaton.hpp"

namespace ergon {

/// Drops edges, effects, attributes and energy for as long as the model still `fails`.
Automaton shrink(Automaton model, const std::function<bool(const Automaton&)>& fails);

/// Drops the lines of a TChecker file that declare edges, for as long as the text still `fails`.
std::string shrink_timed(std::string text, const std::function<bool(const std::string&)>& fails);

}  // namespace ergon
