#include "formats/nets/xml.hpp"

#include "core/text/spelling.hpp"

namespace ergon::xml {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.rfind(':') + 1); }

const char* at_offset(const Source& source, std::ptrdiff_t offset) {
  return source.text().data() + std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(source.text()));
}

}  // namespace

std::string local_name(std::string_view name) { return lower_case(without_prefix(name)); }

bool is_reserved(pugi::xml_attribute attribute) {
  const std::string_view name = attribute.name();
  return name.starts_with("xmlns") || name.starts_with("xml:");
}

Node child(Node node, std::string_view name) {
  return node.find_child([&](Node each) { return equals_ignoring_case(without_prefix(each.name()), name); });
}

Node first_element(Node node) {
  return node.find_child([](Node each) { return each.type() == pugi::node_element; });
}

std::string attribute(Node node, std::string_view name) {
  const auto matches = [&](pugi::xml_attribute each) {
    return equals_ignoring_case(without_prefix(each.name()), name) && !is_reserved(each);
  };
  return trimmed(node.find_attribute(matches).value());
}

std::string own_text(Node node) {
  std::string text;
  for (const Node part : node) text += part.type() == pugi::node_element ? "" : part.value();
  return trimmed(text);
}

std::string value_of(Node label) {
  for (const Node holder : {child(label, "text"), child(label, "value"), child(label, "expression"), label}) {
    if (std::string text = own_text(holder); !text.empty()) return text;
  }
  return attribute(label, "value");
}

std::string label(Node owner, std::string_view name) {
  const Node element = child(owner, name);
  return element ? value_of(element) : attribute(owner, name);
}

Node load(const Source& source, pugi::xml_document& document) {
  const std::string_view text = source.text();
  const pugi::xml_parse_result parsed =
      document.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
  if (!parsed)
    source.fail(at_offset(source, parsed.offset), std::string("not well-formed XML: ") + parsed.description());
  const Node root = document.document_element();
  for (const Node top : document) {
    if (top.type() == pugi::node_doctype && std::string_view(top.value()).find("ENTITY") != std::string_view::npos) {
      fail(source, top, "XML entities are not expanded; remove the declaration and write their values out");
    }
    if (top.type() == pugi::node_element && top != root) {
      fail(source, top, "a second XML document starts here; save the net in question alone");
    }
  }
  return root;
}

const char* position(const Source& source, Node node) { return at_offset(source, node.offset_debug() - 1); }

void fail(const Source& source, Node node, const std::string& message) { source.fail(position(source, node), message); }

}  // namespace ergon::xml
