#pragma once

#include <optional>
#include <string_view>

#include "formats/nets/pnml_labels.hpp"

namespace ergon::pnml {

/// A place, transition or arc with nothing but the labels of the ISO grammar, in their usual spelling. Large nets
/// consist of these, and `Labels` and `Counts` would take most of the reading time to find nothing else in them.
struct PlainNode {
  std::string_view id;
  std::string_view source;
  std::string_view target;
  std::string_view name;
  std::optional<std::int64_t> count;  ///< Its marking or inscription.
};

/// Nothing for a node with anything else in it, which then needs the full checks.
std::optional<PlainNode> read_plain(xml::Node node, Owner owner);

}  // namespace ergon::pnml
