#pragma once

#include "ergon/algebra/model/question.hpp"
#include "ergon/cli/job.hpp"

namespace ergon::cli {

/// The options of `reach` and `buchi`.
std::vector<std::string_view> question_options();

std::string engines_help();

/// Loads the job's model, puts the question to the engine that fits, and prints the answer.
ExitCode ask(Job& job, Objective objective);

}  // namespace ergon::cli
