#pragma once

#include "ergon/algebra/model/question.hpp"
#include "ergon/cli/job.hpp"
#include "ergon/engines/registry.hpp"

namespace ergon::cli {

/// The options of `reach` and `buchi`.
std::vector<std::string_view> question_options();

std::string engines_help(const std::vector<std::string_view>& names);

/// With the engine and the bounds that the options ask for.
Answer solve_as_asked(const Job& job, const Automaton& model, const Question& question);

/// Loads the job's model, puts the question to the engine that fits, and prints the answer.
ExitCode ask(Job& job, Objective objective);

}  // namespace ergon::cli
