#pragma once

#include "cli/system.hpp"
#include "engines/registry.hpp"
#include "formats/answer/answer_text.hpp"
#include "models/automaton/question.hpp"

namespace ergon::cli {

/// The options of the commands that ask about runs or plays.
std::vector<std::string_view> question_options();

/// The same with those for a capacity.
std::vector<std::string_view> battery_options();

std::string engines_help(const std::vector<std::string_view>& names);

/// For a question that is about runs.
void warn_of_adversary(const Job& job, const Automaton& model);

Settings settings_of(const Options& options);

/// With the engine and the bounds that the options ask for.
Answer solve_as_asked(const Job& job, const Automaton& model, const Question& question);

ExitCode report(Job& job, const System& system, const Question& question, const Answer& answer, const Phrases& phrases);

/// Loads the job's model, puts the question to the engine that fits, and prints the answer.
ExitCode ask(Job& job, Objective objective);

}  // namespace ergon::cli
