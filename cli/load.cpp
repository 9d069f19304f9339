#include "cli/load.hpp"

#include <algorithm>

#include "cli/format.hpp"
#include "cli/log.hpp"
#include "core/text/spelling.hpp"
#include "formats/ea/ea.hpp"
#include "formats/ea/function_reader.hpp"
#include "formats/games/pg.hpp"
#include "models/automaton/classify.hpp"

namespace ergon::cli {
namespace {

std::vector<StateId> states_called(const Job& job, const Automaton& model, std::string_view name,
                                   const std::string& option) {
  std::vector<StateId> states = model.states_called(name);
  if (states.size() > 1 && model.state_names().find(name) && option == "--accepting")
    log_warning(job.input() + ": warning: " + quote(name) + " is a state, and a label of another; all of them accept");
  if (!states.empty()) return states;
  std::vector<std::string_view> known = all_names(model.state_names());
  std::ranges::copy(all_names(model.label_names()), std::back_inserter(known));
  throw InputError(job.input() + ": error: " + option + ": the model has no state or label " + quote(name) +
                   did_you_mean(name, known));
}

StateId start_state(const Job& job, const Automaton& model, const std::string& name) {
  if (const auto state = model.state_names().find(name)) return *state;
  const std::vector<StateId> states = states_called(job, model, name, "--from");
  if (states.size() > 1) {
    throw InputError(job.input() + ": error: --from needs one state, but " + std::to_string(states.size()) +
                     " have the label " + quote(name));
  }
  return states.front();
}

StateSet accepting_states(const Job& job, const Automaton& model, std::string_view list) {
  StateSet accepting(model.state_count(), list == "*");
  if (list == "*") return accepting;
  for (const std::string_view name : model.states_called(list).empty() ? split_list(list) : std::vector{list}) {
    for (const StateId state : states_called(job, model, name, "--accepting")) accepting[state] = true;
  }
  return accepting;
}

}  // namespace

Automaton load_automaton(Job& job, Source source) {
  const Format format = format_of(job.options(), source);
  if (is_net(format)) throw InputError(source.name() + ": error: this is a net; ask about it with 'ergon cover'");
  if (format == Format::tck)
    throw InputError(source.name() + ": error: this command takes no timed model; see 'ergon encode --to automaton'");
  if (format == Format::hoa)
    throw InputError(source.name() + ": error: this command takes no HOA model; see 'ergon encode --to automaton'");
  Automaton model = format == Format::pg
                        ? read_pg(source, job.budget())
                        : (format == Format::cm ? read_cm(source, job.budget()) : read_ea(source, job.budget()));
  job.finish_reading(source, count_of(model.state_count(), "state") + ", " + count_of(model.edge_count(), "edge"));
  return model;
}

void add_amounts(const Options& options, std::size_t dimension, Question& question) {
  if (options.least && options.energy)
    fail_usage("--least asks for the initial energy and --energy gives it; choose one");
  if (options.least_capacity && options.capacity)
    fail_usage("--least-capacity asks for the capacity and --capacity gives it; choose one");
  if (options.least) question.energy.reset();
  if (options.energy) question.energy = parse_energy(*options.energy, dimension);
  if (options.capacity) question.capacity = parse_energy(*options.capacity, 1, "--capacity").front();
  question.witness = options.witness;
  question.steps = options.steps;
}

Question question_for(const Job& job, const Automaton& model, Objective objective, bool warns) {
  const Options& options = job.options();
  Question question = Question::of(model, objective);
  add_amounts(options, model.dimension(), question);
  if (options.from) question.from = start_state(job, model, *options.from);
  if (options.accepting) question.accepting = accepting_states(job, model, *options.accepting);
  question.all_states = options.all_states;
  if (question.energy || question.capacity || options.least_capacity) {
    Question with_battery = question;
    if (options.least_capacity) with_battery.capacity = 0;
    if (const auto fault = misfit(classify(model), with_battery)) throw InputError(job.input() + ": error: " + *fault);
  }
  if (warns && objective != Objective::survive) warn_if_none_accepts(job, question.accepting);
  return question;
}

void warn_if_none_accepts(const Job& job, const StateSet& accepting) {
  if (std::ranges::find(accepting, true) != accepting.end()) return;
  log_warning(job.input() + ": warning: no state is accepting; mark one as 'accepting', or give --accepting");
}

Energy parse_energy(const std::string& text, std::size_t dimension, const std::string& option) {
  Source source(option, text);
  source.use_plain_symbols();
  Scanner scanner(source, {});
  const bool bracketed = dimension > 1 && scanner.accept("(");
  Energy energy;
  do {
    const char* at = scanner.position();
    if (!scanner.peek_word().empty() && !is_digit(scanner.peek()))
      scanner.fail_expecting("a number, such as 12, 3/2 or 0.5");
    energy.push_back(read_constant(scanner, {"x"}));
    if (energy.back() < 0) scanner.fail(at, "an energy cannot be negative");
    if (dimension == 1) scanner.refuse_decimal_comma();
  } while (scanner.accept(","));
  if (bracketed) scanner.expect(")");
  if (!scanner.at_end()) scanner.fail_expecting("',' or the end");
  if (energy.size() != dimension) {
    scanner.fail("the model has " + count_of(dimension, "variable") + ", but this gives " +
                 count_of(energy.size(), "value"));
  }
  return energy;
}

}  // namespace ergon::cli
