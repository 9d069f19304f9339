#include "cli/ask.hpp"

#include <sstream>

#include "cli/certifier.hpp"
#include "cli/log.hpp"
#include "core/text/spelling.hpp"
#include "core/text/table.hpp"
#include "formats/answer/answer_text.hpp"

namespace ergon::cli {

std::vector<std::string_view> question_options() {
  return {"energy", "least", "all-states", "from",   "accepting", "witness",
          "engine", "steps", "threads",    "expect", "format",    "certificate"};
}

std::vector<std::string_view> battery_options() {
  std::vector<std::string_view> options = question_options();
  options.insert(options.end(), {"capacity", "least-capacity"});
  return options;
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

void warn_of_adversary(const Job& job, const Automaton& model) {
  if (std::ranges::find(model.adversary(), true) != model.adversary().end())
    log_warning(job.input() + ": warning: this question lets the run choose in adversary states too; see 'ergon game'");
}

Settings settings_of(const Options& options) {
  Settings settings;
  settings.threads = options.threads == 1U ? 1 : 2;
  if (options.memory) settings.bounds = {SIZE_MAX, SIZE_MAX};
  return settings;
}

namespace {

Answer solve_with_engine(const Job& job, const Automaton& model, const Question& question) {
  const Options& options = job.options();
  const Problem problem(model, question, settings_of(options), job.budget());
  if (!question.is_game()) warn_of_adversary(job, model);
  std::vector<std::string_view> names{"auto"};
  std::vector<std::string> fitting{"auto"};
  for (const Engine& engine : engines()) {
    names.push_back(engine.name);
    if (options.engine && engine.takes(problem)) fitting.emplace_back(engine.name);
  }
  const std::size_t choice = choose("engine", options.engine.value_or("auto"), names);
  if (choice == 0) return solve(problem);
  const Engine& engine = engines()[choice - 1];
  if (!engine.takes(problem) && question.marks.sets > 0) {
    return solve_unfolding(degeneralize(model, question, job.budget()),
                           [&](const Automaton& m, const Question& q) { return solve_with_engine(job, m, q); });
  }
  if (!engine.takes(problem)) {
    throw InputError(job.input() + ": error: the engine " + quote(engine.name) +
                     " does not take this question; these do: " + join(fitting, ", "));
  }
  Answer answer = engine.solve(problem);
  answer.statistics.engine = engine.name;
  return answer;
}

}  // namespace

Answer solve_as_asked(const Job& job, const Automaton& model, const Question& question) {
  const Solver solver = [&](const Automaton& m, const Question& q) { return solve_with_engine(job, m, q); };
  return job.options().least_capacity ? solve_for_least_capacity(model, question, solver, job.budget())
                                      : solver(model, question);
}

ExitCode report(Job& job, const System& system, const Question& question, const Answer& answer,
                const Phrases& phrases) {
  return job.print(
      answer, [&](Json& object) { system.add_keys(object, answer); },
      [&](std::ostream& out) {
        if (system.is_pg()) out << "Read as an energy game, not a parity game. ";
        out << sentence(answer, question, phrases) << '\n';
        system.write_tables(out, question, answer);
      });
}

ExitCode ask(Job& job, Objective objective) {
  const System system(job);
  if (system.is_pg() && objective == Objective::game && !job.options().objective) objective = Objective::survive;
  const Question question = system.question(objective);
  Certifier certifier(job, question.is_game() ? "game" : to_string(objective));
  const Answer answer = certifier.solve(system, question, nullptr);
  return certifier.finish(answer.verdict, report(job, system, question, answer, phrases_for(objective)));
}

}  // namespace ergon::cli
