#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "formats/nets/xml.hpp"

namespace ergon::pnml {

enum class Owner : std::uint8_t { net, place, transition, reference, arc };
enum class ArcKind : std::uint8_t { normal, read, reset, both };

/// What the labels of a node say about firing, besides numbers of tokens.
struct Traits {
  ArcKind arc = ArcKind::normal;
  std::string priority;
  bool timed = false;       ///< In a stochastic net, the transitions that are not timed go first.
  bool one_input = false;   ///< It is a branch of WoPeD's XOR join.
  bool one_output = false;  ///< It is a branch of WoPeD's XOR split.
};

/// Goes through all that a node carries. Each label is understood, known to be harmless, refused, or warned of.
class Labels {
 public:
  explicit Labels(const Source& source) : source_(source) {}

  Traits check(xml::Node node, Owner owner);
  /// For a child of a net or a page that is no page, node or arc.
  void check_net_label(xml::Node element);
  /// For a `<toolspecific>` inside a marking or an inscription. Returns whether any of it is unknown.
  bool check_tool_data(xml::Node node, xml::Node data);

  void note_unknown(xml::Node node, const std::string& tool, const std::string& name);
  /// One warning for each unknown name, and one for each tool with unknown data.
  void warn() const;

 private:
  struct Label;
  struct Subject {
    xml::Node node;
    Owner owner;
    Traits traits;
  };
  struct Unknown {
    xml::Node first;
    std::string tool;
    std::set<std::string> names;
  };

  void visit_parts(Subject& subject, xml::Node parent, const std::string& tool, int depth);
  void visit(Subject& subject, const Label& label);
  bool read_anywhere(Subject& subject, const Label& label) const;
  bool read_place_label(const Subject& subject, const Label& label) const;
  bool read_transition_label(Subject& subject, const Label& label) const;
  bool read_arc_label(Subject& subject, const Label& label) const;
  void set_arc_kind(Subject& subject, const std::string& text) const;

  const Source& source_;
  std::vector<Unknown> unknown_;
  std::map<std::pair<std::string, std::string>, std::size_t> index_;  ///< By tool or, without one, by name.
  std::size_t unknown_count_ = 0;
};

[[noreturn]] void refuse_colours(const Source& source, xml::Node node, const std::string& sign);
[[noreturn]] void refuse_time(const Source& source, xml::Node node, const std::string& sign);
[[noreturn]] void refuse_subprocess(const Source& source, xml::Node node);

}  // namespace ergon::pnml
