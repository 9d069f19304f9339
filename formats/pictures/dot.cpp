#include "formats/pictures/dot.hpp"

#include <map>

#include "core/text/spelling.hpp"
#include "formats/answer/answer_text.hpp"
#include "formats/answer/readable.hpp"
#include "formats/answer/real_text.hpp"
#include "formats/ea/ea.hpp"
#include "formats/nets/listed_targets.hpp"
#include "formats/nets/net_names.hpp"

namespace ergon {
namespace {

using Lines = std::vector<std::string>;

constexpr std::string_view once = ", color=\"#0072b2\", fontcolor=\"#0072b2\", penwidth=2";
constexpr std::string_view for_ever = ", color=\"#d55e00\", fontcolor=\"#d55e00\", penwidth=2";

/// Graphviz reads escapes and entities even in quoted strings.
std::string label(const Lines& lines) {
  std::string text = "label=\"";
  const std::size_t opening = text.size();
  for (const std::string& line : lines) {
    if (text.size() > opening && !line.empty()) text += "\\n";
    for (const char c : line) {
      if (c == '"' || c == '\\') text += '\\';
      text += c == '&' ? "&amp;" : std::string(1, static_cast<unsigned char>(c) < ' ' ? ' ' : c);
    }
  }
  return text + '"';
}

void begin(std::ostream& out, const Lines& caption) {
  out << "digraph {\n  rankdir=LR;\n  nodesep=0.45;\n  graph [fontname=\"sans-serif\", fontsize=12, " << label(caption)
      << "];\n  node [fontname=\"sans-serif\"];\n  edge [fontname=\"sans-serif\", fontsize=12];\n";
}

void write_start(std::ostream& out, std::uint32_t state) {
  out << "  start" << state << " [shape=point, style=invis];\n  start" << state << " -> s" << state << ";\n";
}

/// Blue for a prefix and for player A, orange for a cycle and for player B.
std::map<EdgeId, std::string_view> styles_of(const Answer& answer) {
  std::map<EdgeId, std::string_view> styles;
  const auto mark = [&](const auto& steps, std::string_view style) {
    for_each_action(steps, Cases{[&](const Take& take) { styles[take.edge] = style; },
                                 [&](const Fire& fire) { styles[fire.transition] = style; },
                                 [&](const TimedAction& action) {
                                   if (const auto* together = std::get_if<Synchronise>(&action)) {
                                     for (const EdgeId edge : together->edges) styles[edge] = style;
                                   }
                                 }});
  };
  answer.witness.visit(Cases{[&](const FiringSequence& run) { mark(run.steps, once); },
                             [&](const Strategies& strategies) {
                               for (const Rule& rule : strategies.of_a) styles[rule.step.edge] = once;
                               for (const Rule& rule : strategies.of_b) styles[rule.step.edge] = for_ever;
                             },
                             [&](const auto& run) {
                               mark(run.prefix, once);
                               mark(run.cycle, for_ever);
                             }});
  return styles;
}

std::string least_energy(const Answer& answer, StateId state) {
  if (!answer.states) return "";
  if (const auto* frontiers = answer.states.find<std::vector<Frontier>>()) {
    Lines points;
    std::ranges::transform((*frontiers)[state], std::back_inserter(points), spell_energy);
    return points.empty() ? "never" : "≥ " + join(points, " or ");
  }
  const auto* rational = answer.states.find<std::vector<Threshold>>();
  const RealThreshold least =
      rational != nullptr ? to_real((*rational)[state]) : answer.states.get<std::vector<RealThreshold>>()[state];
  if (least.is_never()) return "never";
  if (const auto x = least.bound().rational(); x && is_long_fraction(*x))
    return (least.is_strict() ? "> " : "≥ ") + for_people(*x);
  const SpeltBound bound(least.bound());
  return (least.is_strict() ? "> " : "≥ ") + (bound.decimal.empty() ? bound.exact : bound.decimal + "…");
}

void write_automaton(std::ostream& out, const Automaton& model, const Question& question, const Annotation& annotation,
                     const std::function<Lines(EdgeId)>& lines_of) {
  std::vector<Lines> labels(model.state_count());
  for (std::uint32_t id = 0; id < model.label_names().size(); ++id) {
    for (const StateId state : model.states_with_label(id)) labels[state].emplace_back(model.label_names()[id]);
  }
  begin(out, {annotation.caption});
  write_start(out, question.from);
  for (StateId state = 0; state < model.state_count(); ++state) {
    out << "  s" << state << " ["
        << label({model.name(state), join(labels[state], ", "), least_energy(annotation.answer, state)})
        << (model.adversary()[state] ? ", shape=box" : "") << (model.chance()[state] ? ", shape=diamond" : "")
        << (question.accepting[state] && question.marks.sets == 0 ? ", peripheries=2" : "") << "];\n";
  }
  auto styles = styles_of(annotation.answer);
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    out << "  s" << model.edge(id).source << " -> s" << model.edge(id).target << " [" << label(lines_of(id))
        << styles[id] << "];\n";
  }
  out << "}\n";
}

std::string spell_condition(const std::vector<Cube>& cubes, const Lines& propositions) {
  Lines cases;
  for (const Cube cube : cubes) {
    Lines literals;
    for (std::size_t i = 0; i < propositions.size(); ++i) {
      if (((cube.positive | cube.negative) >> i & 1) != 0)
        literals.push_back(((cube.negative >> i & 1) != 0 ? "¬" : "") + propositions[i]);
    }
    cases.push_back(literals.empty() ? "true" : join(literals, " ∧ "));
  }
  return join(cases, " ∨ ");
}

std::string spell_formula(const Condition& condition, const NameTable& places) {
  Lines parts;
  for (const auto& [place, weight] : condition.weights)
    parts.push_back((weight == 1 ? "" : to_string(weight) + " · ") + std::string(places[place]));
  if (!parts.empty()) return join(parts, " + ") + " ≥ " + to_string(condition.least);
  for (const Condition& part : condition.parts)
    parts.push_back(part.parts.empty() ? spell_formula(part, places) : "(" + spell_formula(part, places) + ")");
  return parts.empty() ? "true" : join(parts, condition.kind == Condition::Kind::all ? " ∧ " : " ∨ ");
}

/// One line for each of the first few alternatives or, if they are too many to list, the start of the formula.
Lines spell_targets(const NamedNet& net) {
  constexpr std::size_t most = 5;
  constexpr std::size_t longest = 200;
  const auto targets = listed_targets(net.net);
  if (!targets) return {"target: " + shortened(spell_formula(net.net.goal(), net.places), longest)};
  Lines lines;
  for (const Marking& target : *targets) {
    Lines parts;
    for (const auto& [place, count] : target)
      parts.push_back(std::string(net.places[place]) + " ≥ " + to_string(count));
    lines.push_back((lines.empty() ? "target: " : "or ") + (lines.size() < most ? join(parts, ", ") : "…"));
    if (lines.size() > most) break;
  }
  return lines;
}

/// The arrow and the double border show the others.
Lines shown(Lines first, const Lines& attributes) {
  std::ranges::copy_if(attributes, std::back_inserter(first),
                       [](const std::string& text) { return text != "initial" && text != "accepting"; });
  return first;
}

}  // namespace

void write_dot(std::ostream& out, const Automaton& model, const Question& question, const Annotation& annotation) {
  write_automaton(out, model, question, annotation, [&](EdgeId id) { return Lines{spell_effect(model, id)}; });
}

void write_dot(std::ostream& out, const OmegaAutomaton& model, const Question& question, const Annotation& annotation) {
  write_automaton(out, model.graph, question, annotation, [&](EdgeId id) {
    Lines sets;
    for (unsigned set = 0; set < model.marks.sets; ++set) {
      if ((model.marks.of_edges[id] >> set & 1) != 0) sets.push_back(std::to_string(set));
    }
    return Lines{spell_condition(model.labels[id], model.propositions), spell_effect(model.graph, id),
                 sets.empty() ? "" : "{" + join(sets, ", ") + "}"};
  });
}

void write_dot(std::ostream& out, const NamedNet& net, const Annotation& annotation) {
  Lines caption = spell_targets(net);
  caption.push_back(annotation.caption);
  begin(out, caption);
  const auto title = [&](std::string_view id) {
    const auto found = net.titles.find(id);
    return found == net.titles.end() ? "" : found->second;
  };
  for (Place place = 0; place < net.net.place_count; ++place) {
    const Rational count = count_at(net.net.initial, place);
    const std::string tokens = net.net.open[place] ? "≥ " + to_string(count) : (count > 0 ? to_string(count) : "");
    out << "  p" << place << " [" << label({std::string(net.places[place]), title(net.places[place]), tokens})
        << "];\n";
  }
  auto styles = styles_of(annotation.answer);
  const auto weight = [](const Rational& count) { return label({count == 1 ? "" : to_string(count)}); };
  for (TransitionId id = 0; id < net.net.transitions.size(); ++id) {
    const Transition& transition = net.net.transitions[id];
    const std::string name = transition_name(net, id);
    out << "  t" << id << " [shape=box, " << label({name, title(name)}) << styles[id] << "];\n";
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

void write_dot(std::ostream& out, const TimedNetwork& network, const Question& question, const Annotation& annotation) {
  Lines caption;
  for (const auto& participants : network.synchronisations) {
    Lines parts;
    for (const auto& [process, event, weak] : participants)
      parts.push_back(network.processes[process].name + "@" + network.events[event] + (weak ? "?" : ""));
    caption.push_back("sync " + join(parts, ", "));
  }
  caption.push_back(annotation.caption);
  begin(out, caption);
  for (std::uint32_t process = 0; process < network.processes.size(); ++process) {
    out << "  subgraph cluster" << process << " {\n  " << label({network.processes[process].name}) << ";\n";
    write_start(out, network.processes[process].initial);
    for (std::uint32_t id = 0; id < network.locations.size(); ++id) {
      const TimedNetwork::Location& location = network.locations[id];
      if (location.process != process) continue;
      out << "  s" << id << " [" << label(shown({location.name}, location.written))
          << (question.accepting[id] ? ", peripheries=2" : "") << "];\n";
    }
    out << "  }\n";
  }
  auto styles = styles_of(annotation.answer);
  for (EdgeId id = 0; id < network.edges.size(); ++id) {
    const TimedNetwork::TimedEdge& edge = network.edges[id];
    out << "  s" << edge.source << " -> s" << edge.target << " ["
        << label(shown({network.events[edge.event]}, edge.written)) << styles[id] << "];\n";
  }
  out << "}\n";
}

}  // namespace ergon
