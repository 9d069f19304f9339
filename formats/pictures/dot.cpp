#include "ergon/formats/pictures/dot.hpp"

#include <map>

#include "ergon/formats/answer/answer_text.hpp"
#include "ergon/formats/answer/real_text.hpp"
#include "ergon/formats/ea/ea.hpp"
#include "ergon/formats/text/spelling.hpp"

namespace ergon {
namespace {

using Lines = std::vector<std::string>;

constexpr std::string_view once = ", color=\"#0072b2\", fontcolor=\"#0072b2\", penwidth=2";
constexpr std::string_view for_ever = ", color=\"#d55e00\", fontcolor=\"#d55e00\", penwidth=2";

/// Graphviz reads escapes and entities even in quoted strings.
std::string label(const Lines& lines) {
  std::string text = "label=\"";
  for (const std::string& line : lines) {
    if (&line != lines.data() && !line.empty()) text += "\\n";
    for (const char c : line) {
      if (c == '"' || c == '\\') text += '\\';
      text += c == '&' ? "&amp;" : std::string(1, static_cast<unsigned char>(c) < ' ' ? ' ' : c);
    }
  }
  return text + '"';
}

void begin(std::ostream& out) {
  out << "digraph {\n  rankdir=LR;\n  graph [fontname=\"sans-serif\"];\n  node [fontname=\"sans-serif\"];\n"
         "  edge [fontname=\"sans-serif\", fontsize=12];\n";
}

void write_start(std::ostream& out, std::uint32_t state) {
  out << "  start" << state << " [shape=point, style=invis];\n  start" << state << " -> s" << state << ";\n";
}

/// Blue for a prefix and for player A, orange for a cycle and for player B.
std::map<EdgeId, std::string_view> styles_of(const Answer& answer) {
  std::map<EdgeId, std::string_view> styles;
  const auto mark = [&](const std::vector<Step>& steps, std::string_view style) {
    for_each_edge(steps, [&](const Step& step) {
      if (!step.delay) styles[step.edge] = style;
      for (const EdgeId partner : step.partners) styles[partner] = style;
    });
  };
  if (answer.witness) {
    mark(answer.witness->prefix, once);
    mark(answer.witness->cycle, for_ever);
  }
  if (answer.strategies) {
    for (const Rule& rule : answer.strategies->of_a) styles[rule.step.edge] = once;
    for (const Rule& rule : answer.strategies->of_b) styles[rule.step.edge] = for_ever;
  }
  return styles;
}

std::string least_energy(const Answer& answer, StateId state) {
  if (!answer.state_frontiers.empty()) {
    Lines points;
    std::ranges::transform(answer.state_frontiers[state], std::back_inserter(points), spell_energy);
    return points.empty() ? "never" : "≥ " + join(points, " or ");
  }
  if (answer.states.empty() && answer.real_states.empty()) return "";
  const RealThreshold least = answer.states.empty() ? answer.real_states[state] : to_real(answer.states[state]);
  if (least.is_never()) return "never";
  const SpeltBound bound(least.bound());
  return (least.is_strict() ? "> " : "≥ ") + (bound.decimal.empty() ? bound.exact : bound.decimal + "…");
}

/// Bounds that depend on variables, and conditions on these, show as dots.
std::string spell_guard(const Guard& guard) {
  Lines parts;
  for (const auto& [bound, upper, strict] : guard.bounds) {
    parts.push_back(std::string("clock ") + (upper ? (strict ? "< " : "≤ ") : (strict ? "> " : "≥ ")) +
                    (bound.kind == Expression::Kind::constant ? to_string(bound.value) : "…"));
  }
  if (!guard.conditions.empty()) parts.emplace_back("…");
  return join(parts, ", ");
}

}  // namespace

void write_dot(std::ostream& out, const Automaton& model, StateId from, const StateSet& accepting,
               const Answer& answer) {
  begin(out);
  write_start(out, from);
  for (StateId state = 0; state < model.state_count(); ++state) {
    out << "  s" << state << " [" << label({model.name(state), least_energy(answer, state)})
        << (model.adversary()[state] ? ", shape=box" : "") << (accepting[state] ? ", peripheries=2" : "") << "];\n";
  }
  auto styles = styles_of(answer);
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    out << "  s" << model.edge(id).source << " -> s" << model.edge(id).target << " ["
        << label({spell_effect(model, id)}) << styles[id] << "];\n";
  }
  out << "}\n";
}

void write_dot(std::ostream& out, const NamedNet& net, const Answer& answer) {
  begin(out);
  for (Place place = 0; place < net.net.place_count; ++place) {
    const Rational count = count_at(net.net.initial, place);
    const std::string tokens = net.net.open[place] ? "≥ " + to_string(count) : (count > 0 ? to_string(count) : "");
    out << "  p" << place << " [" << label({std::string(net.places[place]), tokens}) << "];\n";
  }
  auto styles = styles_of(answer);
  const auto weight = [](const Rational& count) { return label({count == 1 ? "" : to_string(count)}); };
  for (TransitionId id = 0; id < net.net.transitions.size(); ++id) {
    const Transition& transition = net.net.transitions[id];
    out << "  t" << id << " [shape=box, "
        << label({id < net.transitions.size() ? net.transitions[id] : std::to_string(id)}) << styles[id] << "];\n";
    for (const auto& [place, count] : transition.take)
      out << "  p" << place << " -> t" << id << " [" << weight(count) << "];\n";
    for (const auto& [place, count] : transition.give)
      out << "  t" << id << " -> p" << place << " [" << weight(count) << "];\n";
    for (const Transfer& transfer : transition.transfers) {
      out << "  p" << transfer.from << " -> t" << id << " [label=all, style=dashed];\n";
      for (const Marking& choice : transfer.choices) {
        for (const Tokens& tokens : choice) {
          out << "  t" << id << " -> p" << tokens.place << " ["
              << label({"from " + std::string(net.places[transfer.from])}) << ", style=dashed];\n";
        }
      }
    }
  }
  out << "}\n";
}

void write_dot(std::ostream& out, const TimedNetwork& network, const StateSet& accepting, const Answer& answer) {
  begin(out);
  for (std::uint32_t process = 0; process < network.processes.size(); ++process) {
    out << "  subgraph cluster" << process << " {\n  " << label({network.processes[process].name}) << ";\n";
    write_start(out, network.processes[process].initial);
    for (std::uint32_t id = 0; id < network.locations.size(); ++id) {
      const TimedNetwork::Location& location = network.locations[id];
      if (location.process != process) continue;
      out << "  s" << id << " ["
          << label({location.name, "rate " + to_string(location.rate), spell_guard(location.invariant)})
          << (accepting[id] ? ", peripheries=2" : "") << "];\n";
    }
    out << "  }\n";
  }
  auto styles = styles_of(answer);
  for (EdgeId id = 0; id < network.edges.size(); ++id) {
    const TimedNetwork::TimedEdge& edge = network.edges[id];
    const bool sets_clock = std::ranges::count(edge.statements, Statement::Kind::set_clock, &Statement::kind) > 0;
    out << "  s" << edge.source << " -> s" << edge.target << " ["
        << label({network.events[edge.event], spell_guard(edge.guard), sets_clock ? "sets the clock" : "",
                  edge.weight == 0 ? "" : "weight " + to_string(edge.weight)})
        << styles[id] << "];\n";
  }
  out << "}\n";
}

}  // namespace ergon
