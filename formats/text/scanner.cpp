#include "formats/text/scanner.hpp"

#include <cstring>

#include <algorithm>
#include "core/text/spelling.hpp"

namespace ergon {
namespace {

constexpr const char* comma_advice =
    "a decimal comma or a thousands separator? Write 1.5 with a point, and 1000 without a comma";

}  // namespace

void Scanner::skip_blanks() {
  while (true) {
    const char c = *at_;
    if (c == ' ' || c == '\t' || c == '\f' || c == '\v' || (c == '\n' && syntax_.line_ends)) {
      ++at_;
    } else if ((c == '#' && syntax_.hash_comments) || (syntax_.c_comments && looks_at("//"))) {
      at_ += std::strcspn(at_, "\n");
    } else if (syntax_.c_comments && looks_at("/*")) {
      skip_comment(2, "*/");
    } else if (c == '{' && syntax_.brace_comments) {
      skip_comment(1, "}");
    } else {
      return;
    }
  }
}

void Scanner::skip_comment(std::size_t opener, std::string_view closer) {
  const char* const start = at_;
  at_ += opener;
  for (std::size_t open = 1; open > 0;) {
    if (at_end()) fail(start, "this comment is never closed by " + quote(closer));
    if (looks_at(closer)) {
      --open;
      at_ += closer.size();
    } else if (syntax_.nested_comments && looks_at("/*")) {
      ++open;
      at_ += 2;
    } else {
      ++at_;
    }
  }
}

bool Scanner::accept_keyword(std::string_view keyword, const CharacterSet& characters) {
  if (!equals_ignoring_case(peek_word(characters), keyword)) return false;
  move_to(at_ + keyword.size());
  return true;
}

std::string Scanner::take_quoted() {
  if (peek() != '"') fail_expecting("text in double quotes");
  std::string text;
  const char* end = at_ + 1;
  for (; *end != '"'; ++end) {
    if (*end == '\\') ++end;
    if (*end == '\0' || (*end == '\n' && !syntax_.line_ends)) fail("this quotation mark is never closed");
    text += *end;
  }
  move_to(end + 1);
  return text;
}

std::string_view Scanner::digits_at(const char* start) const {
  const char* end = start;
  while (is_digit(*end)) ++end;
  if (static_cast<std::size_t>(end - start) > max_digits) {
    fail(start, too_many_digits());
  }
  return {start, end};
}

Rational Scanner::take_decimal(bool e_is_variable) {
  const char* end = digits_at(at_).end();
  if (*end == '.' && is_digit(end[1])) end = digits_at(end + 1).end();
  if (end == at_) fail_expecting("a number");
  Rational value = Rational::parse({at_, end}).value();
  if (*end == 'e' || *end == 'E') {
    const bool has_sign = !e_is_variable && (end[1] == '-' || end[1] == '+');
    if (const std::string_view exponent = digits_at(end + (has_sign ? 2 : 1)); !exponent.empty()) {
      const Rational zeros = Rational::parse(exponent).value();
      if (zeros > max_digits) fail(too_many_digits());
      const Rational scale =
          Rational::parse("1" + std::string(static_cast<std::size_t>(*zeros.to_int64()), '0')).value();
      value = end[1] == '-' ? value / scale : value * scale;
      end = exponent.end();
    }
  }
  move_to(end);
  return value;
}

Rational Scanner::take_rational() {
  const bool negative = accept("-");
  if (!negative) accept("+");
  Rational value = take_decimal();
  if (accept("/")) {
    const char* at = at_;
    const Rational denominator = take_decimal();
    if (denominator == 0) fail(at, "division by zero");
    value /= denominator;
  }
  return negative ? -value : value;
}

Rational Scanner::take_natural(std::string_view what) {
  const std::string_view digits = digits_at(at_);
  if (digits.empty()) fail_expecting(std::string(what));
  if (*digits.end() == '.' && is_digit(digits.end()[1]))
    fail("expected " + std::string(what) + ", which is a whole number");
  move_to(digits.end());
  return Rational::parse(digits).value();
}

std::uint32_t Scanner::take_index(std::string_view what, std::uint32_t limit) {
  const char* at = at_;
  const Rational value = take_natural(what);
  if (value >= limit) fail(at, std::string(what) + " must be below " + std::to_string(limit) + " here");
  return static_cast<std::uint32_t>(*value.to_int64());
}

bool Scanner::is_inside_number(const char* comma) const {
  if (*comma != ',' || !is_digit(comma[1])) return false;
  const char* start = comma;
  while (start != source_.text().data() && word_characters.contains(start[-1])) --start;
  return start != comma && std::all_of(start, comma, is_digit);
}

void Scanner::refuse_decimal_comma() const {
  if (is_inside_number(at_)) source_.fail(at_, comma_advice);
}

void Scanner::fail(const char* at, const std::string& message) const {
  const bool follows_comma = !syntax_.number_lists && at != source_.text().data() && is_inside_number(at - 1);
  source_.fail(at, is_inside_number(at) || follows_comma
                       ? message + (message.ends_with('?') ? " Or " : "; ") + comma_advice
                       : message);
}

void Scanner::fail_expecting(const std::string& what, const std::string& hint) const {
  std::string found = at_end() ? "the end of the input" : "the end of the line";
  if (!at_line_end()) found = quote(peek_word().empty() ? std::string_view(at_, 1) : peek_word());
  fail("expected " + what + ", found " + found + hint);
}

Scanner::Nesting::Nesting(Scanner& scanner) : scanner_(scanner) {
  constexpr std::size_t outermost = 2;  // A reader may count these before the text nests at all.
  if (scanner.depth_ >= max_nesting + outermost)
    scanner.fail("nested more than " + std::to_string(max_nesting) + " levels deep");
  ++scanner.depth_;
}

}  // namespace ergon
