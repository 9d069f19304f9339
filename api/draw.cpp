#include "api/answer.hpp"
#include "api/product.hpp"
#include "core/text/spelling.hpp"
#include "formats/answer/answer_text.hpp"
#include "formats/pictures/dot.hpp"
#include "formats/pictures/plots.hpp"
#include "models/automaton/classify.hpp"

namespace ergon {
namespace {

using Goal = QuestionParser::Goal;

/// The question that the model most likely is about. Reaching the start would show nothing.
Objective usual_objective(Call& call, QuestionParser& parser) {
  if (call.format() == Format::pg) return Objective::survive;
  if (call.format() == Format::hoa) return Objective::buchi;
  const Question question = asked_of(parser.runs(Objective::reach, Goal::unused)).question;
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
  return parser.runs(named ? *named : usual_objective(call, parser), goal);
}

Answer decided(Call& call, const Task& task, bool wants_witness) {
  Answer answer = solve_as_asked(call, task, {}).answer;
  if (answer.verdict == Verdict::unknown) throw Undecided(answer.reason);
  if (answer.verdict == Verdict::no && wants_witness && !answer.witness)
    call.warn("the answer is no, so there is no witness to show");
  return answer;
}

void draw_graph(std::ostream& out, Call& call, const api::Options& options) {
  const bool is_net = ergon::is_net(call.format());
  const bool is_asked = options.witness || (options.all_states && !is_net);
  const Goal goal = is_asked ? Goal::needed : Goal::unused;
  const Task task = is_net ? QuestionParser(call, options).net(goal) : task_to_draw(call, options, goal);
  Annotation annotation;
  if (is_asked) annotation.answer = decided(call, task, options.witness);
  if (is_asked && !is_net) annotation.caption = sentence_of(task, annotation.answer);
  std::visit(Cases{[&](const NetTask& net) { write_dot(out, *net.file, annotation); },
                   [&](const auto& runs) { write_dot(out, runs.system, runs.asked.question, annotation); }},
             task);
}

void draw_picture(std::ostream& out, Call& call, const api::Options& given) {
  if (given.to) throw InputError("the library draws a model as DOT and a plot as SVG, and takes no --to");
  if (!given.plot) return draw_graph(out, call, given);
  const bool is_frontier = choose("plot", *given.plot, {"energy", "frontier"}) == 1;
  api::Options options = given;
  options.witness = !is_frontier;
  if (is_frontier) options.energy.reset();
  options.least = options.least || is_frontier;
  const Task task = task_to_draw(call, options, Goal::needed);
  const Automaton* model = graph_of(task);
  if (model == nullptr) throw InputError("to plot a timed model, encode it --to automaton first");
  if (is_frontier && model->dimension() != 2) throw InputError("--plot frontier takes a model with two variables");
  const Question& question = asked_of(task).question;
  const Answer answer = decided(call, task, given.witness);
  if (is_frontier) {
    if (!answer.least)
      throw Unsupported(answer.reason.empty() ? "no engine finds the frontier of this model" : answer.reason);
    return plot_frontier(out, *model, answer.least.get<Frontier>());
  }
  if (answer.verdict == Verdict::no)
    throw InputError(phrases_for(question.objective).fails +
                     ", so there is no run to plot; --question asks for another");
  if (answer.witness.find<Witness>() == nullptr) throw InputError("a strategy is no run to plot");
  plot_energy(out, *model, question.about_runs(), answer.witness.get<Witness>());
}

}  // namespace

std::string api::draw(const Model& model, const Options& options, const Context& context) {
  return product_of(Command::draw, draw_picture, model, options, context);
}

}  // namespace ergon
