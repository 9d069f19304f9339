#include "formats/answer/csv_writer.hpp"

#include <algorithm>
#include <utility>

#include "core/text/spelling.hpp"
#include "formats/answer/schedule_steps.hpp"

namespace ergon {
namespace {

/// Such as `Mar1`, `sept-2` or `June 2030`.
bool looks_like_a_date(std::string_view lower) {
  const std::string_view word = lower.substr(0, lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
  const std::size_t next = lower.find_first_not_of(" -./,", word.size());
  if (word.size() < 3 || next == std::string_view::npos || lower[next] < '0' || lower[next] > '9') return false;
  for (const std::string_view month : {"january", "february", "march", "april", "may", "june", "july", "august",
                                       "september", "october", "november", "december"}) {
    if (month.starts_with(word)) return true;
  }
  return false;
}

/// Spreadsheets convert more than can be listed, so this knows what they leave alone: what begins with a letter.
bool stays_text(std::string_view text) {
  if (text.empty()) return true;
  const std::string lower = lower_case(text);
  // `(5)` is -5 to an accountant.
  const auto first = static_cast<unsigned char>(lower[lower.size() > 1 && lower.front() == '(' ? 1 : 0]);
  // The other first bytes of UTF-8 also begin digits, currencies, or wide forms of `=` and `+`.
  const bool is_letter = (first >= 'a' && first <= 'z') || first == '_' || (first >= 0xC3 && first <= 0xD7) ||
                         (first >= 0xE3 && first <= 0xED);
  return is_letter && lower != "true" && lower != "false" && !looks_like_a_date(lower);
}

}  // namespace

std::ostream& CsvWriter::cell() { return std::exchange(has_cells_, true) ? out_ << ',' : out_; }

CsvWriter& CsvWriter::text(std::string_view text) {
  const bool is_protected = !stays_text(text);
  if (!is_protected && text.find_first_of(",;\"\t\r\n") == std::string_view::npos) {
    cell() << text;
    return *this;
  }
  cell() << (is_protected ? "\"'" : "\"");
  for (const char c : text) (c == '"' ? out_ << c : out_) << c;
  out_ << '"';
  return *this;
}

std::string CsvWriter::decimal(const Rational& x, bool bound) {
  constexpr std::size_t rounded_places = 12;
  is_exact_ = is_exact_ && !bound;
  if (numbers_ == CsvNumbers::fractions || (x.is_integer() && !bound)) return to_string(x);
  // Each place takes a 2 and a 5 out of the denominator.
  std::size_t places = 0;
  Rational rest = x.denominator();
  for (Rational factor; !bound && (factor = gcd(rest, 10)) > 1; ++places) rest /= factor;
  const bool ends = !bound && rest == 1;
  is_exact_ = is_exact_ && ends;
  return short_decimal(x, ends ? places : rounded_places);
}

CsvWriter& CsvWriter::number(const Rational& x, bool bound) {
  cell() << decimal(x, bound);
  return *this;
}

void CsvWriter::end_row() {
  out_ << "\r\n";
  has_cells_ = false;
  is_exact_ = true;
}

}  // namespace ergon
