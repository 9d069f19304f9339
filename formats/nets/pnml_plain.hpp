#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/budget.hpp"

namespace ergon::pnml {

/// A place, transition or arc with nothing but the labels of the ISO grammar, in their usual spelling.
struct PlainNode {
  std::string_view id;
  std::string_view name;
  std::int64_t marking = 0;
};

struct PlainArc {
  std::string_view source;
  std::string_view target;
  std::int64_t weight = 1;
};

/// Large nets consist of plain nodes, and to build a tree of them and check its labels would take most of the time.
struct PlainNet {
  std::vector<PlainNode> places;
  std::vector<PlainNode> transitions;
  std::vector<PlainArc> arcs;
  std::string rest;  ///< The document without them, which still needs every check.
};

/// Nothing if a node has anything else in it, or if the XML has more than tags, text and comments.
std::optional<PlainNet> split_off_plain_nodes(std::string_view text, const Budget& budget);

}  // namespace ergon::pnml
