#pragma once

#include <ostream>

#include "cli/command.hpp"

namespace ergon::cli {

/// A part of a command's details.
std::string table_of_choices(const std::string& title, const std::vector<api::Choice>& choices);
std::string engines_help(api::Command command);

void write_overview(std::ostream& out);
void write_help(std::ostream& out, const Command& command);

}  // namespace ergon::cli
