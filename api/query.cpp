#include "api/query.hpp"

#include "api/name_list.hpp"
#include "api/timing.hpp"
#include "core/text/spelling.hpp"
#include "formats/ea/function_reader.hpp"
#include "formats/temporal/hoa.hpp"
#include "formats/temporal/ltl.hpp"
#include "models/automaton/classify.hpp"

namespace ergon {
namespace {

/// In the normal form that names in models have.
std::string state_name(const std::string& text) { return std::string(Source("a state's name", text).text()); }

std::vector<std::string> propositions_of(const Automaton& model) {
  std::vector<std::string> names;
  for (const NameTable* table : {&model.state_names(), &model.label_names()}) {
    for (const std::string_view name : all_names(*table)) names.emplace_back(name);
  }
  return names;
}
std::vector<std::string> propositions_of(const OmegaAutomaton& model) { return model.propositions; }
std::vector<std::string> propositions_of(const TimedNetwork& network) { return network.propositions(); }

/// `blank`, if it is not empty, stands for no amount.
PartialEnergy parse_amounts(const std::string& text, std::size_t dimension, const std::string& option,
                            std::string_view blank) {
  Source source(option, text);
  source.use_plain_symbols();
  Scanner scanner(source, {});
  const bool bracketed = dimension > 1 && scanner.accept("(");
  PartialEnergy energy;
  do {
    const char* at = scanner.position();
    if (!blank.empty() && scanner.accept(blank)) {
      energy.emplace_back();
      continue;
    }
    if (!scanner.peek_word().empty() && !is_digit(scanner.peek()))
      scanner.fail_expecting("a number, such as 12, 3/2 or 0.5");
    energy.emplace_back(read_constant(scanner, {"x"}));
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

}  // namespace

Task QuestionParser::task(api::Command command) {
  using api::Command;
  check_kind(command, call_.format());
  if (command == Command::cover || command == Command::bound) return net_task(command);
  if (command == Command::reach || command == Command::buchi)
    return runs(command == Command::reach ? Objective::reach : Objective::buchi, Goal::needed);
  if (command == Command::game) {
    const Objective objective =
        named_objective().value_or(call_.format() == Format::pg ? Objective::survive : Objective::game);
    options_.objective = objective == Objective::game ? "reach" : (objective == Objective::recur ? "buchi" : "survive");
    if (options_.all_adversary && objective != Objective::survive)
      throw InputError("--all-adversary goes with --objective survive");
    return runs(objective, Goal::needed);
  }
  if (command != Command::ltl) throw InputError(quote(api::name_of(command)) + " is no question");
  if (!options_.exists && !options_.forall && !options_.hoa)
    throw InputError("give a property with --exists FORMULA, --forall FORMULA or --hoa FILE");
  if (options_.forall && (options_.least_capacity || options_.all_states))
    throw InputError("--forall takes neither --least-capacity nor --all-states");
  return runs(Objective::buchi, Goal::unused);
}

std::optional<Objective> QuestionParser::named_objective() const {
  if (options_.objective && options_.question) throw InputError("give --question or --objective, not both");
  if (options_.question) return static_cast<Objective>(choose("question", *options_.question, objective_names()));
  if (!options_.objective) return std::nullopt;
  constexpr std::array objectives{Objective::game, Objective::survive, Objective::recur};
  return objectives.at(choose("objective", *options_.objective, {"reach", "survive", "buchi"}));
}

Task QuestionParser::runs(Objective objective, Goal goal) {
  const auto about = [&]<class System>(const System& system) -> Task {
    RunQuestion asked;
    if (!std::is_same_v<System, TimedNetwork>) refuse_timing(options_);
    if (options_.exists || options_.forall || options_.hoa) read_property(propositions_of(system), asked);
    asked.question = question_about(system, asked.property ? Objective::buchi : objective);
    if (std::is_same_v<System, TimedNetwork>) asked.timing = timing();
    asked.seeks_capacity = options_.least_capacity;
    asked.all_adversary = options_.all_adversary;
    const bool is_survival = asked.question.objective == Objective::survive;
    if (goal == Goal::needed && is_survival && options_.accepting)
      call_.warn("--accepting plays no part in survival; see '--objective reach'");
    if (goal == Goal::needed && !is_survival && !asked.property) {
      if (std::is_same_v<System, OmegaAutomaton> && std::ranges::count(asked.question.accepting, true) == 0)
        throw Misfit("no state is marked as accepting; name the goal with --accepting");
      warn_if_none_accepts(call_, asked.question.accepting);
    }
    return RunTask<System>{system, std::move(asked)};
  };
  return std::visit(
      Cases{about,
            [](const NetFile& /*net*/) -> Task { throw Misfit("this is a net; ask about it with 'ergon cover'"); }},
      call_.content());
}

/// Read only once, since that replaces the names of the files by their texts.
const Timing& QuestionParser::timing() {
  if (!timing_)
    timing_ = read_timing(call_, options_, [&](std::string& value) { return source_of("--profile", value, true); });
  return *timing_;
}

/// `value` becomes the text that was read.
Source QuestionParser::source_of(const std::string& option, std::string& value, bool is_file) const {
  const auto given = options_.files.find(value);
  const bool opens = is_file && files_ == Files::open;
  Source source = given != options_.files.end() ? Source(value, given->second, call_.budget())
                  : opens                       ? Source::from_file(value, call_.budget())
                                                : Source(option, value);
  value = source.text();
  return source;
}

void QuestionParser::read_property(const std::vector<std::string>& propositions, RunQuestion& asked) {
  if ((options_.exists ? 1 : 0) + (options_.forall ? 1 : 0) + (options_.hoa ? 1 : 0) > 1)
    throw InputError("give only one of --exists, --forall and --hoa");
  const std::vector<std::string_view> known(propositions.begin(), propositions.end());
  if (options_.hoa) {
    Source source = source_of("--hoa", *options_.hoa, true);
    OmegaAutomaton automaton = read_hoa(source, &known, call_.budget());
    call_.pass_on_warnings(source);
    for (EdgeId id = 0; id < automaton.graph.edge_count(); ++id) {
      if (automaton.graph.update(id) != Update())
        throw InputError({source.name()}, "a property has no weights; give this file as the model");
    }
    asked.property = std::move(automaton);
    return;
  }
  asked.about_all_runs = options_.forall.has_value();
  Source source(asked.about_all_runs ? "--forall" : "--exists",
                asked.about_all_runs ? *options_.forall : *options_.exists);
  LtlFormula formula;
  formula.root = read_ltl(source, formula.formulas, known);
  call_.pass_on_warnings(source);
  if (asked.about_all_runs) formula.root = formula.formulas.negation(formula.root);
  asked.property = std::move(formula);
}

void QuestionParser::add_amounts(std::size_t dimension, Question& question) const {
  if (options_.least && options_.energy)
    throw InputError("--least asks for the initial energy and --energy gives it; choose one");
  if (options_.least_capacity && options_.capacity)
    throw InputError("--least-capacity asks for the capacity and --capacity gives it; choose one");
  if (options_.least) question.energy.reset();
  const auto is_given = [](const std::optional<Rational>& amount) { return amount.has_value(); };
  if (options_.energy) {
    const PartialEnergy amounts = parse_amounts(*options_.energy, dimension, "--energy", "?");
    question.energy.reset();
    if (std::ranges::all_of(amounts, is_given)) {
      question.energy = parse_energy(*options_.energy, dimension);
    } else if (std::ranges::any_of(amounts, is_given)) {
      if (options_.all_states) throw InputError("--all-states takes no '?' beside a value in --energy");
      question.fixed = amounts;
    }
  }
  if (options_.capacity) {
    const PartialEnergy amounts = parse_amounts(*options_.capacity, dimension, "--capacity", "inf");
    if (dimension == 1) question.capacity = amounts.front();
    if (dimension > 1 && std::ranges::any_of(amounts, is_given)) question.capacities = amounts;
  }
  if (options_.reserve) question.reserve = parse_energy(*options_.reserve, 1, "--reserve").front();
  if (options_.reserve && dimension > 1) throw Misfit("a reserve needs a model with one variable");
  if (options_.precision) question.precision = parse_energy(*options_.precision, 1, "--precision").front();
  if (question.precision == 0) throw InputError("--precision takes a number above 0, such as 0.001");
  question.witness = options_.witness;
  question.steps = options_.steps;
}

std::vector<StateId> QuestionParser::states_called(const Automaton& model, std::string_view name,
                                                   const std::string& option) const {
  std::vector<StateId> states = model.states_called(name);
  if (states.size() > 1 && model.state_names().find(name))
    call_.warn(quote(name) + " is a state, and a label of another; all of them accept");
  if (!states.empty()) return states;
  const std::vector<std::string> known = propositions_of(model);
  throw Misfit(option + ": the model has no state or label " + quote(name) +
               did_you_mean(name, {known.begin(), known.end()}));
}

Question QuestionParser::question_about(const Automaton& model, Objective objective) const {
  Question question = Question::of(model, objective);
  add_amounts(model.dimension(), question);
  if (options_.from) {
    const std::string name = state_name(*options_.from);
    const std::optional<StateId> state = model.state_names().find(name);
    const std::vector<StateId> states = state ? std::vector{*state} : states_called(model, name, "--from");
    if (states.size() > 1)
      throw Misfit("--from needs one state, but " + std::to_string(states.size()) + " have the label " + quote(name));
    question.from = states.front();
  }
  if (options_.accepting) {
    const std::string list = state_name(*options_.accepting);
    question.accepting.assign(model.state_count(), list == "*");
    const auto is_known = [&](std::string_view name) { return !model.states_called(name).empty(); };
    for (const std::string& name : is_known(list) ? std::vector{list} : names_in(list, is_known)) {
      if (list == "*") break;
      for (const StateId state : states_called(model, name, "--accepting")) question.accepting[state] = true;
    }
  }
  question.all_states = options_.all_states;
  if (question.reserve && model.is_machine()) throw Misfit("a counter machine takes no reserve");
  if (question.energy || options_.energy || options_.capacity || options_.least_capacity) {
    Question with_battery = question;
    if (options_.least_capacity) with_battery.capacity = 0;
    if (const auto fault = misfit(classify(model), with_battery)) throw Misfit(*fault);
  }
  return question;
}

Question QuestionParser::question_about(const OmegaAutomaton& model, Objective objective) const {
  Question question = question_about(model.graph, objective);
  if ((objective == Objective::buchi || objective == Objective::recur) && !options_.accepting) {
    question.marks = model.marks;
    question.accepting.assign(question.accepting.size(), true);
  }
  return question;
}

Question QuestionParser::question_about(const TimedNetwork& network, Objective objective) const {
  Question question;
  question.objective = objective;
  if (options_.from || options_.all_states || question.is_game())
    throw InputError("a timed model takes neither --from, --all-states nor a game");
  add_amounts(1, question);
  question.accepting = network.accepting_locations();
  if (!options_.accepting) return question;
  const std::string list = state_name(*options_.accepting);
  question.accepting.assign(question.accepting.size(), list == "*");
  if (list == "*") return question;
  const auto called = [&](std::string_view name) {
    std::vector<std::uint32_t> ids;
    for (std::uint32_t id = 0; id < question.accepting.size(); ++id) {
      if (network.is_called(id, name)) ids.push_back(id);
    }
    return ids;
  };
  const auto is_known = [&](std::string_view name) { return !called(name).empty(); };
  for (const std::string& name : names_in(list, is_known)) {
    for (const std::uint32_t id : called(name)) question.accepting[id] = true;
    if (is_known(name)) continue;
    const std::vector<std::string> names = network.propositions();
    throw Misfit("--accepting: the model has no location or label " + quote(name) +
                 did_you_mean(name, {names.begin(), names.end()}));
  }
  return question;
}

Energy parse_energy(const std::string& text, std::size_t dimension, const std::string& option) {
  Energy energy;
  for (const std::optional<Rational>& amount : parse_amounts(text, dimension, option, ""))
    energy.push_back(amount.value());
  return energy;
}

void refuse_blanks(const api::Options& options) {
  if (options.energy && options.energy->find('?') != std::string::npos)
    throw InputError("this command takes a value for each variable in --energy, and no '?'");
}

void check_kind(api::Command command, Format format) {
  if ((command == api::Command::cover || command == api::Command::bound) && !is_net(format))
    throw Misfit("this is no net (.spec, .tts, .pnml or .lola); try 'ergon reach'");
}

const Automaton& automaton_of(const Call& call) {
  if (const auto* model = std::get_if<Automaton>(&call.content())) return *model;
  if (is_net(call.format())) throw Misfit("this is a net; ask about it with 'ergon cover'");
  throw Misfit(std::string("this command takes no ") + (call.format() == Format::hoa ? "HOA" : "timed") +
               " model; see 'ergon encode --to automaton'");
}

const RunQuestion& asked_of(const Task& task) {
  return std::visit(Cases{[](const auto& runs) -> const RunQuestion& { return runs.asked; },
                          [](const NetTask& /*net*/) -> const RunQuestion& {
                            throw std::logic_error("a net has no question about runs");
                          }},
                    task);
}

const Automaton* graph_of(const Task& task) {
  if (const auto* labelled = std::get_if<RunTask<OmegaAutomaton>>(&task)) return &labelled->system.graph;
  const auto* plain = std::get_if<RunTask<Automaton>>(&task);
  return plain != nullptr ? &plain->system : nullptr;
}

void warn_if_none_accepts(Call& call, const StateSet& accepting) {
  if (std::ranges::find(accepting, true) == accepting.end())
    call.warn("no state is accepting; mark one as 'accepting', or give --accepting");
}

}  // namespace ergon
