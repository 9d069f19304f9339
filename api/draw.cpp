#include "api/answer.hpp"
#include "api/product.hpp"
#include "api/timing.hpp"
#include "core/text/spelling.hpp"
#include "formats/answer/answer_text.hpp"
#include "formats/pictures/dot.hpp"
#include "formats/pictures/plots.hpp"
#include "formats/pictures/schedule_plot.hpp"
#include "models/automaton/classify.hpp"

namespace ergon {
namespace {

using Goal = QuestionParser::Goal;

bool has_property(const api::Options& options) { return options.exists || options.hoa; }

/// Options that the picture would silently ignore.
void refuse_unused(const Call& call, const api::Options& options) {
  const bool has_timing = options.time_step || !options.profiles.empty() || options.time_unit ||
                          !options.time_columns.empty() || !options.rate_columns.empty();
  const bool asks = has_property(options) || options.least_capacity;
  if (!std::holds_alternative<TimedNetwork>(call.content())) refuse_timing(options);
  if (is_net(call.format()) && (asks || options.precision))
    throw Misfit("a net takes neither --exists, --hoa, --least-capacity nor --precision");
  if (asks || options.plot || options.witness || options.all_states) return;
  refuse_blanks(options);
  if (options.capacity.value_or("").find(',') != std::string::npos)
    throw InputError("--capacity changes only an answer; add --witness or --plot");
  if (has_timing || options.precision)
    throw InputError("--time-step, --profile and --precision change only an answer; add --witness or --plot energy");
}

/// The question that the model most likely is about. Reaching the start would show nothing.
Objective usual_objective(Call& call, const api::Options& options) {
  if (has_property(options) || call.format() == Format::hoa) return Objective::buchi;
  if (call.format() == Format::pg) return Objective::survive;
  // The other options may name files, which are to be read only once.
  api::Options ends;
  ends.from = options.from;
  ends.accepting = options.accepting;
  const Question question = asked_of(QuestionParser(call, ends).runs(Objective::reach, Goal::unused)).question;
  if (const auto* network = std::get_if<TimedNetwork>(&call.content())) {
    const auto starts_accepting = [&](const TimedNetwork::Process& process) {
      return question.accepting[process.initial];
    };
    return std::ranges::any_of(network->processes, starts_accepting) ? Objective::buchi : Objective::reach;
  }
  if (classify(automaton_of(call)).game) return Objective::game;
  return question.accepting[question.from] ? Objective::buchi : Objective::reach;
}

Task task_to_draw(Call& call, const api::Options& options, Goal goal) {
  QuestionParser parser(call, options);
  const std::optional<Objective> named = parser.named_objective();
  if (has_property(options) && (named.value_or(Objective::buchi) != Objective::buchi || options.accepting))
    throw InputError("a property is a question of its own; leave out --question and --accepting");
  return parser.runs(named ? *named : usual_objective(call, options), goal);
}

Answer decided(Call& call, const Task& task, bool wants_witness) {
  Answer answer = solve_as_asked(call, task, {}).answer;
  if (answer.verdict == Verdict::unknown) throw Undecided(answer.reason);
  if (answer.verdict == Verdict::no && wants_witness && !answer.witness)
    call.warn("the answer is no, so there is no witness to show");
  return answer;
}

void write_graph(std::ostream& out, const Task& task, const Annotation& annotation) {
  std::visit(Cases{[&](const NetTask& net) { write_dot(out, *net.file, annotation); },
                   [&](const auto& runs) { write_dot(out, runs.system, runs.asked.question, annotation); }},
             task);
}

/// The two variables that a plot of the frontier is about.
std::pair<std::size_t, std::size_t> axes_of(const Task& task) {
  const Automaton* model = graph_of(task);
  std::vector<std::size_t> free;
  for (std::size_t i = 0; model != nullptr && i < model->dimension(); ++i) {
    const PartialEnergy& fixed = asked_of(task).question.fixed;
    if (fixed.empty() || !fixed[i]) free.push_back(i);
  }
  if (free.size() != 2)
    throw InputError("--plot frontier takes a model with two variables, or with all others fixed by --energy");
  return {free[0], free[1]};
}

void write_frontier_plot(std::ostream& out, const Task& task, const Answer& answer) {
  const auto [across, up] = axes_of(task);
  if (!answer.least)
    throw Unsupported(answer.reason.empty() ? "no engine finds the frontier of this model" : answer.reason);
  plot_frontier(out, *graph_of(task), answer.least.get<Frontier>(), across, up);
}

void write_energy_plot(std::ostream& out, const Task& task, const Answer& answer, const Budget& budget) {
  if (const auto* schedule = answer.witness.find<Schedule>()) {
    const RunQuestion& asked = asked_of(task);
    return plot_schedule(out, TimedSemantics(std::get<RunTask<TimedNetwork>>(task).system, asked.timing), *schedule,
                         asked.question.reserve, sentence_of(task, answer), budget);
  }
  if (answer.witness.find<Strategies>() != nullptr) throw InputError("a strategy is no run to plot");
  if (answer.witness.find<Witness>() == nullptr) throw InputError("the answer has no run with an energy to plot");
  plot_energy(out, *graph_of(task), question_of_run(task, answer), answer.witness.get<Witness>());
}

void draw_graph(std::ostream& out, Call& call, const api::Options& options) {
  const bool is_net = ergon::is_net(call.format());
  const bool is_asked =
      options.witness || (options.all_states && !is_net) || has_property(options) || options.least_capacity;
  const Goal goal = is_asked ? Goal::needed : Goal::unused;
  const Task task = is_net ? QuestionParser(call, options).net(goal) : task_to_draw(call, options, goal);
  if (is_net && std::get<NetTask>(task).is_negated)
    throw InputError("a picture takes no formula about all markings; give 'EF' of its violation as the target");
  Annotation annotation;
  if (is_asked) annotation.answer = decided(call, task, options.witness);
  if (is_asked && !is_net) annotation.caption = sentence_of(task, annotation.answer);
  write_graph(out, task, annotation);
}

void draw_picture(std::ostream& out, Call& call, const api::Options& given) {
  if (given.to) throw InputError("the library draws a model as DOT and a plot as SVG, and takes no --to");
  refuse_unused(call, given);
  if (!given.plot) return draw_graph(out, call, given);
  const bool is_frontier = choose("plot", *given.plot, {"energy", "frontier"}) == 1;
  api::Options options = given;
  options.witness = !is_frontier;
  if (is_frontier && options.energy.value_or("").find('?') == std::string::npos) {
    options.energy.reset();
    options.least = true;
  }
  const Task task = task_to_draw(call, options, Goal::needed);
  const RunQuestion& asked = asked_of(task);
  if (is_frontier) axes_of(task);  // It fails before the search, if it does.
  const Answer answer = decided(call, task, given.witness);
  if (is_frontier) return write_frontier_plot(out, task, answer);
  if (answer.verdict == Verdict::no && asked.property)
    throw InputError(property_phrases().fails + ", so there is no run to plot");
  if (answer.verdict == Verdict::no)
    throw InputError(phrases_for(asked.question.objective).fails +
                     ", so there is no run to plot; --question asks for another");
  if (!answer.witness)
    throw Unsupported("the answer is yes, but has no run to plot" +
                      (answer.reason.empty() ? "" : ": " + answer.reason));
  write_energy_plot(out, task, answer, call.budget());
}

}  // namespace

std::string api::draw(const Model& model, const Options& options, const Context& context) {
  return product_of(Command::draw, draw_picture, model, options, context);
}

std::string api::Answer::picture(const std::optional<std::string>& plot, const Context& context) const {
  return guarded(data_->model.name(), [&] {
    const Task& task = data_->task;
    const ergon::Answer& answer = data_->outcome.answer;
    if (answer.verdict == ergon::Verdict::unknown || !data_->outcome.replies.empty())
      throw ergon::InputError("only the answer to one question, and a yes or no, has a picture");
    TextStream out;
    if (!plot) {
      Annotation annotation;
      annotation.answer = answer;
      if (!std::holds_alternative<NetTask>(task)) annotation.caption = sentence_of(task, answer);
      write_graph(out, task, annotation);
    } else if (choose("plot", *plot, {"energy", "frontier"}) == 1) {
      write_frontier_plot(out, task, answer);
    } else {
      write_energy_plot(out, task, answer, context.data().budget);
    }
    return std::move(out).str();
  });
}

}  // namespace ergon
