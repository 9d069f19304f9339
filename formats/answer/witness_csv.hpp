#pragma once

#include <ostream>

#include "formats/answer/csv_writer.hpp"
#include "models/automaton/question.hpp"
#include "models/timed/timed_replay.hpp"

namespace ergon {

// A run as CSV, with a row for the start and one for each step. docs/schedules.md has the columns.

void write_csv(std::ostream& out, const TimedSemantics& semantics, const Schedule& witness, CsvNumbers numbers);
void write_csv(std::ostream& out, const Automaton& model, const Question& question, const Witness& witness,
               CsvNumbers numbers);

}  // namespace ergon
