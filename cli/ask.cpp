#include "ergon/cli/ask.hpp"

#include <sstream>

#include "ergon/cli/load.hpp"
#include "ergon/cli/log.hpp"
#include "ergon/formats/answer/answer_json.hpp"
#include "ergon/formats/answer/answer_text.hpp"
#include "ergon/formats/answer/table.hpp"
#include "ergon/formats/text/spelling.hpp"

namespace ergon::cli {

std::vector<std::string_view> question_options() {
  return {"energy", "least", "all-states", "from",   "accepting", "witness",
          "engine", "steps", "threads",    "expect", "format"};
}

std::string engines_help(const std::vector<std::string_view>& names) {
  Table table;
  table.add({"auto", "the first of these that fits and decides"});
  for (const Engine& engine : engines()) {
    if (std::ranges::find(names, engine.name) != names.end())
      table.add({std::string(engine.name), std::string(engine.summary)});
  }
  std::ostringstream text;
  table.write(text << "Engines:\n", "  ");
  return text.str();
}

Answer solve_as_asked(const Job& job, const Automaton& model, const Question& question) {
  const Options& options = job.options();
  Settings settings;
  settings.threads = options.threads == 1U ? 1 : 2;
  if (options.memory) settings.bounds = {SIZE_MAX, SIZE_MAX};
  const Problem problem(model, question, settings, job.budget());
  if (problem.model_class.game && !question.is_game()) {
    log_warning(job.input() + ": warning: this question lets the run choose in adversary states too; see 'ergon game'");
  }
  std::vector<std::string_view> names{"auto"};
  std::vector<std::string> fitting{"auto"};
  for (const Engine& engine : engines()) {
    names.push_back(engine.name);
    if (options.engine && engine.applies(problem)) fitting.emplace_back(engine.name);
  }
  const std::size_t choice = choose("engine", options.engine.value_or("auto"), names);
  if (choice == 0) return solve(problem);
  const Engine& engine = engines()[choice - 1];
  if (!engine.applies(problem)) {
    throw InputError(job.input() + ": error: the engine " + quote(engine.name) +
                     " does not take this question; these do: " + join(fitting, ", "));
  }
  Answer answer = engine.solve(problem);
  answer.statistics.engine = engine.name;
  return answer;
}

ExitCode ask(Job& job, Objective objective) {
  Source source = Source::from_file(job.input());
  const bool is_pg = format_of(job.options(), source) == Format::pg;
  if (is_pg && objective == Objective::game && !job.options().objective) objective = Objective::survive;
  const Automaton model = load_automaton(job, std::move(source));
  Question question = question_for(job, model, objective);
  const Answer answer = solve_as_asked(job, model, question);
  return job.print(
      answer,
      [&](Json& object) {
        if (is_pg) object.set("read_as", "energy game");
        add_answer(object, answer, model.state_names());
      },
      [&](std::ostream& out) {
        if (is_pg) out << "Read as an energy game, not a parity game. ";
        write_answer(out, answer, question, phrases_for(objective), model.state_names());
        if (answer.strategies) write_strategies(out, model, *answer.strategies);
        if (answer.witness) write_witness(out, model, question.about_runs(), *answer.witness);
      });
}

}  // namespace ergon::cli
