#include "cli/ask.hpp"
#include "cli/command.hpp"
#include "cli/graphviz.hpp"
#include "cli/load.hpp"
#include "cli/load_net.hpp"
#include "cli/log.hpp"
#include "core/text_stream.hpp"
#include "formats/ea/expression.hpp"
#include "formats/pictures/dot.hpp"
#include "formats/pictures/plots.hpp"
#include "multidim/cover/cover.hpp"

namespace ergon::cli {
namespace {

/// The question that the model most likely is about. Reaching the start would show nothing.
Objective usual_objective(const System& system) {
  if (system.is_pg()) return Objective::survive;
  if (system.omega() != nullptr) return Objective::buchi;
  const Question question = system.question(Objective::reach, true);
  if (system.timed() != nullptr) {
    const auto starts_accepting = [&](const TimedNetwork::Process& process) {
      return question.accepting[process.initial];
    };
    return std::ranges::any_of(system.timed()->network().processes, starts_accepting) ? Objective::buchi
                                                                                      : Objective::reach;
  }
  if (classify(*system.automaton()).game) return Objective::game;
  return question.accepting[question.from] ? Objective::buchi : Objective::reach;
}

Question question_to_draw(const Job& job, const System& system, bool is_asked) {
  const std::optional<std::string>& name = job.options().question;
  return system.question(
      name ? static_cast<Objective>(choose("question", *name, objective_names())) : usual_objective(system), !is_asked);
}

Answer decided(const Job& job, Answer answer) {
  if (answer.verdict == Verdict::unknown) throw LimitReached(answer.reason);
  if (answer.verdict == Verdict::no && job.options().witness && !answer.strategies)
    log_warning(job.input() + ": warning: the answer is no, so there is no witness to show");
  return answer;
}

void draw_graph(std::ostream& out, Job& job) {
  const Options& options = job.options();
  const bool is_asked = options.witness || options.all_states;
  Source source = job.read_input();
  if (is_net(format_of(options, source))) {
    const NetFile file = (options.witness ? load_cover_question : load_net)(job, std::move(source));
    return write_dot(out, file,
                     {options.witness ? decided(job, solve_cover(file.net, {}, job.budget()).answer) : Answer{}, ""});
  }
  const System system(job, std::move(source));
  const Question question = question_to_draw(job, system, is_asked);
  Annotation annotation;
  if (is_asked) {
    annotation.answer = decided(job, system.solve(question, nullptr));
    annotation.caption = sentence(annotation.answer, question, phrases_for(question.objective));
  }
  if (system.timed() != nullptr) return write_dot(out, system.timed()->network(), question, annotation);
  if (system.omega() != nullptr) return write_dot(out, *system.omega(), question, annotation);
  write_dot(out, *system.automaton(), question, annotation);
}

void draw_plot(std::ostream& out, Job& job, std::string_view plot) {
  if (plot == "function") {
    Source source("<expression>", job.input());
    const auto value = evaluate_expression(source, job.budget());
    if (!std::holds_alternative<Function>(value)) fail_usage("this is a threshold; --plot function takes a function");
    return plot_function(out, std::get<Function>(value));
  }
  const System system(job);
  const Automaton* model = system.automaton();
  if (model == nullptr) fail_usage("to plot a timed model, encode it --to automaton first");
  Question question = question_to_draw(job, system, true);
  question.witness = plot == "energy";
  if (plot == "frontier") {
    if (model->dimension() != 2) fail_usage("--plot frontier takes a model with two variables");
    question.energy.reset();
  }
  const Answer answer = decided(job, system.solve(question, nullptr));
  if (plot == "frontier") {
    if (!answer.frontier)
      throw LimitReached(answer.reason.empty() ? "no engine finds the frontier of this model" : answer.reason);
    return plot_frontier(out, *model, *answer.frontier);
  }
  if (answer.verdict == Verdict::no)
    fail_usage(phrases_for(question.objective).fails + ", so there is no run to plot; --question asks for another");
  if (!answer.witness) fail_usage("a strategy is no run to plot");
  plot_energy(out, *model, question.about_runs(), *answer.witness);
}

ExitCode run_draw(Job& job) {
  const Options& options = job.options();
  for (const std::string_view other : {"png", "pdf", "jpg", "jpeg", "gif", "eps", "ps"}) {
    if (!options.to && output_extension(options) == other)
      fail_usage("pictures are DOT or SVG; Graphviz or rsvg-convert turns those into " + std::string(other));
  }
  const bool is_svg = options.to ? choose("format", *options.to, {"dot", "svg"}) == 1
                                 : options.plot || output_extension(options) == "svg";
  TextStream text;
  if (options.plot) {
    if (!is_svg) fail_usage("a plot is always SVG");
    const std::vector<std::string_view> plots{"function", "energy", "frontier"};
    draw_plot(text, job, plots[choose("plot", *options.plot, plots)]);
  } else {
    draw_graph(text, job);
  }
  job.print_text(is_svg && !options.plot ? dot_to_svg(text.str(), job.budget()) : text.str());
  return ExitCode::answered;
}

}  // namespace

Command draw_command() {
  return {
      "draw",
      "MODEL",
      "Draw a model, or plot a function, a run or a frontier.",
      "A model is drawn --to dot or, through Graphviz, --to svg (or -o FILE.svg). --witness colours a run's\n"
      "prefix or A's strategy blue, and its cycle or B's strategy orange. --all-states adds least energies.\n"
      "Without --question these answer survive for a .pg file, game if there is an adversary, buchi for\n"
      "HOA or if the start is accepting, and otherwise reach.\n\n"
      "Plots, as SVG:\n"
      "  function  an expression of 'eval', given in place of the model\n"
      "  energy    the energy along a witness\n"
      "  frontier  the initial energies that suffice, for two variables\n",
      {"to", "plot", "question", "witness", "all-states", "energy", "least", "capacity", "from", "accepting", "target",
       "initial", "format"},
      {{"examples/car.ea --question buchi --witness --all-states -o car.svg", "The car, its round trip and its needs."},
       {"'2x + 12 if x < 2 | x + 16' --plot function", "A function with a jump."},
       {"examples/two_counters.ea --plot frontier", "The trade-off between two resources."}},
      Command::Prints::product,
      run_draw};
}

}  // namespace ergon::cli
