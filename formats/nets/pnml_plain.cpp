#include "formats/nets/pnml_plain.hpp"

#include <charconv>

namespace ergon::pnml {
namespace {

/// The text of a label that is `<text>` with at most graphics beside it. Empty for any other.
std::string_view plain_text(xml::Node label) {
  if (label.first_attribute()) return {};
  xml::Node text;
  for (xml::Node part = label.first_child(); part; part = part.next_sibling()) {
    const std::string_view kind = part.name();
    if (kind == "graphics") continue;
    if (kind != "text" || text || part.first_attribute()) return {};
    text = part;
  }
  const xml::Node content = text.first_child();
  return content.type() == pugi::node_pcdata && !content.next_sibling() ? xml::trim(content.value()) : "";
}

std::optional<std::int64_t> small_count(std::string_view digits) {
  if (digits.empty() || digits.front() == '-') return std::nullopt;
  std::int64_t count = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), count);
  return error == std::errc{} && end == digits.end() ? std::optional(count) : std::nullopt;
}

bool read_attributes(xml::Node node, Owner owner, PlainNode& plain) {
  for (pugi::xml_attribute each = node.first_attribute(); each; each = each.next_attribute()) {
    const std::string_view key = each.name();
    if (key != "id" && (owner != Owner::arc || (key != "source" && key != "target"))) return false;
    std::string_view& value = key == "id" ? plain.id : (key == "source" ? plain.source : plain.target);
    if (!value.empty()) return false;
    value = xml::trim(each.value());
    if (value.empty()) return false;
  }
  return true;
}

}  // namespace

std::optional<PlainNode> read_plain(xml::Node node, Owner owner) {
  PlainNode plain;
  if ((owner == Owner::arc && std::string_view(node.name()) != "arc") || !read_attributes(node, owner, plain))
    return std::nullopt;
  for (xml::Node label = node.first_child(); label; label = label.next_sibling()) {
    const std::string_view kind = label.name();
    const bool is_count =
        (owner == Owner::place && kind == "initialMarking") || (owner == Owner::arc && kind == "inscription");
    if (is_count && !plain.count) {
      plain.count = small_count(plain_text(label));
      if (!plain.count) return std::nullopt;
    } else if (kind == "name" && plain.name.empty()) {
      plain.name = plain_text(label);
      if (plain.name.empty()) return std::nullopt;
    } else if (kind != "graphics") {
      return std::nullopt;
    }
  }
  return plain;
}

}  // namespace ergon::pnml
