#include <algorithm>
#include <pugixml.hpp>

#include "ergon/formats/nets/net_file.hpp"
#include "ergon/formats/text/scanner.hpp"
#include "ergon/formats/text/spelling.hpp"

namespace ergon {
namespace {

using Xml = pugi::xml_node;

/// In lower case, without a namespace prefix.
std::string local_name(const char* name) {
  const std::string_view text = name;
  return lower_case(text.substr(text.rfind(':') + 1));
}

Xml child(Xml node, std::string_view name) {
  return node.find_child([&](Xml each) { return local_name(each.name()) == name; });
}

std::string trimmed(std::string_view text) {
  const std::size_t first = std::min(text.size(), text.find_first_not_of(" \t\n"));
  return std::string(text.substr(first, text.find_last_not_of(" \t\n") + 1 - first));
}

std::string attribute(Xml node, std::string_view name) {
  return trimmed(
      node.find_attribute([&](pugi::xml_attribute each) { return local_name(each.name()) == name; }).value());
}

/// Tools write a label as `<text>`, `<value>`, bare text, a `value` attribute, or an attribute of its owner.
std::string label(Xml node, std::string_view name) {
  const Xml element = child(node, name);
  if (!element) return attribute(node, name);
  for (const Xml holder :
       {child(element, "text"), child(element, "value"), child(child(element, "token"), "value"), element}) {
    std::string text;
    for (const Xml part : holder) text += part.type() == pugi::node_element ? "" : part.value();
    if (!trimmed(text).empty()) return trimmed(text);
  }
  return attribute(element, "value");
}

class PnmlReader {
 public:
  PnmlReader(const Source& source, const Budget& budget) : source_(source), budget_(budget) {}

  NetFile read() {
    const std::string_view text = source_.text();
    const pugi::xml_parse_result parsed =
        document_.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
    if (!parsed) fail_at(parsed.offset, std::string("not well-formed XML: ") + parsed.description());
    for (const Xml top : document_) {
      if (top.type() == pugi::node_doctype && std::string_view(top.value()).find("ENTITY") != std::string_view::npos) {
        fail(top, "XML entities are not expanded; remove the declaration and write their values out");
      }
    }
    collect(the_net());
    for (const Xml arc : arcs_) read_arc(arc);
    for (TransitionId id = 0; id < tests_.size(); ++id) finish(file_.net.transitions[id], tests_[id]);
    file_.net.initial = normalized(std::move(file_.net.initial));
    return std::move(file_);
  }

 private:
  struct Object {
    enum class Kind { place, transition, reference } kind;
    std::uint32_t index;
    Xml node;
  };

  [[noreturn]] void fail_at(std::ptrdiff_t offset, const std::string& message) const {
    source_.fail(source_.text().data() + std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(source_.text())), message);
  }
  [[noreturn]] void fail(Xml node, const std::string& message) const { fail_at(node.offset_debug() - 1, message); }

  Xml the_net() const {
    const Xml root = document_.document_element();
    const Xml net = local_name(root.name()) == "net" ? root : child(root, "net");
    if (!net) fail(root, "expected a <net> inside <pnml>");
    for (Xml other = net.next_sibling(); other; other = other.next_sibling()) {
      if (local_name(other.name()) == "net") fail(other, "this file has several nets; save the one in question alone");
    }
    const std::string type = lower_case(attribute(net, "type"));
    for (const std::string_view coloured : {"symmetricnet", "highlevel", "hlpn", "hlcore", "colo"}) {
      if (type.find(coloured) != std::string::npos) refuse_colours(net);
    }
    return net;
  }

  [[noreturn]] void refuse_colours(Xml node) const {
    fail(node, "this is a coloured net, and only place/transition nets are read; unfold it first");
  }

  /// Pages may nest to any depth. Other elements, such as `finalmarkings`, declare nothing.
  void collect(Xml net) {
    for (Xml node = net.first_child(); node;) {
      budget_.check();
      const std::string name = local_name(node.name());
      if (name == "page" && node.first_child()) {
        node = node.first_child();
        continue;
      }
      for (const std::string_view coloured : {"hlinitialmarking", "hlinscription", "condition"}) {
        if (child(node, coloured)) refuse_colours(node);
      }
      if (name == "place") read_place(node);
      if (name == "transition") read_transition(node);
      if (name == "referenceplace" || name == "referencetransition") declare(node, Object::Kind::reference, 0);
      if (name.ends_with("arc")) arcs_.push_back(node);
      while (!node.next_sibling() && node.parent() != net) node = node.parent();
      node = node.next_sibling();
    }
  }

  std::string declare(Xml node, Object::Kind kind, std::size_t index) {
    std::string id = attribute(node, "id");
    if (id.empty()) fail(node, "this element needs an 'id'");
    if (ids_.add(id) < objects_.size()) fail(node, "the id " + quote(id) + " is used twice");
    objects_.push_back({kind, static_cast<std::uint32_t>(index), node});
    return id;
  }

  /// PIPE puts the token's class first, as in `Default,1`.
  Rational number(Xml node, std::string_view name, int missing) const {
    std::string text = label(node, name);
    if (text.empty()) return missing;
    if (std::ranges::count(text, ',') > 1 && !is_digit(text.front())) refuse_colours(node);
    if (!is_digit(text.front())) text = trimmed(text.substr(text.find(',') + 1));
    if (text.size() > max_digits) fail(node, too_many_digits());
    if (text.empty() || !std::ranges::all_of(text, is_digit)) {
      fail(node, "expected a whole number in '" + std::string(name) + "', found " + quote(text));
    }
    return Rational::parse(text).value();
  }

  void read_place(Xml node) {
    const Place place = file_.add_place(declare(node, Object::Kind::place, file_.net.place_count));
    if (std::string name = label(node, "name"); !name.empty()) file_.aliases.emplace(std::move(name), place);
    add_title(node);
    if (child(child(node, "type"), "structure")) refuse_colours(node);
    if (number(node, "capacity", 0) != 0) fail(node, not_monotone("a place with a capacity"));
    if (const std::string age = attribute(node, "invariant"); !age.empty() && !age.ends_with("inf")) refuse_time(node);
    file_.net.initial.push_back({place, number(node, "initialmarking", 0)});
  }

  void read_transition(Xml node) {
    file_.transitions.push_back(declare(node, Object::Kind::transition, file_.transitions.size()));
    file_.net.transitions.emplace_back();
    tests_.emplace_back();
    add_title(node);
    if (child(node, "delay")) refuse_time(node);
    // In a stochastic net, the transitions that are not timed go first.
    const std::pair priority(label(node, "priority"), label(node, "timed") == "true");
    if (priority != priority_.value_or(priority)) fail(node, not_monotone("a transition with a priority over others"));
    priority_ = priority;
  }

  void add_title(Xml node) {
    const std::string id = attribute(node, "id");
    if (const std::string name = label(node, "name"); !name.empty() && name != id) file_.titles[id] = name;
  }

  [[noreturn]] void refuse_time(Xml node) const {
    fail(node, "this is a timed net, and only place/transition nets are read");
  }

  const Object& resolve(Xml node, std::string_view key) {
    std::string id = attribute(node, key);
    for (std::size_t hops = 0; hops <= objects_.size(); ++hops) {
      budget_.check();
      const auto index = ids_.find(id);
      if (!index) fail(node, "no place or transition has the id " + quote(id) + did_you_mean(id, all_names(ids_)));
      if (objects_[*index].kind != Object::Kind::reference) return objects_[*index];
      id = attribute(objects_[*index].node, "ref");
    }
    fail(node, "its reference nodes refer to each other in a circle");
  }

  std::string arc_type(Xml arc) const {
    std::string type = "normal";
    const Xml tool = child(arc, "toolspecific");
    for (const std::string& text : {local_name(arc.name()), attribute(arc, "type"), label(arc, "type"),
                                    label(arc, "arctype"), label(tool, "type"), label(tool, "arctype")}) {
      const std::string spelling = lower_case(text);
      if (spelling.find("inhib") != std::string::npos) fail(arc, not_monotone("an inhibitor arc"));
      if (spelling == "reset" || spelling == "read" || spelling == "test") {
        type = spelling;
        continue;
      }
      const std::vector<std::string_view> normal{"",        "arc",   "inputarc", "outputarc", "normal",
                                                 "regular", "timed", "input",    "output"};
      if (std::ranges::find(normal, spelling) == normal.end())
        fail(arc, "arcs of the kind " + quote(text) + " are not supported");
    }
    return type;
  }

  void read_arc(Xml arc) {
    const std::string type = arc_type(arc);
    const Object& source = resolve(arc, "source");
    const Object& target = resolve(arc, "target");
    if (source.kind == target.kind) fail(arc, "an arc must join a place and a transition");
    const bool is_input = source.kind == Object::Kind::place;
    const Place place = (is_input ? source : target).index;
    const TransitionId id = (is_input ? target : source).index;
    Transition& transition = file_.net.transitions[id];
    if (type == "reset") {
      transition.transfers.push_back({place, {Marking{}}});
      return;
    }
    const std::string inscription = label(arc, "inscription");
    if (inscription.ends_with(')') || inscription.ends_with(']')) {
      if (inscription != "[0,inf)") refuse_time(arc);
    }
    const bool by_weight = !label(arc, "weight").empty() || inscription == "[0,inf)";
    const Rational weight = number(arc, by_weight ? "weight" : "inscription", 1);
    if (type == "normal") {
      (is_input ? transition.take : transition.give).push_back({place, weight});
    } else {
      tests_[id] = join(tests_[id], normalized({{place, weight}}));
    }
  }

  /// A read arc is a condition of its own. What it needs beyond the input arcs is taken and, without a reset, put back.
  static void finish(Transition& transition, const Marking& tests) {
    std::ranges::sort(transition.transfers);
    transition.transfers.erase(std::unique(transition.transfers.begin(), transition.transfers.end()),
                               transition.transfers.end());
    transition.take = normalized(std::move(transition.take));
    for (const Tokens& borrowed : excess(tests, transition.take)) {
      if (transition.transfer_from(borrowed.place) == nullptr) transition.give.push_back(borrowed);
    }
    transition.take = join(transition.take, tests);
    transition.give = normalized(std::move(transition.give));
  }

  const Source& source_;
  const Budget& budget_;
  pugi::xml_document document_;
  NetFile file_;
  NameTable ids_;
  std::vector<Object> objects_;
  std::vector<Xml> arcs_;
  std::vector<Marking> tests_;  ///< The read arcs of each transition.
  std::optional<std::pair<std::string, bool>> priority_;
};

}  // namespace

NetFile read_pnml(Source& source, const Budget& budget) { return PnmlReader(source, budget).read(); }

}  // namespace ergon
