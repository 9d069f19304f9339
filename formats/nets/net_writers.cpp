#include "formats/nets/net_writers.hpp"

#include <algorithm>
#include <pugixml.hpp>
#include <set>
#include <sstream>

#include "core/text/spelling.hpp"
#include "formats/ea/statements.hpp"
#include "formats/text/decode.hpp"

namespace ergon {
namespace {

using Names = std::vector<std::string>;

/// The places' names, then the transitions'.
Names names_of(const NetFile& file) {
  if (file.net.place_count == 0) throw NotConvertible("a net without places");
  Names numbered;
  for (std::size_t id = file.transitions.size(); id < file.net.transitions.size(); ++id)
    numbered.push_back("t" + std::to_string(id));
  std::vector<std::string_view> names = all_names(file.places);
  names.insert(names.end(), file.transitions.begin(), file.transitions.end());
  names.insert(names.end(), numbered.begin(), numbered.end());
  return plain_names(names);
}

std::string spell(const Marking& marking, const Names& names, const std::string& between) {
  Names parts;
  for (const auto& [place, count] : marking) parts.push_back(names[place] + between + to_string(count));
  return join(parts, ", ");
}

/// The transitions, none of which may transfer, with all that they need in `take`.
std::vector<Transition> plain_transitions(const Net& net) {
  if (!net.is_plain()) throw NotConvertible("transfers and resets");
  std::vector<Transition> result;
  for (const Transition& t : net.transitions) result.push_back(t.with_full_guard());
  return result;
}

void require_bare_net(const NetFile& file) {
  if (const auto open = std::find(file.net.open.begin(), file.net.open.end(), true); open != file.net.open.end()) {
    const auto place = static_cast<Place>(open - file.net.open.begin());
    throw NotConvertible("that " + quote(file.places[place]) +
                         " may start with any number of tokens (--energy or --initial fixes it)");
  }
  if (file.has_target) throw NotConvertible("the target (--no-target leaves it out)");
}

/// PNML's `<name>` keeps a title or, failing that, an id that had to be respelt.
std::string name_element(const NetFile& file, std::string_view id, const std::string& new_id) {
  const auto title = file.titles.find(id);
  if (title == file.titles.end() && id == new_id) return "";
  pugi::xml_document element;
  element.append_child("name").append_child("text").text() =
      (title == file.titles.end() ? std::string(id) : title->second).c_str();
  std::ostringstream text;
  element.print(text, "", pugi::format_raw);
  return text.str();
}

/// Taking g, transferring the rest by A and giving b is x' = A(x - g) + b.
std::string spell_updates(const Transition& transition, const Names& names) {
  std::map<Place, Marking> sums;
  const auto sum_of = [&](Place place) -> Marking& {
    return sums.try_emplace(place, transition.transfer_from(place) == nullptr ? Marking{{place, 1}} : Marking{})
        .first->second;
  };
  for (const Tokens& tokens : add(transition.give, transition.take, -1)) sum_of(tokens.place);
  for (const Transfer& transfer : transition.transfers) {
    if (transfer.choices.size() > 1) throw NotConvertible("threads that choose where a transfer takes them");
    sum_of(transfer.from);
    for (const auto& [place, count] : transfer.choices.front())
      sum_of(place) = add(sum_of(place), {{transfer.from, count}});
  }
  Names updates;
  for (const auto& [place, sum] : sums) {
    Names terms;
    for (const auto& [source, factor] : sum)
      terms.push_back((factor == 1 ? "" : to_string(factor) + " * ") + names[source]);
    const Rational constant = count_at(transition.give, place) - dot(sum, transition.take);
    if (constant > 0 || terms.empty()) terms.push_back(to_string(std::max<Rational>(constant, 0)));
    updates.push_back(names[place] + "' = " + join(terms, " + ") + (constant < 0 ? " - " + to_string(-constant) : ""));
  }
  return join(updates, ", ");
}

}  // namespace

std::vector<std::string> plain_names(const std::vector<std::string_view>& names) {
  static const std::set<std::string> keywords{
      "vars",       "rules",   "init",    "target", "invariants", "true", "in",  "place",    "safe", "marking",
      "transition", "consume", "produce", "strong", "weak",       "if",   "inf", "infinity", "and",  "root"};
  std::set<std::string, std::less<>> taken(names.begin(), names.end());
  std::set<std::string> given;
  Names result;
  for (const std::string_view name : names) {
    std::string plain = letters_only(name);
    if (plain.empty() || is_digit(plain.front()) || keywords.contains(lower_case(plain))) plain.insert(0, "_");
    if (plain != name || given.contains(plain)) {
      while (!taken.insert(plain).second) plain += "_" + std::to_string(result.size());
    }
    given.insert(plain);
    result.push_back(std::move(plain));
  }
  return result;
}

void write_spec(std::ostream& out, const NetFile& file) {
  const Net& net = file.net;
  const Names names = names_of(file);
  if (file.has_target && net.targets.empty()) throw NotConvertible("a target that nothing satisfies");
  out << "vars\n  " << join({names.begin(), names.begin() + net.place_count}, " ") << "\n\nrules\n";
  for (std::size_t id = 0; id < net.transitions.size(); ++id) {
    const Transition& transition = net.transitions[id];
    out << "  " << (transition.take.empty() ? "true" : spell(transition.take, names, " >= ")) << " -> "
        << spell_updates(transition, names) << ";  # " << names[net.place_count + id] << '\n';
  }
  Names start;
  for (Place place = 0; place < net.place_count; ++place)
    start.push_back(names[place] + (net.open[place] ? " >= " : " = ") + to_string(count_at(net.initial, place)));
  out << "\ninit\n  " << join(start, ", ") << '\n' << (file.has_target ? "\ntarget\n" : "");
  for (const Marking& target : net.targets)
    out << "  " << spell(target.empty() ? Marking{{0, 0}} : target, names, " >= ") << '\n';
  if (!net.claimed_invariants.empty()) out << "\ninvariants\n";
  for (const Marking& weights : net.claimed_invariants) out << "  " << spell(weights, names, " = ") << '\n';
}

void write_pnml(std::ostream& out, const NetFile& file) {
  const std::vector<Transition> transitions = plain_transitions(file.net);
  require_bare_net(file);
  const Names names = names_of(file);
  // A plain name has no hyphen, so these ids are free.
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<pnml xmlns=\"http://www.pnml.org/version-2009/grammar/pnml\">\n"
         "<net id=\"the-net\" type=\"http://www.pnml.org/version-2009/grammar/ptnet\">\n<page id=\"the-page\">\n";
  for (Place place = 0; place < file.net.place_count; ++place) {
    out << "  <place id=\"" << names[place] << "\">" << name_element(file, file.places[place], names[place])
        << "<initialMarking><text>" << count_at(file.net.initial, place) << "</text></initialMarking></place>\n";
  }
  std::size_t arcs = 0;
  const auto write_arc = [&](const std::string& source, const std::string& target, const Rational& weight) {
    out << "  <arc id=\"arc-" << arcs++ << "\" source=\"" << source << "\" target=\"" << target
        << "\"><inscription><text>" << weight << "</text></inscription></arc>\n";
  };
  for (std::size_t id = 0; id < transitions.size(); ++id) {
    const std::string& name = names[file.net.place_count + id];
    out << "  <transition id=\"" << name << "\">"
        << (id < file.transitions.size() ? name_element(file, file.transitions[id], name) : "") << "</transition>\n";
    for (const auto& [place, count] : transitions[id].take) write_arc(names[place], name, count);
    for (const auto& [place, count] : transitions[id].give) write_arc(name, names[place], count);
  }
  out << "</page>\n</net>\n</pnml>\n";
}

void write_lola(std::ostream& out, const NetFile& file) {
  const std::vector<Transition> transitions = plain_transitions(file.net);
  require_bare_net(file);
  const Names names = names_of(file);
  out << "PLACE " << join({names.begin(), names.begin() + file.net.place_count}, ", ") << ";\n\nMARKING "
      << spell(file.net.initial, names, ": ") << ";\n";
  for (std::size_t id = 0; id < transitions.size(); ++id) {
    out << "\nTRANSITION " << names[file.net.place_count + id] << "\n  CONSUME "
        << spell(transitions[id].take, names, ": ") << ";\n  PRODUCE " << spell(transitions[id].give, names, ": ")
        << ";\n";
  }
}

Automaton as_automaton(const NetFile& file) {
  const Net& net = file.net;
  const std::vector<Transition> transitions = plain_transitions(net);
  if (net.place_count > max_variables) throw NotConvertible("more than " + count_of(max_variables, "place"));
  const Names names = names_of(file);
  Automaton model({names.begin(), names.begin() + net.place_count});
  const StateId running = model.add_state("running");
  const StateId covered = model.add_state("covered");
  model.set_accepting(covered);
  const auto add_edge = [&](StateId target, const Marking& take, const Marking& give) {
    std::vector<Update> updates(net.place_count);
    for (const Tokens& tokens : join(take, give)) {
      const Rational needed = count_at(take, tokens.place);
      const Affine curve = Affine::shift(count_at(give, tokens.place) - needed);
      updates[tokens.place] =
          model.add_function(Function(Piecewise<Affine>({{Threshold::at_least(needed), curve}}, {})));
    }
    model.add_edge(running, target, updates);
  };
  for (const Transition& transition : transitions) add_edge(running, transition.take, transition.give);
  Energy start;
  for (Place place = 0; place < net.place_count; ++place) {
    start.push_back(count_at(net.initial, place));
    if (net.open[place]) add_edge(running, {}, {{place, 1}});
  }
  for (const Marking& target : net.targets) add_edge(covered, target, {});
  model.set_initial_energy(std::move(start));
  return model;
}

}  // namespace ergon
