#include "formats/nets/pnml_counts.hpp"

#include <functional>
#include <utility>

#include "core/text/spelling.hpp"
#include "formats/nets/net_file.hpp"
#include "formats/text/scanner.hpp"

namespace ergon::pnml {

using namespace xml;

namespace {

std::string without_spaces(std::string text) {
  std::erase_if(text, [](char c) { return c == ' ' || c == '\t' || c == '\n'; });
  return text;
}

/// Renew writes two plain tokens as `[];[]`.
std::optional<Rational> count_brackets(const std::string& text) {
  const std::string packed = without_spaces(text) + ";";
  for (std::size_t at = 0; at < packed.size(); at += 3) {
    if (packed.compare(at, 3, "[];") != 0) return std::nullopt;
  }
  return Rational(static_cast<std::int64_t>(packed.size() / 3));
}

bool is_interval(const std::string& text) {
  return text.find_first_of("[(") == 0 && text.find(',') != std::string::npos && std::ranges::any_of(text, is_digit);
}

}  // namespace

Counts::Counts(const Source& source, Node net, Labels& labels)
    : source_(source), labels_(labels), numbers_are_values_(lower_case(attribute(net, "type")).ends_with("refnet")) {
  const auto is_class = [](Node node) { return is_one_of(local_name(node.name()), {"token", "tokenclass"}); };
  if (std::count_if(net.begin(), net.end(), is_class) > 1) unnamed_colour_ = "Default";
}

Rational Counts::marking(Node place) { return read(place, "initialMarking").value_or(0); }

Rational Counts::weight(Node arc) {
  Count count = read(arc, "weight");
  // TAPAAL writes this attribute on every output arc, whatever its weight.
  const bool is_filler = count && attribute(arc, "inscription") == "1" && !child(arc, "inscription");
  if (!is_filler) agree(arc, "weight", count, read(arc, "inscription"));
  if (!count) use_colour(arc, unnamed_colour_, 1);
  return count.value_or(1);
}

Counts::Count Counts::read(Node owner, std::string_view name) {
  const std::string key = lower_case(name);
  Count count;
  for (const pugi::xml_attribute each : owner.attributes()) {
    if (local_name(each.name()) == key) agree(owner, name, count, read_text(owner, name, trimmed(each.value())));
  }
  bool seen = false;
  for (const Node each : owner) {
    if (local_name(each.name()) != key) continue;
    // Some tools would add them up, and others take the last.
    if (std::exchange(seen, true)) fail(source_, owner, quote(name) + " is given twice here; keep one");
    agree(owner, name, count, read_element(owner, each));
  }
  return count;
}

Counts::Count Counts::read_element(Node owner, Node label) {
  const std::string_view name = label.name();
  Count count = read_text(owner, name, own_text(label));
  agree(owner, name, count, read_text(owner, name, attribute(label, "value")));
  Count of_classes;
  Node foreign;
  for (const Node part : label) {
    const std::string kind = local_name(part.name());
    if (part.type() != pugi::node_element || kind == "graphics") continue;
    if (kind == "toolspecific") {
      if (labels_.check_tool_data(owner, part)) foreign = part;
    } else if (is_one_of(kind, {"text", "value"}) && !first_element(part)) {
      if (own_text(part).empty() && part.find_attribute(std::not_fn(is_reserved))) refuse(owner, label, part);
      agree(owner, name, count, read_text(owner, name, own_text(part)));
    } else if (kind == "token" && child(part, "value")) {
      const Count tokens = read_text(owner, name, value_of(part), xml::label(part, "id"));
      if (!tokens || (*tokens != 0 && of_classes.value_or(0) != 0)) refuse(owner, label, part);
      of_classes = of_classes.value_or(0) + *tokens;
    } else {
      agree(owner, name, count, read_black_tokens(owner, label, part));
    }
  }
  agree(owner, name, count, std::move(of_classes));
  if (!count && foreign) refuse(owner, label, foreign);
  for (const pugi::xml_attribute each : label.attributes()) {
    if (is_reserved(each) || is_one_of(local_name(each.name()), {"value", "id", "x", "y"})) continue;
    if (!count)
      fail(source_, owner, quote(name) + " has no number, and its " + quote(each.name()) + " is not understood");
    labels_.note_unknown(owner, "", each.name());
  }
  return count;
}

Counts::Count Counts::read_text(Node owner, std::string_view name, const std::string& text, const std::string& colour) {
  if (text.empty()) return std::nullopt;
  if (Count tokens = count_brackets(text)) return tokens;
  if (numbers_are_values_) refuse_colours(source_, owner, "a token of a reference net carries " + quote(text));
  if (local_name(name) == "inscription" && is_interval(text)) {
    if (without_spaces(text) == "[0,inf)") return std::nullopt;
    refuse_time(source_, owner, "this arc has the interval " + quote(text));
  }
  if (text.find(',') == std::string::npos || is_digit(text.front()) || !word_characters.contains(text.front())) {
    Rational count = whole_number(owner, name, text);
    use_colour(owner, colour.empty() ? unnamed_colour_ : colour, count);
    return count;
  }
  // PIPE lists classes and numbers, as in `Default,1,Red,0`.
  const std::vector<std::string_view> parts = split_list(text);
  if (parts.size() % 2 != 0 || parts.empty()) return whole_number(owner, name, text);
  Rational total;
  for (std::size_t i = 0; i < parts.size(); i += 2) {
    const Rational count = whole_number(owner, name, trimmed(parts[i + 1]));
    if (parts[i].empty() || (count != 0 && total != 0 && trimmed(parts[i]) == colour_))
      return whole_number(owner, name, text);
    use_colour(owner, trimmed(parts[i]), count);
    total += count;
  }
  return total;
}

/// SNAKES writes a plain token as `<value><token/></value>`, and several in a `<multiset>` or a `<multiarc>`.
Rational Counts::read_black_tokens(Node owner, Node label, Node term, bool nested) {
  const std::string kind = local_name(term.name());
  if (!own_text(term).empty()) refuse(owner, label, term);
  if (kind == "value") {
    const Node token = first_element(term);
    if (!token) refuse(owner, label, term);
    if (local_name(token.name()) != "token" || token.first_child() || token.first_attribute() || token.next_sibling())
      refuse(owner, label, token);
    return 1;
  }
  if (nested || !is_one_of(kind, {"multiset", "multiarc"})) refuse(owner, label, term);
  Rational total;
  for (const Node part : term) {
    if (kind == "multiarc") {
      total += read_black_tokens(owner, label, part, true);
      continue;
    }
    if (local_name(part.name()) != "item" || !child(part, "value") || std::distance(part.begin(), part.end()) != 2)
      refuse(owner, label, part);
    total += read_black_tokens(owner, label, child(part, "value"), true) *
             whole_number(owner, "multiplicity", own_text(child(part, "multiplicity")));
  }
  return total;
}

Rational Counts::whole_number(Node owner, std::string_view name, const std::string& text) const {
  const std::string_view digits = std::string_view(text).substr(text.starts_with('+') ? 1 : 0);
  if (digits.size() > max_digits) fail(source_, owner, too_many_digits());
  if (digits.empty() || !std::ranges::all_of(digits, is_digit)) {
    fail(source_, owner, "expected a whole number in " + quote(name) + ", found " + quote(text));
  }
  return Rational::parse(digits).value();
}

void Counts::agree(Node owner, std::string_view name, Count& known, Count next) const {
  if (!next) return;
  if (known && *known != *next) {
    fail(
        source_, owner,
        quote(name) + " is given as " + quote(to_string(*known)) + " and as " + quote(to_string(*next)) + "; keep one");
  }
  known = std::move(next);
}

void Counts::use_colour(Node owner, const std::string& colour, const Rational& count) {
  if (colour.empty() || count == 0) return;
  if (!colour_.empty() && colour != colour_)
    refuse_colours(source_, owner, "it uses the token classes " + quote(colour_) + " and " + quote(colour));
  colour_ = colour;
}

void Counts::refuse(Node owner, Node label, Node part) const {
  const std::string kind = local_name(part.name());
  if (kind.starts_with("inhib")) fail(source_, owner, not_monotone("an inhibitor arc"));
  const std::string found = quote(label.name()) + " holds " + quote(part.name());
  if (is_one_of(kind, {"object", "variable", "expression", "tuple", "structure"}))
    refuse_colours(source_, owner, found);
  if (is_one_of(kind, {"flush", "test"}))
    fail(source_, owner, "arcs of the kind " + quote(kind) + " inside an inscription are not supported");
  fail(source_, owner, found + ", which is not understood; write the number of tokens as <text>2</text>");
}

}  // namespace ergon::pnml
