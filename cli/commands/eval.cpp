#include <iostream>
#include <iterator>

#include "cli/command.hpp"

namespace ergon::cli {
namespace {

ExitCode run_eval(Job& job) {
  const std::string expression = job.input() == "-" ? std::string(std::istreambuf_iterator(std::cin), {}) : job.input();
  const auto value = api::evaluate(expression, job.context());
  const std::optional<std::string>& energy = job.options().library.energy;
  const auto print = [&](std::string_view key, const std::string& text) {
    job.print_own([&](Json& object) { object.set(key, text); }, text + '\n');
    return ExitCode::answered;
  };
  if (const auto* function = std::get_if<api::Function>(&value))
    return energy ? print("value", (*function)(*energy)) : print("function", function->text());
  const auto& threshold = std::get<api::Threshold>(value);
  if (energy) return print("verdict", api::contains(threshold, *energy) ? "yes" : "no");
  if (threshold.decimal.empty()) return print("threshold", threshold.text());
  if (threshold.bound.empty())
    throw api::Undecided("the bound, about " + threshold.decimal + ", exceeds the limit of degree");
  job.print_own(
      [&](Json& object) { object.set("threshold", threshold.text()).set("threshold_approx", threshold.decimal); },
      threshold.text() + "  # about " + threshold.decimal + '\n');
  return ExitCode::answered;
}

}  // namespace

Command eval_command() {
  return {api::Command::eval,
          "EXPRESSION",
          "Calculate with energy functions.",
          "An expression is a function of x as in a model, a threshold (>=c, >c or never), or one of these.\n"
          "With --energy, the result is applied to that energy. In a result, 'below c' is any\n"
          "value under c: a limit that is not attained.\n\n"
          "Operations:\n"
          "  max(f, g, ...)      the pointwise maximum\n"
          "  min(f, g, ...)      the pointwise minimum\n"
          "  compose(g, f, ...)  g after f\n"
          "  then(f, g, ...)     f, and then g\n"
          "  star(f)             the best of any number of repetitions\n"
          "  omega(f)            the energies from which f can be repeated for ever\n"
          "  preimage(f, u)      the energies from which f leads into the threshold u\n",
          {{"'max(x + 1, 2x)'", "A maximum breaks where its pieces cross."},
           {"'omega(then(x - 12, 2x + 12 if x < 2 | x + 14))'", "The car's round trip can go on from 12 upwards."},
           {"'star(x/2 + 5)'", "A tapering charger comes near to 10, and never gets there."},
           {"'star(2x - 2)' --energy 2.5", "The value at a point."}},
          Command::Prints::product,
          run_eval};
}

}  // namespace ergon::cli
