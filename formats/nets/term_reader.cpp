#include "formats/nets/term_reader.hpp"

#include <algorithm>
#include <cstring>

#include "core/text/spelling.hpp"

namespace ergon {
namespace {

constexpr CharacterSet term_name = CharacterSet::visible_except(",;(){}\"");
constexpr const char* term_operators = "<>=!+&|";

Scanner::Syntax syntax_for(const NetFile& file) {
  const bool has_hash = std::ranges::any_of(all_names(file.places), [](auto name) { return name.starts_with('#'); });
  return {.line_ends = true, .hash_comments = !has_hash, .c_comments = true, .brace_comments = true};
}

std::size_t digits_at(const char* at) { return std::strspn(at, "0123456789"); }

}  // namespace

void Term::add(const Term& other, const Rational& factor) {
  factors = ergon::add(factors, other.factors, factor);
  constant += other.constant * factor;
}

TermReader::TermReader(const Source& source, const NetFile& file)
    : scanner_(source, syntax_for(file)), names_(source, file) {}

std::string_view TermReader::peek_word() const {
  const char* end = scanner_.position();
  while (term_name.contains(*end)) ++end;
  return {scanner_.position(), end};
}

/// Names may hold `<`, `>` or `+` themselves, so the longest prefix that is a place counts.
std::string_view TermReader::peek_place() const {
  std::string_view name = peek_word();
  while (!name.empty() && !names_.is_place(name)) {
    const std::size_t cut = name.find_last_of(term_operators);
    name = name.substr(0, cut == std::string_view::npos ? 0 : cut);
  }
  return name;
}

bool TermReader::looks_at_bracketed_term() {
  const char* start = scanner_.position();
  std::size_t depth = 0;
  do {
    while (scanner_.accept("(")) ++depth;
    if (!looks_at_place()) scanner_.accept("-");
    const std::size_t length = std::max(peek_place().size(), digits_at(scanner_.position()));
    if (scanner_.peek() == '"') {
      scanner_.take_quoted();
    } else if (length == 0) {
      break;
    } else {
      scanner_.move_to(scanner_.position() + length);
    }
    while (depth > 0 && scanner_.accept(")")) --depth;
  } while (depth > 0 && (scanner_.accept("+") || scanner_.accept("-") || scanner_.accept("*")));
  scanner_.move_to(start);
  return depth == 0;
}

Place TermReader::take_place() {
  const char* at = scanner_.position();
  if (scanner_.peek() == '"') {
    const std::string name = scanner_.take_quoted();
    end_ = scanner_.position();
    return names_.place(name, at);
  }
  std::string_view name = peek_place();
  if (name.empty()) name = peek_word().substr(0, peek_word().find_first_of(term_operators));
  if (name.empty()) scanner_.fail_expecting("a place");
  const Place place = names_.place(name, at);
  end_ = at + name.size();
  scanner_.move_to(end_);
  return place;
}

const Transition& TermReader::take_transition() {
  const char* at = scanner_.position();
  const bool quoted = scanner_.peek() == '"';
  const std::string name = quoted ? scanner_.take_quoted() : std::string(peek_word());
  if (name.empty()) scanner_.fail_expecting("the name of a transition");
  if (!quoted) scanner_.move_to(at + name.size());
  return names_.transition(name, at);
}

Term TermReader::take_term(bool digits_name_places) {
  numeral_ = nullptr;
  return sum(digits_name_places);
}

bool TermReader::accept_hash() {
  const char* sign = end_ + std::strspn(end_, " \t\n");
  if (*sign != '#') return false;
  scanner_.move_to(sign + 1);
  return true;
}

Term TermReader::sum(bool digits_name_places) {
  Term result = product(digits_name_places);
  while (true) {
    const bool minus = !scanner_.looks_at("->") && scanner_.accept("-");
    if (!minus && !scanner_.accept("+")) return result;
    result.add(product(digits_name_places), minus ? -1 : 1);
  }
}

Term TermReader::product(bool digits_name_places) {
  const Scanner::Nesting nesting(scanner_);
  if (scanner_.accept("(")) {
    Term result = sum(digits_name_places);
    end_ = scanner_.position() + 1;
    scanner_.expect(")");
    return result;
  }
  const char* at = scanner_.position();
  const std::string_view place = peek_place();
  if (place.empty() && peek_word() == "oo") {
    scanner_.fail("'oo' asks whether a place is bounded, which is no coverability question; write a number");
  }
  const char* digits = at + (*at == '-' ? 1 : 0);
  const char* end = digits + digits_at(digits);
  if (end == digits || at + place.size() > end) return {{{take_place(), 1}}, 0};
  scanner_.move_to(digits);
  const Rational number = scanner_.take_natural("a number of tokens") * (*at == '-' ? -1 : 1);
  end_ = end;
  if (scanner_.accept("*")) {
    Term result;
    result.add(product(digits_name_places), number);
    return result;
  }
  if (place.empty()) return {{}, number};
  numeral_ = at;
  return digits_name_places ? Term{{{names_.place(place, at), 1}}, 0} : Term{{}, number};
}

}  // namespace ergon
