#include "core/text/spelling.hpp"
#include "formats/nets/property_formula.hpp"

namespace ergon {
namespace {

xml::Node only_part(const Source& source, xml::Node property, std::string_view name) {
  const xml::Node part = xml::child(property, name);
  if (!part) xml::fail(source, property, "this property has no " + quote(name));
  for (xml::Node other = part.next_sibling(); other; other = other.next_sibling()) {
    if (xml::local_name(other.name()) == name) xml::fail(source, other, "this property has a second " + quote(name));
  }
  return part;
}

}  // namespace

Questionnaire read_properties(const Source& source, const NetFile& file, const Budget& budget) {
  const std::string_view text = source.text();
  if (const std::size_t first = text.find_first_not_of(" \t\n"); first == std::string_view::npos || text[first] != '<')
    source.fail(text.data(), "expected the contest's XML, with a 'property-set'; a LoLA formula goes with --target");
  pugi::xml_document document;
  const xml::Node root = xml::load(source, document);
  if (xml::local_name(root.name()) != "property-set")
    xml::fail(source, root, "expected a 'property-set', found " + quote(root.name()));
  Questionnaire result;
  PropertyFormulas formulas(source, file, budget);
  std::set<std::string> ids;
  for (const xml::Node property : root) {
    if (property.type() != pugi::node_element) continue;
    if (xml::local_name(property.name()) != "property")
      xml::fail(source, property, "expected a 'property', found " + quote(property.name()));
    const xml::Node label = only_part(source, property, "id");
    std::string id = xml::own_text(label);
    if (id.empty()) xml::fail(source, label, "this id is empty");
    if (!ids.insert(id).second) source.warn(xml::position(source, label), "the id " + quote(id) + " is used twice");
    if (const xml::Node inner = xml::child(property, "property"))
      xml::fail(source, inner, "this property is inside another; it must be in the 'property-set'");
    formulas.add(std::move(id), only_part(source, property, "formula"), result);
  }
  if (result.items.empty()) xml::fail(source, root, "this set has no property");
  return result;
}

}  // namespace ergon
