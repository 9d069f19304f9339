#include <algorithm>

#include "ergon/algebra/model/classify.hpp"
#include "ergon/cli/command.hpp"
#include "ergon/cli/load.hpp"
#include "ergon/cli/log.hpp"
#include "ergon/formats/answer/table.hpp"
#include "ergon/formats/text/spelling.hpp"

namespace ergon::cli {
namespace {

/// A JSON key with its value, and a row of the text.
struct Fact {
  std::string key;
  std::string value;
};

std::vector<Fact> decidability(const ModelClass& model) {
  if (model.dimension == 1 && !model.flat) return {{"reach", "decidable"}, {"buchi", "decidable"}};
  if (model.is_discrete()) return {{"reach", "decidable"}, {"buchi", "no complete algorithm"}};
  const std::string status = model.flat && model.dimension >= 4 ? "undecidable in general" : "no complete algorithm";
  return {{"reach", status}, {"buchi", status}};
}

std::vector<Fact> facts_of(const Automaton& model) {
  const ModelClass model_class = classify(model);
  const auto count = [](const StateSet& states) { return std::to_string(std::ranges::count(states, true)); };
  std::vector<Fact> facts{
      {"states", std::to_string(model.state_count())},
      {"edges", std::to_string(model.edge_count())},
      {"dimension", std::to_string(model.dimension())},
      {"variables", join(model.variables(), " ")},
      {"initial", model.name(model.initial())},
      {"accepting", count(model.accepting())},
      {"adversary", count(model.adversary())},
      {"class", function_class_name(model_class)},
      {"values", model_class.is_discrete() ? "naturals" : (model.dimension() == 1 ? "reals" : "rationals")}};
  std::ranges::copy(decidability(model_class), std::back_inserter(facts));
  return facts;
}

ExitCode run(Job& job) {
  const Automaton model = load_automaton(job);
  warn_if_none_accepts(job, model.accepting());
  const std::vector<Fact> facts = facts_of(model);
  job.print(
      [&](Json& object) {
        for (const auto& [key, value] : facts) object.set(key, value);
      },
      [&](std::ostream& out) {
        Table table;
        for (const auto& [key, value] : facts) table.add({key, value});
        table.write(job.options().inputs.size() > 1 ? out << '\n' : out);
      });
  return ExitCode::answered;
}

}  // namespace

Command info_command() {
  return {"info",
          "MODEL...",
          "Describe a model: its size, its class and what is decidable.",
          "Reads and checks the whole model, and solves nothing.\n",
          {"format"},
          {{"examples/car.ea", "The car has two states and piecewise affine functions."}},
          Command::Prints::product,
          run};
}

}  // namespace ergon::cli
