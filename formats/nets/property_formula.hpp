#pragma once

#include "formats/nets/questionnaire.hpp"
#include "formats/nets/term_reader.hpp"
#include "formats/nets/xml.hpp"

namespace ergon {

/// Reads the formulas of one property file of the Model Checking Contest.
class PropertyFormulas {
 public:
  PropertyFormulas(const Source& source, const NetFile& file, const Budget& budget)
      : source_(source), file_(file), budget_(budget), names_(source, file) {}

  /// Adds the item for a `<formula>`. Throws InputError if that is malformed, or names what the net does not have.
  void add(std::string id, xml::Node formula, Questionnaire& to);

 private:
  std::pair<NetQuery, bool> query(xml::Node formula);
  Condition condition(xml::Node node, std::size_t depth);
  Condition connective(xml::Node node, const std::string& name, std::size_t depth);
  Condition comparison(xml::Node node, const std::string& name, std::size_t depth);
  Condition some_enabled(xml::Node list);
  Term term(xml::Node node, std::size_t depth);
  Marking sum_of_places(xml::Node list);

  void check_names(xml::Node formula);
  void count_parts(std::size_t count);
  std::vector<xml::Node> operands(xml::Node node, std::size_t least, std::size_t most = SIZE_MAX) const;
  xml::Node operand(xml::Node node) const { return operands(node, 1, 1).front(); }
  std::vector<xml::Node> members(xml::Node list, std::string_view kind) const;

  const Source& source_;
  const NetFile& file_;
  const Budget& budget_;
  NetNames names_;
  std::size_t parts_ = 0;  ///< Of the formula that is being read.
};

}  // namespace ergon
