#include "api/query.hpp"
#include "core/text/spelling.hpp"
#include "models/automaton/classify.hpp"
#include "multidim/automata/solve.hpp"

namespace ergon {
namespace {

/// A JSON key with its value, and a row of the text.
using Fact = std::pair<std::string, std::string>;

std::vector<Fact> decidability(const ModelClass& model) {
  const std::string decidable = "decidable";
  const std::string undecidable = "undecidable in general";
  const std::string open = "no complete algorithm";
  const bool solvable = model.is_one_dimensional() || model.is_battery() || is_well_structured(model);
  const bool simulates_machines = (model.flat && model.dimension >= 4) || (model.zero_tests && model.dimension >= 2);
  const std::string runs = solvable ? decidable : (simulates_machines ? undecidable : open);
  std::vector<Fact> facts{{"reach", runs}, {"buchi", runs}};
  if (!model.game) return facts;
  const bool hard = !model.monotone && (model.flat || model.dimension >= 2);
  facts.push_back({"game", model.monotone && (model.chance ? model.is_battery() : solvable) && !model.adversary_inf
                               ? decidable
                               : (hard ? undecidable : open)});
  const bool is_battery = model.is_battery() && !model.adversary_inf;
  facts.emplace_back("survive", is_battery ? decidable : open);
  facts.emplace_back("buchi_game", is_battery ? decidable : open);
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
      {"chance", count(model.chance())},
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
  const bool is_simple = network.clocks.size() == 1 && !network.has_growth();
  const std::string status = is_simple ? "decidable with closed guards" : "enclosed from both sides";
  return {{"processes", std::to_string(network.processes.size())},
          {"locations", std::to_string(network.locations.size())},
          {"edges", std::to_string(network.edges.size())},
          {"variables", std::to_string(network.variables.size())},
          {"clocks", std::to_string(network.clocks.size())},
          {"class", "weighted timed network"},
          {"reach", status},
          {"buchi", status}};
}

std::vector<Fact> facts_of(const OmegaAutomaton& model) {
  std::vector<Fact> facts = facts_of(model.graph);
  std::ranges::find(facts, "accepting", &Fact::first)->second = count_of(model.marks.sets, "set") + " of edges";
  return facts;
}

}  // namespace

std::vector<Fact> api::info(const Model& model, const Context& context) {
  return guarded(model.name(), [&] {
    Call call(model, context);
    if (is_net(call.format())) QuestionParser(call, {}).net(QuestionParser::Goal::unused);
    const auto* automaton = std::get_if<Automaton>(&call.content());
    if (automaton != nullptr && call.format() != Format::pg) warn_if_none_accepts(call, automaton->accepting());
    std::vector<Fact> facts = std::visit([](const auto& content) { return facts_of(content); }, call.content());
    facts.emplace(facts.begin(), "format", model.format());
    return facts;
  });
}

}  // namespace ergon
