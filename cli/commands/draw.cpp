#include "cli/command.hpp"
#include "cli/graphviz.hpp"
#include "core/error.hpp"
#include "core/text/spelling.hpp"

namespace ergon::cli {
namespace {

ExitCode run_draw(Job& job) {
  api::Options options = job.options().library;
  const std::optional<std::string> to = std::exchange(options.to, std::nullopt);
  const std::string extension = output_extension(job.options());
  for (const std::string_view other : {"png", "pdf", "jpg", "jpeg", "gif", "eps", "ps"}) {
    if (!to && extension == other)
      throw InputError("pictures are DOT or SVG; Graphviz or rsvg-convert turns those into " + std::string(other));
  }
  const bool is_svg = to ? choose("format", *to, {"dot", "svg"}) == 1 : options.plot || extension == "svg";
  if (options.plot && !is_svg) throw InputError("a plot is always SVG");
  if (options.plot && choose("plot", *options.plot, {"function", "energy", "frontier"}) == 0) {
    if (options.exists || options.hoa || options.least_capacity || options.precision || options.time_step ||
        !options.profiles.empty())
      throw InputError("--plot function takes an expression, and no question about a model");
    const auto value = api::evaluate(job.input(), job.context());
    if (!std::holds_alternative<api::Function>(value))
      throw InputError("this is a threshold; --plot function takes a function");
    job.print_text(std::get<api::Function>(value).plot());
  } else {
    const std::string picture = api::draw(job.load(), options, job.context());
    job.print_text(is_svg && !options.plot ? dot_to_svg(picture, job.context()) : picture);
  }
  return ExitCode::answered;
}

}  // namespace

Command draw_command() {
  return {
      api::Command::draw,
      "MODEL",
      "Draw a model, or plot a function, a run or a frontier.",
      "A model is drawn --to dot or, through Graphviz, --to svg (or -o FILE.svg). --witness colours a run's\n"
      "prefix or A's strategy blue, and its cycle or B's strategy orange. --all-states adds least energies.\n"
      "Without --question these answer survive for a .pg file, game with an adversary or chance, buchi for\n"
      "HOA or if the start is accepting, and otherwise reach. --exists and --hoa ask for a property instead.\n\n"
      "Plots, as SVG:\n"
      "  function  an expression of 'eval', given in place of the model\n"
      "  energy    the energy along a witness; for a timed model over time, with a lane for each process\n"
      "  frontier  the initial energies that suffice, for two variables\n",
      {{"examples/car.ea --question buchi --witness --all-states -o car.svg", "The car, its round trip and its needs."},
       {"examples/rover.tck --plot energy --exists 'GF send' --least-capacity -o rover.svg",
        "The rover's days on the smallest battery."},
       {"'2x + 12 if x < 2 | x + 16' --plot function", "A function with a jump."},
       {"examples/two_counters.ea --plot frontier", "The trade-off between two resources."}},
      Command::Prints::product,
      run_draw};
}

}  // namespace ergon::cli
