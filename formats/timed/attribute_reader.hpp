#pragma once

#include "formats/timed/expression_reader.hpp"

namespace ergon {

/// Views of the file's text. The value has no blanks around it.
struct Attribute {
  std::string_view key;
  std::string_view value;
};

/// Splits the list in braces, if the scanner stands at one.
std::vector<Attribute> take_attributes(const Source& source, Scanner& scanner, Remarks& remarks);

/// Gives the attributes of a TChecker file their meaning.
class AttributeReader {
 public:
  /// With `any_case`, TChecker's keys may have capitals. Ergon's always may.
  AttributeReader(const Source& source, VariableScope scope, Remarks& remarks, bool any_case)
      : source_(source),
        scanner_(source, attribute_syntax),
        scope_(std::move(scope)),
        remarks_(remarks),
        any_case_(any_case) {}

  /// Returns whether the location is initial.
  bool read_location(const std::vector<Attribute>& attributes, TimedNetwork::Location& location);
  /// `weak`: its process may synchronise weakly on its event.
  void read_edge(const std::vector<Attribute>& attributes, bool weak, TimedNetwork::TimedEdge& edge);
  /// Those of all other declarations.
  void read_others(const std::vector<Attribute>& attributes);

 private:
  using Keys = std::vector<std::string_view>;

  std::string_view begin_value(const Attribute& attribute, const Keys& known);
  void end_value(std::string_view key, const Attribute& attribute, std::vector<std::string>& written) const;
  void skip_unknown(const Attribute& attribute, const Keys& known);
  void skip_flag_value(std::string_view key, const Attribute& attribute);
  void read_amount(const Attribute& attribute, std::optional<Rational>& amount);
  void read_guard(const Attribute& attribute, Guard& guard);
  void read_labels(std::vector<std::string>& labels, std::optional<Rational>& rate);

  const Source& source_;
  Scanner scanner_;
  VariableScope scope_;
  Remarks& remarks_;
  bool any_case_;
};

}  // namespace ergon
