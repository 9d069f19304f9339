#include "cli/command.hpp"
#include "cli/load.hpp"
#include "formats/ea/expression.hpp"

namespace ergon::cli {
namespace {

ExitCode run_eval(Job& job) {
  Source source = job.input() == "-" ? Source::from_file("-") : Source("<expression>", job.input());
  const auto value = evaluate_expression(source, job.budget());
  const Function* function = std::get_if<Function>(&value);
  std::string key = function != nullptr ? "function" : "threshold";
  std::string text = function != nullptr ? to_string(*function, "x") : to_string(std::get<RealThreshold>(value));
  if (const auto& energy = job.options().energy) {
    const Rational x = parse_energy(*energy, 1).front();
    key = function != nullptr ? "value" : "verdict";
    text = function != nullptr ? to_string((*function)(x))
                               : to_string(verdict_of(std::get<RealThreshold>(value).contains(x)));
  }
  const bool is_irrational = key == "threshold" && text.find("root") != std::string::npos;
  const std::string decimal = is_irrational ? to_decimal(std::get<RealThreshold>(value).bound()) : "";
  job.print(
      [&](Json& object) {
        object.set(key, text);
        if (is_irrational) object.set("threshold_approx", decimal);
      },
      [&](std::ostream& out) { out << text << (is_irrational ? "  # about " + decimal : "") << '\n'; });
  return ExitCode::answered;
}

}  // namespace

Command eval_command() {
  return {"eval",
          "EXPRESSION",
          "Calculate with energy functions.",
          "An expression is a function of x as in a model, a threshold (>=c, >c or never), or one of these.\n"
          "With --energy, the result is applied to that energy.\n\n"
          "Operations:\n"
          "  max(f, g, ...)      the pointwise maximum\n"
          "  compose(g, f, ...)  g after f\n"
          "  then(f, g, ...)     f, and then g\n"
          "  star(f)             the best of any number of repetitions\n"
          "  omega(f)            the energies from which f can be repeated for ever\n"
          "  preimage(f, u)      the energies from which f leads into the threshold u\n",
          {"energy"},
          {{"'max(x + 1, 2x)'", "A maximum breaks where its pieces cross."},
           {"'omega(then(x - 12, 2x + 12 if x < 2 | x + 14))'", "The car's round trip can go on from 12 upwards."},
           {"'star(2x - 2)' --energy 2.5", "The value at a point."}},
          Command::Prints::product,
          run_eval};
}

}  // namespace ergon::cli
