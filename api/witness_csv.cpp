#include "formats/answer/witness_csv.hpp"

#include "api/answer.hpp"
#include "core/text_stream.hpp"

namespace ergon {

std::string api::Answer::witness_csv() const {
  return guarded(data_->model.name(), [&] {
    const Task& task = data_->task;
    const ergon::Answer& answer = data_->outcome.answer;
    TextStream out;
    answer.witness.visit(Cases{
        [&](const ergon::Witness& run) { write_csv(out, *graph_of(task), question_of_run(task, answer), run); },
        [&](const Schedule& run) {
          write_csv(out, TimedSemantics(std::get<RunTask<TimedNetwork>>(task).system, asked_of(task).timing), run);
        },
        [](const ergon::Strategies& /*rules*/) { throw Misfit("a strategy is no run, and has no CSV"); },
        [](const ergon::FiringSequence& /*run*/) { throw Misfit("a net's firing sequence has no CSV"); }});
    return std::move(out).str();
  });
}

}  // namespace ergon
