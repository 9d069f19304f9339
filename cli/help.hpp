#pragma once

#include <ostream>

#include "cli/command.hpp"

namespace ergon::cli {

void write_overview(std::ostream& out);
void write_help(std::ostream& out, const Command& command);

}  // namespace ergon::cli
