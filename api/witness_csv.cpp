#include "formats/answer/witness_csv.hpp"

#include "api/answer.hpp"
#include "core/text_stream.hpp"

namespace ergon {
namespace {

std::string table_of(const api::Answer::Data& data, CsvNumbers numbers) {
  return guarded(data.model.name(), [&] {
    const Task& task = data.task;
    const ergon::Answer& answer = data.outcome.answer;
    TextStream out;
    answer.witness.visit(
        Cases{[&](const ergon::Witness& run) {
                write_csv(out, *graph_of(task), question_of_run(task, answer), run, numbers);
              },
              [&](const Schedule& run) {
                write_csv(out, TimedSemantics(std::get<RunTask<TimedNetwork>>(task).system, asked_of(task).timing), run,
                          numbers);
              },
              [](const ergon::Strategies& /*rules*/) { throw Misfit("a strategy is no run, and has no CSV"); },
              [](const ergon::FiringSequence& /*run*/) { throw Misfit("a net's firing sequence has no CSV"); }});
    return std::move(out).str();
  });
}

}  // namespace

std::string api::Answer::witness_csv() const { return table_of(*data_, CsvNumbers::decimals); }
std::string api::Answer::witness_csv_in_fractions() const { return table_of(*data_, CsvNumbers::fractions); }

}  // namespace ergon
