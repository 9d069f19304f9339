#include "formats/nets/xml_kind.hpp"

#include <array>

#include "core/text/spelling.hpp"
#include "formats/nets/xml.hpp"

namespace ergon {
namespace {

struct KnownRoot {
  std::string_view root;
  std::string_view what;
  std::string_view advice;
};

constexpr std::string_view export_it = "; export the net as PNML";

constexpr auto kinds = std::to_array<KnownRoot>({
    {"nta", "an UPPAAL model", "; timed automata are read in TChecker's format"},
    {"workspaceelements", "a coloured net of CPN Tools", "; unfold it to a place/transition net in PNML"},
    {"snoopy", "a file in Snoopy's own format", export_it},
    {"tpn", "a time Petri net of Romeo", ""},
    {"property-set", "a property file of the Model Checking Contest",
     "; give the net, and this file with --properties"},
    {"definitions", "a BPMN or WSDL document", ""},
    {"specificationset", "a YAWL specification", ""},
    {"log", "an XES event log", ""},
    {"ptml", "a process tree", export_it},
    {"sbml", "an SBML model", ""},
    {"graphml", "a GraphML graph", ""},
    {"svg", "an SVG picture", ""},
    {"html", "a web page", "; if it shows a model, download the raw file"},
});

}  // namespace

void require_pnml(const Source& source) {
  constexpr std::size_t enough = 1 << 20;
  const std::string_view start = source.text().substr(0, enough);
  pugi::xml_document document;  // After an error, it holds what came before.
  document.load_buffer(start.data(), start.size(), pugi::parse_minimal, pugi::encoding_utf8);
  const xml::Node root = document.document_element();
  const std::string name = xml::local_name(root.name());
  if (!root || name == "pnml" || name == "net" || xml::child(root, "net")) return;
  const auto refuse = [&](const KnownRoot& kind) {
    xml::fail(source, root,
              "this is " + std::string(kind.what) + ", which Ergon does not read" + std::string(kind.advice));
  };
  for (const KnownRoot& kind : kinds) {
    if (name == kind.root) refuse(kind);
  }
  if (xml::child(root, "gspn")) refuse({name, "a GreatSPN project", export_it});
  refuse(
      {name, "XML with the root " + quote(root.name()), "; the only XML that it reads is PNML, whose root is 'pnml'"});
}

}  // namespace ergon
