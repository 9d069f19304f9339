#pragma once

#include <optional>
#include <string>

#include "core/number/rational.hpp"
#include "formats/nets/pnml_labels.hpp"

namespace ergon::pnml {

/// Reads markings and inscriptions as numbers of tokens. Whatever is not such a number is refused.
class Counts {
 public:
  Counts(const Source& source, xml::Node net, Labels& labels);

  Rational marking(xml::Node place);
  Rational weight(xml::Node arc);
  /// Whether a bare number is just so many tokens, as it is in the ISO grammar.
  bool takes_bare_numbers() const { return !numbers_are_values_ && unnamed_colour_.empty(); }

 private:
  using Count = std::optional<Rational>;

  /// A label may be both an attribute and an element, if with the same value.
  Count read(xml::Node owner, std::string_view name);
  Count read_element(xml::Node owner, xml::Node label);
  Count read_text(xml::Node owner, std::string_view name, const std::string& text, const std::string& colour = "");
  Rational read_black_tokens(xml::Node owner, xml::Node label, xml::Node term, bool nested = false);
  Rational whole_number(xml::Node owner, std::string_view name, const std::string& text) const;
  void agree(xml::Node owner, std::string_view name, Count& known, Count next) const;
  void use_colour(xml::Node owner, const std::string& colour, const Rational& count);
  [[noreturn]] void refuse(xml::Node owner, xml::Node label, xml::Node part) const;

  const Source& source_;
  Labels& labels_;
  bool numbers_are_values_;     ///< In Renew's reference nets, `3` is one token that carries a 3.
  std::string unnamed_colour_;  ///< PIPE's class for a bare number, if the net has several.
  std::string colour_;          ///< The one class that is in use.
};

}  // namespace ergon::pnml
