#pragma once

#include <algorithm>
#include <initializer_list>
#include <pugixml.hpp>
#include <string>

#include "formats/text/source.hpp"

/// XML as net editors write it: names count in any case and with any namespace prefix.
namespace ergon::xml {

using Node = pugi::xml_node;

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// In lower case, without a namespace prefix.
std::string local_name(std::string_view name);
inline std::string_view trim(std::string_view text) {
  const auto is_space = [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; };
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}
inline std::string trimmed(std::string_view text) { return std::string(trim(text)); }
/// Whether the attribute belongs to XML itself, as `xmlns` does.
bool is_reserved(pugi::xml_attribute attribute);

Node child(Node node, std::string_view name);
Node first_element(Node node);
std::string attribute(Node node, std::string_view name);
/// The text directly inside an element.
std::string own_text(Node node);
/// Tools write a label's value as `<text>`, `<value>`, `<expression>`, bare text or a `value` attribute.
std::string value_of(Node label);
/// The value of a label, which may also be an attribute of its owner.
std::string label(Node owner, std::string_view name);

/// Parses the text, which must have one root and no entities, and returns that root.
Node load(const Source& source, pugi::xml_document& document);
const char* position(const Source& source, Node node);
[[noreturn]] void fail(const Source& source, Node node, const std::string& message);

}  // namespace ergon::xml
