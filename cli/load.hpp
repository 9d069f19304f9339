#pragma once

#include "cli/format.hpp"
#include "cli/job.hpp"
#include "models/automaton/question.hpp"

namespace ergon::cli {

/// Reads the job's input and logs its warnings.
Automaton load_automaton(Job& job, Source source);
inline Automaton load_automaton(Job& job) { return load_automaton(job, job.read_input()); }

/// The model's own question, with what the options override.
Question question_for(const Job& job, const Automaton& model, Objective objective, bool warns = true);

/// Applies the options that do not name states.
void add_amounts(const Options& options, std::size_t dimension, Question& question);

void warn_if_none_accepts(const Job& job, const StateSet& accepting);

/// Reads the value of `--energy`.
Energy parse_energy(const std::string& text, std::size_t dimension, const std::string& option = "--energy");

}  // namespace ergon::cli
