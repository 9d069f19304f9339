#include "formats/timed/attribute_reader.hpp"

#include <algorithm>
#include <cstring>

#include "core/text/spelling.hpp"
#include "formats/timed/statement_reader.hpp"
#include "models/timed/timed_interpreter.hpp"

namespace ergon {
namespace {

constexpr CharacterSet label_characters = CharacterSet::visible_except(",:{}#");
constexpr const char* blanks = " \t\n\f\v";

const std::vector<std::string_view>& location_keys() {
  static const std::vector<std::string_view> keys{"initial", "urgent",    "committed", "accepting",
                                                  "labels",  "invariant", "rate",      "growth"};
  return keys;
}

const std::vector<std::string_view>& edge_keys() {
  static const std::vector<std::string_view> keys{"provided", "do", "weight"};
  return keys;
}

bool is_among(std::string_view key, const std::vector<std::string_view>& keys) {
  return std::ranges::find(keys, key) != keys.end();
}

bool is_key(std::string_view word) { return is_among(word, location_keys()) || is_among(word, edge_keys()); }

/// Up to the next colon or closing brace.
std::string_view take_value(Scanner& scanner, const char* opening) {
  std::string_view value(scanner.position(), std::strcspn(scanner.position(), ":{}"));
  const char* end = value.data() + value.size();
  if (*end == '{' || *end == '\0') scanner.fail(opening, "this brace is never closed by '}'");
  if (const std::size_t hash = value.find('#'); hash != std::string_view::npos) {
    if (hash == 0 || std::strchr(blanks, value[hash - 1]) != nullptr || value.find('\n') != std::string_view::npos)
      scanner.fail(&value[hash], "'#' cannot stand between braces; put a comment after the '}'");
  }
  scanner.move_to(end);
  return value.substr(0, value.find_last_not_of(blanks) + 1);
}

/// A key in the place of a value is the sign of a missing colon, as in `{initial:labels:a}`.
void refuse_key_as_value(const Scanner& scanner, const Attribute& attribute) {
  if (!is_key(lower_case(attribute.value))) return;
  scanner.fail(attribute.value.data(),
               "this would be the value of " + quote(attribute.key) +
                   "; after an empty value write two colons, as in " +
                   quote(std::string(attribute.key) + "::" + std::string(attribute.value) + ":"));
}

}  // namespace

std::vector<Attribute> take_attributes(const Source& source, Scanner& scanner, Remarks& remarks) {
  if (scanner.looks_at(":{")) {
    remarks.beyond_tchecker(scanner.position(), "a colon before '{'");
    scanner.accept(":");
  }
  std::vector<Attribute> attributes;
  if (scanner.peek() != '{') return attributes;
  const char* opening = scanner.position();
  Scanner inner(source, attribute_syntax);
  inner.move_to(opening + 1);
  while (inner.peek() != '}') {
    if (inner.peek() == '#' || inner.at_end()) take_value(inner, opening);
    const std::string_view key = inner.peek_word(tchecker_name);
    const bool is_name = !key.empty() && !is_digit(key.front());
    if (is_name) inner.take_word(tchecker_name);
    if (!is_name || !inner.accept(":")) {
      if (!attributes.empty() && !(is_name && inner.peek() == '}' && is_key(lower_case(key))))
        refuse_key_as_value(inner, attributes.back());
      if (!is_name) inner.fail_expecting("an attribute or '}'");
      if (inner.peek() != '}') inner.fail_expecting("':' after the attribute");
      remarks.beyond_tchecker(key.data(), "an attribute without a colon");
    }
    attributes.push_back({key, take_value(inner, opening)});
    if (const char* colon = inner.position(); inner.accept(":") && inner.peek() == '}')
      remarks.beyond_tchecker(colon, "a colon after the last value");
  }
  scanner.move_to(inner.position() + 1);
  return attributes;
}

/// Moves to the value, and returns the key among the known ones. Another one is dealt with, and gives nothing.
std::string_view AttributeReader::begin_value(const Attribute& attribute, const Keys& known) {
  scanner_.move_to(attribute.value.data());
  for (const std::string_view key : known) {
    const bool is_ours = key == "rate" || key == "growth" || key == "weight" || key == "accepting";
    if (attribute.key == key) return key;
    if (!equals_ignoring_case(attribute.key, key) || !(is_ours || any_case_)) continue;
    if (!is_ours) remarks_.beyond_tchecker(attribute.key.data(), "a keyword with capitals");
    return key;
  }
  skip_unknown(attribute, known);
  return {};
}

void AttributeReader::end_value(std::string_view key, const Attribute& attribute,
                                std::vector<std::string>& written) const {
  if (scanner_.peek() != ':' && scanner_.peek() != '}')
    scanner_.fail_expecting(key == "do" ? "';', ':' or '}' after the statement"
                                        : "':' or '}' after the attribute's value");
  std::string& text = written.emplace_back(key);
  if (!attribute.value.empty()) text.append(" ").append(attribute.value);
  std::ranges::replace(text, '\n', ' ');
}

/// TChecker allows attributes of the user's own. One that speaks of the energy is never skipped.
void AttributeReader::skip_unknown(const Attribute& attribute, const Keys& known) {
  const char* at = attribute.key.data();
  const std::string key = lower_case(attribute.key);
  if (key == "growth" || key == "rate" || key == "weight") {
    if (Rational::parse(attribute.value) == Rational(0)) return;
    if (key == "rate") scanner_.fail(at, "only a location has a 'rate:'; an edge adds energy at once with 'weight:'");
    if (key == "weight")
      scanner_.fail(at, "only an edge has a 'weight:'; a location adds energy over time with 'rate:'");
    scanner_.fail(at, "only a location has a 'growth:'");
  }
  std::string advice = did_you_mean(attribute.key, known);
  if (is_among(key, known)) {
    advice = "; case matters, as in TChecker: did you mean " + quote(key) + "?";
  } else if (is_key(key)) {
    advice = is_among(key, edge_keys()) ? "; it belongs on an edge" : "; it belongs on a location";
  }
  remarks_.once(at, "the attribute " + quote(attribute.key) + " is ignored" + advice);
}

/// To TChecker a flag is set whatever its value.
void AttributeReader::skip_flag_value(std::string_view key, const Attribute& attribute) {
  if (attribute.value.empty()) return;
  refuse_key_as_value(scanner_, attribute);
  if (key == "accepting") scanner_.fail("'accepting:' takes no value");
  remarks_.once(attribute.value.data(), "the value of " + quote(key) + " is ignored: as in TChecker, the location is " +
                                            std::string(key) + " whatever it says");
  scanner_.move_to(attribute.value.data() + attribute.value.size());
}

void AttributeReader::read_amount(const Attribute& attribute, std::optional<Rational>& amount) {
  if (amount) scanner_.fail(attribute.key.data(), quote(attribute.key) + " is given twice; write one, with the total");
  amount = scanner_.take_rational();
}

void AttributeReader::read_guard(const Attribute& attribute, Guard& guard) {
  if (attribute.value.empty()) {
    remarks_.beyond_tchecker(attribute.key.data(), "an empty guard or invariant");
  } else {
    ExpressionReader(source_, scanner_, scope_, remarks_).read_guard(guard);
  }
}

void AttributeReader::read_labels(std::vector<std::string>& labels, std::optional<Rational>& rate) {
  do {
    const char* end = scanner_.position();
    while (label_characters.contains(*end)) ++end;
    const std::string_view label(scanner_.position(), end);
    scanner_.move_to(end);
    if (const auto number = Rational::parse(label); number && number->is_integer() && !rate) {
      rate = number;
    } else if (!label.empty()) {
      if (number) scanner_.warn(label.data(), "only the first whole number among the labels is a rate; see 'rate:'");
      labels.emplace_back(label);
    }
  } while (scanner_.accept(","));
  if (label_characters.contains(scanner_.peek())) scanner_.fail_expecting("',' between labels");
}

bool AttributeReader::read_location(const std::vector<Attribute>& attributes, TimedNetwork::Location& location) {
  bool initial = false;
  std::optional<Rational> rate;
  std::optional<Rational> growth;
  std::optional<Rational> label_rate;
  for (const Attribute& attribute : attributes) {
    const std::string_view key = begin_value(attribute, location_keys());
    if (key.empty()) continue;
    if (key == "rate") {
      read_amount(attribute, rate);
    } else if (key == "growth") {
      read_amount(attribute, growth);
    } else if (key == "invariant") {
      read_guard(attribute, location.invariant);
    } else if (key == "labels") {
      read_labels(location.labels, label_rate);
    } else {
      skip_flag_value(key, attribute);
      initial = initial || key == "initial";
      location.urgent = location.urgent || key == "urgent";
      location.committed = location.committed || key == "committed";
      location.accepting = location.accepting || key == "accepting";
    }
    end_value(key, attribute, location.written);
  }
  if (rate && label_rate && rate != label_rate)
    remarks_.once(attributes.front().key.data(), "'rate:' counts, and the number among the labels is ignored");
  location.rate = rate.value_or(label_rate.value_or(0));
  location.growth = growth.value_or(0);
  return initial;
}

void AttributeReader::read_edge(const std::vector<Attribute>& attributes, bool weak, TimedNetwork::TimedEdge& edge) {
  std::optional<Rational> weight;
  for (const Attribute& attribute : attributes) {
    const std::string_view key = begin_value(attribute, edge_keys());
    if (key.empty()) continue;
    if (key == "weight") {
      read_amount(attribute, weight);
    } else if (key == "do") {
      if (!edge.statements.empty()) {
        remarks_.once(attribute.key.data(),
                      "several 'do:' run in the order written, which TChecker does not promise; join them with ';'");
      }
      std::ranges::move(read_statements(source_, scanner_, scope_, remarks_), std::back_inserter(edge.statements));
    } else {
      read_guard(attribute, edge.guard);
      // If such a guard fails, it is not defined whether the others go on alone.
      const auto varies = [](const Expression& condition) { return !constant_value(condition); };
      if (weak && (!edge.guard.bounds.empty() || std::ranges::any_of(edge.guard.conditions, varies))) {
        scanner_.fail(attribute.value.data(),
                      "as in TChecker, an edge that is synchronised weakly, with '?', may have no guard");
      }
    }
    end_value(key, attribute, edge.written);
  }
  edge.weight = weight.value_or(0);
}

void AttributeReader::read_others(const std::vector<Attribute>& attributes) {
  for (const Attribute& attribute : attributes) skip_unknown(attribute, {});
}

}  // namespace ergon
