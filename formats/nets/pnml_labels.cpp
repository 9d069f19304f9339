#include "formats/nets/pnml_labels.hpp"

#include "core/text/spelling.hpp"
#include "formats/nets/net_file.hpp"

namespace ergon::pnml {

using namespace xml;

/// An element or an attribute.
struct Labels::Label {
  std::string spelling;
  std::string name;
  Node element;
  const char* attribute_value;
  const std::string& tool;  ///< Empty outside tool-specific data.
  int depth;                ///< How many unknown elements are around it.

  std::string text() const { return element ? value_of(element) : trimmed(attribute_value); }
  /// Whether it says something that `text` does not show.
  bool is_opaque() const {
    const auto has_content = [](Node part) {
      const std::string kind = local_name(part.name());
      return part.type() == pugi::node_element && kind != "graphics" &&
             (first_element(part) || !is_one_of(kind, {"text", "value", "expression"}));
    };
    const auto is_data = [](pugi::xml_attribute each) {
      return !is_reserved(each) && !is_one_of(local_name(each.name()), {"key", "value"});
    };
    return element.find_child(has_content) || (text().empty() && element.find_attribute(is_data));
  }
  bool says(std::initializer_list<std::string_view> words) const {
    return !is_opaque() && is_one_of(lower_case(text()), words);
  }
  /// An element such as `<inhibitor/>` is a flag that is set.
  bool is_off() const { return says({"false", "0", "no"}) || (!element && text().empty()); }
};

namespace {

// clang-format off
bool is_decoration(std::string_view name) {
  return is_one_of(name, {
      "graphics", "name", "label", "description", "documentation", "comment", "note", "position", "dimension", "offset",
      "x", "y", "positionx", "positiony", "nameoffsetx", "nameoffsety", "markingoffsetx", "markingoffsety", "angle",
      "orientation", "displayname", "arcpath", "tokengraphics", "uuid"});
}

bool is_harmless(Owner owner, std::string_view name) {
  switch (owner) {
    case Owner::net: return is_one_of(name, {
        "finalmarkings", "token", "tokenclass", "labels", "text", "annotation", "definition", "stategroup", "variables",
        "declaration", "query", "k-bound", "feature", "constant"});
    case Owner::place: return is_one_of(name, {"finalmarking", "initialmarkingage"});
    case Owner::transition: return is_one_of(name, {
        "invisible", "readvariable", "writevariable", "rate", "weight", "infiniteserver", "time", "timeunit", "duration",
        "distribution", "distributionparameters", "firingmode", "value"});
    case Owner::arc: return name == "probability";
    case Owner::reference: return false;
  }
  return false;
}

bool is_harmless_for(const std::string& tool, Owner owner, std::string_view name) {
  const std::string known = lower_case(tool);
  if (is_one_of(known, {"prom", "nupn"}) || known.starts_with("org.pnml.tool")) return true;
  if (known == "woped") return owner == Owner::net || is_one_of(name, {
      "trigger", "transitionresource", "displayprobabilityon", "displayprobabilityposition"});
  if (known == "yasper") return is_one_of(name, {"roles", "role", "emitor", "collector", "processingtime", "cost"});
  if (known == "stochasticpetrinet") return is_one_of(name, {"timeunit", "executionpolicy", "trainingdata"});
  return false;
}
// clang-format on

/// The reader and `Counts` read these.
bool is_read_elsewhere(Owner owner, std::string_view name) {
  return name == "id" || (owner == Owner::place && name == "initialmarking") ||
         (owner == Owner::reference && name == "ref") ||
         (owner == Owner::arc && is_one_of(name, {"source", "target", "inscription", "weight"}));
}

std::string tool_of(Node data) {
  const std::string tool = attribute(data, "tool");
  return tool.empty() ? "?" : tool;
}

/// SNAKES gives each place a type, which plain tokens must have.
bool admits_black_tokens(Node type) {
  const std::string domain = attribute(type, "domain");
  const auto is_black = [](Node part) { return attribute(part, "name").ends_with("BlackToken"); };
  return domain == "universal" || (domain == "instance" && type.find_child(is_black));
}

}  // namespace

Traits Labels::check(Node node, Owner owner) {
  Subject subject{node, owner, {}};
  if (owner == Owner::arc) set_arc_kind(subject, node.name());
  visit_parts(subject, node, "", 0);
  return std::move(subject.traits);
}

void Labels::check_net_label(Node element) {
  Subject subject{element, Owner::net, {}};
  const std::string tool;
  visit(subject, {element.name(), local_name(element.name()), element, "", tool, 0});
}

bool Labels::check_tool_data(Node node, Node data) {
  const std::size_t before = unknown_count_;
  Subject subject{node, Owner::reference, {}};
  visit_parts(subject, data, tool_of(data), 0);
  return unknown_count_ != before;
}

void Labels::visit_parts(Subject& subject, Node parent, const std::string& tool, int depth) {
  for (const pugi::xml_attribute each : parent.attributes()) {
    std::string name = local_name(each.name());
    if (is_reserved(each) || (!tool.empty() && is_one_of(name, {"tool", "version"}))) continue;
    if (parent.attribute(each.name()) != each)
      fail(source_, parent, "not well-formed XML: " + quote(each.name()) + " is given twice");
    visit(subject, {each.name(), std::move(name), {}, each.value(), tool, depth});
  }
  for (const Node part : parent) {
    if (part.type() != pugi::node_element) {
      if (depth == 0 && !is_harmless_for(tool, subject.owner, "")) note_unknown(subject.node, tool, "#text");
      continue;
    }
    // ProM's stochastic nets have `<property key="priority">`.
    const std::string key = local_name(part.name()) == "property" ? attribute(part, "key") : "";
    const std::string spelling = key.empty() ? part.name() : key;
    visit(subject, {spelling, local_name(spelling), part, "", tool, depth});
  }
}

void Labels::visit(Subject& subject, const Label& label) {
  constexpr int deepest = 8;
  const Owner owner = subject.owner;
  if (label.depth == 0 && label.tool.empty()) {
    if (is_read_elsewhere(owner, label.name)) return;
    if (label.name == "toolspecific" && label.element)
      return visit_parts(subject, label.element, tool_of(label.element), 0);
  }
  if (is_decoration(label.name) || read_anywhere(subject, label)) return;
  if (label.depth == 0) {
    if ((owner == Owner::place && read_place_label(subject, label)) ||
        (owner == Owner::transition && read_transition_label(subject, label)) ||
        (owner == Owner::arc && read_arc_label(subject, label)) || is_harmless(owner, label.name) ||
        is_harmless_for(label.tool, owner, label.name)) {
      return;
    }
    if (label.tool.empty() &&
        is_one_of(label.name, {"marking", "markings", "initialmarking", "initialmarkings", "initialtokens", "tokens",
                               "token", "inscription", "multiplicity", "mult", "cardinality"})) {
      fail(source_, subject.node,
           quote(label.spelling) +
               " is not understood here; a place has an 'initialMarking', and an arc an 'inscription'");
    }
    note_unknown(subject.node, label.tool, label.spelling);
  }
  if (label.depth < deepest) visit_parts(subject, label.element, label.tool, label.depth + 1);
}

/// These count under any owner, and at any depth of a tool's data.
bool Labels::read_anywhere(Subject& subject, const Label& label) const {
  const std::string& name = label.name;
  const Node node = subject.node;
  if (is_one_of(name, {"hlinitialmarking", "hlmarking", "hlinscription", "colorset", "colourset", "colset", "sort"}) ||
      (name == "condition" && child(label.element, "structure"))) {
    refuse_colours(source_, node, "it has " + quote(label.spelling));
  }
  if (is_one_of(name, {"guard", "guards", "condition", "conditions", "precondition", "enablingfunction"})) {
    if (label.says({"", "true"})) return true;
    fail(source_, node,
         "this net has a guard, in " + quote(label.spelling) + ", and only nets without guards are read");
  }
  if (is_one_of(name, {"capacity", "maxcapacity", "maxtokens", "bound"}) && subject.owner != Owner::net) {
    if (label.says({"", "0", "default,0", "inf", "infinity", "unbounded"})) return true;
    fail(source_, node, not_monotone("a place with a capacity"));
  }
  if (is_one_of(name, {"priority", "priorities", "prio"})) {
    std::string& priority = subject.traits.priority;
    if (label.says({""})) return true;
    if (subject.owner != Owner::transition && label.says({"0"})) return true;
    if (subject.owner != Owner::transition || label.is_opaque() || (!priority.empty() && priority != label.text()) ||
        label.text().find_first_of("#(") != std::string::npos) {
      fail(source_, node, not_monotone("a transition with a priority over others"));
    }
    priority = label.text();
    return true;
  }
  if (is_one_of(name, {"inhibitor", "inhibitorarc", "isinhibitor"})) {
    if (!label.is_off()) fail(source_, node, not_monotone("an inhibitor arc"));
    return true;
  }
  if (is_one_of(name, {"subprocess", "subnet", "subpage", "subst", "substitution", "refinement"})) {
    if (!label.is_off()) refuse_subprocess(source_, node);
    return true;
  }
  if (label.element && label.tool.empty() && is_one_of(name, {"net", "page", "module", "instance"}))
    refuse_subprocess(source_, node);
  if (label.element && label.tool.empty() && is_one_of(name, {"place", "transition", "arc"}) &&
      attribute(label.element, "idref").empty()) {
    fail(source_, label.element,
         "this " + name + " is inside " + quote(label.element.parent().name()) + "; it must be in a 'net' or a 'page'");
  }
  return name == "tagged" && label.is_off();
}

bool Labels::read_place_label(const Subject& subject, const Label& label) const {
  if (label.name == "invariant" && label.tool.empty()) {
    if (label.says({""}) || label.text().ends_with("inf")) return true;
    refuse_time(source_, subject.node, "this place has the invariant " + quote(label.text()));
  }
  if (!is_one_of(label.name, {"type", "placetype", "kind"})) return false;
  if (admits_black_tokens(label.element) ||
      label.says({"", "place", "ptnet:place", "normal", "ordinary", "regular", "discrete", "channel", "dot"})) {
    return true;
  }
  if (!label.tool.empty()) return false;
  if (label.is_opaque()) refuse_colours(source_, subject.node, "this place has a type");
  fail(source_, subject.node, "places of the kind " + quote(label.text()) + " are not supported");
}

bool Labels::read_transition_label(Subject& subject, const Label& label) const {
  const std::string& name = label.name;
  Traits& traits = subject.traits;
  if (label.tool.empty() && is_one_of(name, {"delay", "interval", "timeinterval", "eft", "lft"}) &&
      (label.element || name != "delay")) {
    refuse_time(source_, subject.node, "this transition has " + quote(label.spelling));
  }
  if (label.tool.empty() && !label.says({""}) &&
      is_one_of(name, {"inscription", "uplink", "downlink", "create", "action", "expression", "assignments"})) {
    fail(source_, subject.node,
         "a transition with code or a channel, as in " + quote(label.spelling) + ", is not supported");
  }
  if (is_one_of(name, {"timed", "immediate", "distributiontype"})) {
    const bool timed = name == "timed"       ? !label.is_off()
                       : name == "immediate" ? label.is_off()
                                             : !label.says({"", "immediate", "undefined"});
    traits.timed = traits.timed || timed;
    return true;
  }
  // Urgency only keeps time from passing, and nothing else that is read depends on time.
  if (name == "urgent" || (name == "player" && label.says({"0"}))) return true;
  if (name == "operator" && lower_case(label.tool) == "woped") {
    // WoPeD saves an XOR as one plain transition for each branch.
    const std::string type = attribute(label.element, "type");
    traits.one_input = is_one_of(type, {"105", "106", "109"});
    traits.one_output = is_one_of(type, {"104", "106", "108"});
    if (traits.one_input || traits.one_output || is_one_of(type, {"101", "102", "107"})) return true;
    fail(source_, subject.node, "WoPeD's operator " + (type == "103" ? "OR" : quote(type)) + " is not supported");
  }
  if (!is_one_of(name, {"type", "transitiontype", "kind"})) return false;
  if (label.says({"timed", "exp", "exponential", "stochastic"})) {
    traits.timed = true;
    return true;
  }
  if (label.says({"", "transition", "ptnet:transition", "normal", "ordinary", "regular", "discrete", "and", "immediate",
                  "imm"}))
    return true;
  if (!label.tool.empty() && !label.says({"xor", "or", "subprocess", "continuous"})) return false;
  fail(source_, subject.node, "transitions of the kind " + quote(label.text()) + " are not supported");
}

bool Labels::read_arc_label(Subject& subject, const Label& label) const {
  if (is_one_of(label.name,
                {"reset", "read", "test", "resetarc", "readarc", "testarc", "transport", "bidirectional"})) {
    if (!label.is_off()) set_arc_kind(subject, label.name);
    return true;
  }
  if (!is_one_of(label.name, {"type", "arctype", "kind", "arckind"})) return false;
  if (label.is_opaque()) {
    const Node inner = first_element(label.element);
    set_arc_kind(subject, inner ? inner.name() : label.element.first_attribute().value());
    if (label.text().empty() && std::distance(label.element.begin(), label.element.end()) > 1)
      fail(source_, subject.node, "the " + quote(label.spelling) + " of this arc is not understood");
  }
  set_arc_kind(subject, label.text());
  return true;
}

void Labels::set_arc_kind(Subject& subject, const std::string& text) const {
  std::string word = local_name(text);
  if (word.ends_with("arc")) word.resize(word.size() - 3);
  if (word.find("inhib") != std::string::npos) fail(source_, subject.node, not_monotone("an inhibitor arc"));
  if (word.starts_with("prio")) fail(source_, subject.node, not_monotone("a transition with a priority over others"));
  if (is_one_of(word, {"", "normal", "regular", "ordinary", "timed", "input", "output"})) return;
  const ArcKind kind = word == "reset"                                        ? ArcKind::reset
                       : is_one_of(word, {"read", "test"})                    ? ArcKind::read
                       : is_one_of(word, {"both", "biflow", "bidirectional"}) ? ArcKind::both
                                                                              : ArcKind::normal;
  if (kind == ArcKind::normal) fail(source_, subject.node, "arcs of the kind " + quote(text) + " are not supported");
  if (subject.traits.arc != ArcKind::normal && subject.traits.arc != kind)
    fail(source_, subject.node, "this arc is of the kind " + quote(text) + " and of another; keep one");
  subject.traits.arc = kind;
}

void Labels::note_unknown(Node node, const std::string& tool, const std::string& name) {
  constexpr std::size_t most_names = 10;
  ++unknown_count_;
  const auto [entry, is_new] = index_.try_emplace({tool, tool.empty() ? name : ""}, unknown_.size());
  if (is_new) unknown_.push_back({node, tool, {}});
  std::set<std::string>& names = unknown_[entry->second].names;
  names.insert(names.size() >= most_names ? "others" : name == "#text" ? "loose text" : quote(name));
}

void Labels::warn() const {
  for (const auto& [first, tool, names] : unknown_) {
    const std::string list = join({names.begin(), names.end()}, ", ");
    source_.warn(position(source_, first),
                 (tool.empty() ? list : "the 'toolspecific' data of " + quote(tool) + " (" + list + ")") +
                     " is not understood and is ignored throughout; if it affects firing, the answer may not hold");
  }
}

void refuse_colours(const Source& source, Node node, const std::string& sign) {
  fail(source, node, "this is a coloured net (" + sign + "), and only place/transition nets are read; unfold it first");
}

void refuse_time(const Source& source, Node node, const std::string& sign) {
  fail(source, node, "this is a timed net (" + sign + "), and only place/transition nets are read");
}

void refuse_subprocess(const Source& source, Node node) {
  fail(source, node, "a subprocess, which is a net inside another, is not read; flatten the net first");
}

}  // namespace ergon::pnml
