#include <algorithm>

#include "cli/command.hpp"
#include "cli/load.hpp"
#include "cli/load_net.hpp"
#include "cli/log.hpp"
#include "core/text/spelling.hpp"
#include "core/text/table.hpp"
#include "formats/temporal/hoa.hpp"
#include "formats/timed/tchecker.hpp"
#include "models/automaton/classify.hpp"
#include "multidim/automata/solve.hpp"

namespace ergon::cli {
namespace {

/// A JSON key with its value, and a row of the text.
struct Fact {
  std::string key;
  std::string value;
};

std::vector<Fact> decidability(const ModelClass& model) {
  const std::string decidable = "decidable";
  const std::string undecidable = "undecidable in general";
  const std::string open = "no complete algorithm";
  const bool solvable = model.is_one_dimensional() || is_well_structured(model);
  const bool simulates_machines = (model.flat && model.dimension >= 4) || (model.zero_tests && model.dimension >= 2);
  const std::string runs = solvable ? decidable : (simulates_machines ? undecidable : open);
  std::vector<Fact> facts{{"reach", runs}, {"buchi", runs}};
  if (!model.game) return facts;
  const bool hard = !model.monotone && (model.flat || model.dimension >= 2);
  facts.push_back(
      {"game", model.monotone && solvable && !model.adversary_inf ? decidable : (hard ? undecidable : open)});
  facts.push_back({"survive", model.is_one_dimensional() && !model.adversary_inf ? decidable : open});
  return facts;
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

std::vector<Fact> facts_of(const NetFile& file) {
  const Net& net = file.net;
  std::string kind = net.is_plain() ? "Petri net" : "net with transfers or resets";
  if (file.shared_states) kind = "thread transition system";
  return {{"places", std::to_string(net.place_count)},
          {"transitions", std::to_string(net.transitions.size())},
          {"open_places", std::to_string(std::ranges::count(net.open, true))},
          {"targets", std::to_string(net.targets.size())},
          {"class", kind},
          {"cover", "decidable"}};
}

std::vector<Fact> facts_of(const TimedNetwork& network) {
  return {{"processes", std::to_string(network.processes.size())},
          {"locations", std::to_string(network.locations.size())},
          {"edges", std::to_string(network.edges.size())},
          {"variables", std::to_string(network.variables.size())},
          {"class", "weighted timed network"},
          {"reach", "decidable with closed guards"},
          {"buchi", "decidable with closed guards"}};
}

std::vector<Fact> read_facts(Job& job) {
  Source source = job.read_input();
  const Format format = format_of(job.options(), source);
  std::vector<Fact> facts;
  if (is_net(format)) {
    facts = facts_of(load_net(job, std::move(source)));
  } else if (format == Format::tck) {
    facts = facts_of(read_tchecker(source));
    job.finish_reading(source, "a timed network");
  } else if (format == Format::hoa) {
    const OmegaAutomaton model = read_hoa(source, nullptr, job.budget());
    job.finish_reading(source, "an omega automaton");
    facts = facts_of(model.graph);
    std::ranges::find(facts, "accepting", &Fact::key)->value = count_of(model.marks.sets, "set") + " of edges";
  } else {
    const Automaton model = load_automaton(job, std::move(source));
    if (format != Format::pg) warn_if_none_accepts(job, model.accepting());
    facts = facts_of(model);
  }
  facts.insert(facts.begin(), {"format", std::string(name_of(format))});
  return facts;
}

ExitCode run_info(Job& job) {
  const std::vector<Fact> facts = read_facts(job);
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
          run_info};
}

}  // namespace ergon::cli
