#include <algorithm>

#include "core/text/spelling.hpp"
#include "formats/nets/net_file.hpp"
#include "formats/nets/pnml_counts.hpp"
#include "formats/nets/pnml_plain.hpp"
#include "formats/nets/xml_kind.hpp"

namespace ergon {
namespace {

using namespace xml;
using namespace pnml;

Node the_net(const Source& source, Node root) {
  const Node net = local_name(root.name()) == "net" ? root : child(root, "net");
  if (!net) fail(source, root, "expected a <net> inside <pnml>");
  for (Node other = net.next_sibling(); other; other = other.next_sibling()) {
    if (local_name(other.name()) == "net")
      fail(source, other, "this file has several nets; save the one in question alone");
  }
  const std::string type = lower_case(attribute(net, "type"));
  const std::string sign = "its type is " + quote(type.substr(type.rfind('/') + 1));
  for (const std::string_view coloured : {"symmetricnet", "highlevel", "hlpn", "hlcore", "colo"}) {
    if (type.find(coloured) != std::string::npos) refuse_colours(source, net, sign);
  }
  if (type.find("continuous") != std::string::npos || type.find("hybrid") != std::string::npos) {
    fail(source, net, "this is a continuous or hybrid net (" + sign + "), and only place/transition nets are read");
  }
  return net;
}

class PnmlReader {
 public:
  PnmlReader(const Source& source, Node net, const Budget& budget)
      : source_(source), budget_(budget), net_(net), labels_(source), counts_(source, net, labels_) {}

  NetFile read() {
    collect();
    return complete();
  }

  /// For a document from which these nodes were split off. Nothing if the rest of it bears on them.
  std::optional<NetFile> read_with(const PlainNet& plain) {
    collect();
    if (!objects_.empty() || !arcs_.empty() || !counts_.takes_bare_numbers()) return std::nullopt;
    for (const auto& [id, name, marking] : plain.places)
      file_.net.initial.push_back({add_place({}, id, name), marking});
    for (const PlainNode& transition : plain.transitions) add_transition({}, transition.id, transition.name);
    for (const auto& [source, target, weight] : plain.arcs) {
      const auto [place, id, is_input] = ends_of({}, source, target);
      Transition& transition = file_.net.transitions.edit()[id];
      (is_input ? transition.take : transition.give).push_back({place, weight});
    }
    return complete();
  }

 private:
  NetFile complete() {
    for (const Node page : pages_) check_page(page);
    for (const Node arc : arcs_) read_arc(arc);
    for (TransitionId id = 0; id < tests_.size(); ++id) finish(file_.net.transitions.edit()[id], tests_[id]);
    for (const auto& [id, node, traits] : branches_) {
      const Transition& transition = file_.net.transitions.edit()[id];
      if ((traits.one_input && transition.take.size() > 1) || (traits.one_output && transition.give.size() > 1))
        fail(node, "this XOR operator is not supported; draw one transition for each of its branches");
    }
    file_.net.initial = normalized(std::move(file_.net.initial));
    if (net_.parent().type() == pugi::node_element) {
      for (const Node other : net_.parent()) check_beside_net(other);
    }
    labels_.warn();
    return std::move(file_);
  }

  struct Object {
    enum class Kind { place, transition, reference } kind;
    std::uint32_t index;
    Node node;  ///< Null for a plain one.
  };
  struct Ends {
    Place place;
    TransitionId transition;
    bool is_input;
  };
  struct Branch {
    TransitionId id;
    Node node;
    Traits traits;
  };

  [[noreturn]] void fail(Node node, const std::string& message) const { xml::fail(source_, node, message); }

  /// Pages may nest to any depth. Other elements, such as `finalmarkings`, declare nothing.
  void collect() {
    for (Node node = net_.first_child(); node;) {
      budget_.check();
      const std::string name = local_name(node.name());
      if (name == "page") pages_.push_back(node);
      if (name == "page" && node.first_child()) {
        node = node.first_child();
        continue;
      }
      if (name == "place") {
        read_place(node);
      } else if (name == "transition") {
        read_transition(node);
      } else if (name == "referenceplace" || name == "referencetransition") {
        declare(node, attribute(node, "id"), Object::Kind::reference, 0);
        labels_.check(node, Owner::reference);
      } else if (name.ends_with("arc")) {
        arcs_.push_back(node);
      } else if (node.type() == pugi::node_element && name != "page") {
        labels_.check_net_label(node);
      }
      while (!node.next_sibling() && node.parent() != net_) node = node.parent();
      node = node.next_sibling();
    }
  }

  /// A page with the id of a transition beside it stands in for that transition. Whether a plain one is beside
  /// it, and whether the page is empty, only the whole document can tell.
  void check_page(Node page) const {
    const auto index = ids_.find(attribute(page, "id"));
    if (!index || objects_[*index].kind != Object::Kind::transition) return;
    if (const Node node = objects_[*index].node; !node || (page.first_child() && node.parent() == page.parent()))
      refuse_subprocess(source_, page);
  }

  void check_beside_net(Node node) {
    const std::string name = local_name(node.name());
    if (node == net_ || node.type() != pugi::node_element || name == "shared-transition") return;
    if (name != "shared-place") return labels_.check_net_label(node);
    // TAPAAL describes a shared place here, and again where it is drawn.
    labels_.check(node, Owner::place);
    const auto place = file_.places.find(attribute(node, "name"));
    if (place && counts_.marking(node) != count_at(file_.net.initial, *place))
      fail(node, "this shared place has another marking inside the net; make the two agree");
  }

  void declare(Node node, std::string_view id, Object::Kind kind, std::size_t index) {
    if (id.empty()) fail(node, "this element needs an 'id'");
    if (ids_.add(id) < objects_.size()) fail(node, "the id " + quote(id) + " is used twice");
    objects_.push_back({kind, static_cast<std::uint32_t>(index), node});
  }

  Place add_place(Node node, std::string_view id, std::string_view name) {
    declare(node, id, Object::Kind::place, file_.net.place_count);
    const Place place = file_.add_place(id);
    if (add_title(id, name)) file_.aliases.emplace(name, place);
    return place;
  }

  TransitionId add_transition(Node node, std::string_view id, std::string_view name) {
    declare(node, id, Object::Kind::transition, file_.transitions.size());
    file_.transitions.emplace_back(id);
    file_.net.transitions.push_back({});
    tests_.emplace_back();
    add_title(id, name);
    return objects_.back().index;
  }

  void read_place(Node node) {
    const Place place = add_place(node, attribute(node, "id"), label(node, "name"));
    labels_.check(node, Owner::place);
    file_.net.initial.push_back({place, counts_.marking(node)});
  }

  void read_transition(Node node) {
    const TransitionId id = add_transition(node, attribute(node, "id"), label(node, "name"));
    const Traits traits = labels_.check(node, Owner::transition);
    if (id == 0) first_ = traits;
    if (traits.timed != first_.timed) fail(node, not_monotone("the priority of immediate transitions over timed ones"));
    if (traits.priority != first_.priority) fail(node, not_monotone("a transition with a priority over others"));
    if (traits.one_input || traits.one_output) branches_.push_back({id, node, traits});
  }

  /// Returns whether the name is another than the id.
  bool add_title(std::string_view id, std::string_view name) {
    return !name.empty() && name != id && file_.titles.emplace(id, name).second;
  }

  const Object& resolve(Node node, std::string_view id) {
    std::string referred;
    for (std::size_t hops = 0; hops <= objects_.size(); ++hops) {
      budget_.check();
      const auto index = ids_.find(id);
      if (!index) fail(node, "no place or transition has the id " + quote(id) + did_you_mean(id, all_names(ids_)));
      if (objects_[*index].kind != Object::Kind::reference) return objects_[*index];
      referred = attribute(objects_[*index].node, "ref");
      id = referred;
    }
    fail(node, "its reference nodes refer to each other in a circle");
  }

  Ends ends_of(Node arc, std::string_view source_id, std::string_view target_id) {
    const Object& source = resolve(arc, source_id);
    const Object& target = resolve(arc, target_id);
    if (source.kind == target.kind) fail(arc, "an arc must join a place and a transition");
    return source.kind == Object::Kind::place ? Ends{source.index, target.index, true}
                                              : Ends{target.index, source.index, false};
  }

  void read_arc(Node arc) {
    const ArcKind kind = labels_.check(arc, Owner::arc).arc;
    const auto [place, id, is_input] = ends_of(arc, attribute(arc, "source"), attribute(arc, "target"));
    Transition& transition = file_.net.transitions.edit()[id];
    if (kind == ArcKind::reset) {
      transition.transfers.push_back({place, {Marking{}}});
      return;
    }
    const Tokens tokens{place, counts_.weight(arc)};
    if (kind == ArcKind::read) {
      tests_[id] = join(tests_[id], normalized({tokens}));
      return;
    }
    if (is_input || kind == ArcKind::both) transition.take.push_back(tokens);
    if (!is_input || kind == ArcKind::both) transition.give.push_back(tokens);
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
    if (!tests.empty()) transition.take = join(transition.take, tests);
    transition.give = normalized(std::move(transition.give));
  }

  const Source& source_;
  const Budget& budget_;
  Node net_;
  Labels labels_;
  Counts counts_;
  NetFile file_;
  NameTable ids_;
  std::vector<Object> objects_;
  std::vector<Node> pages_;
  std::vector<Node> arcs_;
  std::vector<Marking> tests_;  ///< The read arcs of each transition.
  std::vector<Branch> branches_;
  Traits first_;  ///< Of the first transition. All others must have its priority.
};

/// Nothing if there is anything unusual. An error or a warning needs its position in the whole text, too.
std::optional<NetFile> read_plain_net(const Source& source, const Budget& budget) {
  std::optional<PlainNet> plain = split_off_plain_nodes(source.text(), budget);
  if (!plain) return std::nullopt;
  try {
    const Source rest(source.name(), std::move(plain->rest), budget);
    pugi::xml_document document;
    std::optional<NetFile> file = PnmlReader(rest, the_net(rest, load(rest, document)), budget).read_with(*plain);
    return rest.warnings().empty() ? std::move(file) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

NetFile read_pnml(Source& source, const Budget& budget) {
  if (std::optional<NetFile> file = read_plain_net(source, budget)) return *std::move(file);
  require_pnml(source);
  pugi::xml_document document;
  return PnmlReader(source, the_net(source, load(source, document)), budget).read();
}

}  // namespace ergon
