#pragma once

#include "cli/command.hpp"

namespace ergon::cli {

/// Runs a command on each of its inputs, and returns the worst exit code. Throws InputError for bad usage, and if the
/// result cannot be written.
ExitCode run_command(const Command& command, const std::vector<std::string>& arguments);

}  // namespace ergon::cli
