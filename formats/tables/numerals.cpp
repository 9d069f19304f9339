#include "formats/tables/numerals.hpp"

#include <algorithm>

#include "core/text/spelling.hpp"
#include "formats/tables/csv.hpp"
#include "formats/text/scanner.hpp"

namespace ergon {
namespace {

/// Far above what a spreadsheet or a logger writes. They keep a short cell from taking much time or memory.
constexpr std::size_t longest_numeral = 1000;
constexpr std::size_t longest_exponent = 3;

/// Returns whether it was a minus.
bool take_sign(std::string_view& text) {
  constexpr std::string_view minus = "\u2212";
  const bool is_negative = text.starts_with('-') || text.starts_with(minus);
  if (is_negative || text.starts_with('+')) text.remove_prefix(text.starts_with(minus) ? minus.size() : 1);
  return is_negative;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits(text.begin(), std::ranges::find_if_not(text, is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

Rational ten_to_the(std::size_t exponent) {
  if (exponent > 18) return Rational::parse("1" + std::string(exponent, '0')).value();
  std::int64_t power = 1;
  for (; exponent > 0; --exponent) power *= 10;
  return power;
}

/// `value` with more digits behind it.
Rational extended(const Rational& value, std::string_view digits) {
  return digits.empty() ? value : value * ten_to_the(digits.size()) + Rational::parse(digits).value();
}

/// The number of times that the first character of `text` is followed by exactly three digits.
std::size_t count_groups(std::string_view text) {
  std::size_t groups = 0;
  for (const char mark = text.front(); text.starts_with(mark); ++groups) {
    text.remove_prefix(1);
    if (take_digits(text).size() != 3) break;
  }
  return groups;
}

/// Takes the groups of thousands that follow the first digits of a number, unless they may be its decimals.
void take_groups(std::string_view& text, Numeral& numeral) {
  const char mark = text.empty() ? '\0' : text.front();
  const bool may_be_decimal = mark == '.' || mark == ',';
  if (!may_be_decimal && mark != ' ' && mark != '\'') return;
  const std::size_t groups = count_groups(text);
  if (may_be_decimal && groups == 1) {
    numeral.is_doubtful = text.size() == 4;
    if (numeral.is_doubtful || (text[4] != '.' && text[4] != ',')) return;
  }
  if (may_be_decimal && groups > 0) numeral.decimal_mark = mark == '.' ? ',' : '.';
  for (std::size_t i = 0; i < groups; ++i) {
    text.remove_prefix(1);
    numeral.value = extended(numeral.value, take_digits(text));
  }
}

std::string name_of_mark(char mark) { return mark == '.' ? "a decimal point" : "a decimal comma"; }

}  // namespace

std::optional<Numeral> parse_numeral(std::string_view text) {
  if (text.size() > longest_numeral || !starts_like_number(text)) return std::nullopt;
  const bool is_negative = take_sign(text);
  const std::string_view lead = take_digits(text);
  Numeral numeral{.value = extended(0, lead), .is_ungrouped = lead.size() > 3};
  if (text.starts_with('/')) {
    text.remove_prefix(1);
    const Rational denominator = extended(0, take_digits(text));
    if (denominator == 0 || !text.empty()) return std::nullopt;
    numeral.value /= denominator;
  }
  if (!lead.empty() && lead.size() <= 3 && lead.front() != '0') take_groups(text, numeral);
  if (text.starts_with('.') || text.starts_with(',')) {
    if (numeral.decimal_mark != 0 && numeral.decimal_mark != text.front()) return std::nullopt;
    numeral.decimal_mark = text.front();
    text.remove_prefix(1);
    const std::string_view decimals = take_digits(text);
    numeral.value = extended(numeral.value, decimals) / ten_to_the(decimals.size());
  }
  if (text.starts_with('e') || text.starts_with('E')) {
    text.remove_prefix(1);
    const bool divides = take_sign(text);
    const std::string_view digits = take_digits(text);
    if (digits.empty() || digits.size() > longest_exponent) return std::nullopt;
    const Rational scale = ten_to_the(std::stoul(std::string(digits)));
    numeral.value = divides ? numeral.value / scale : numeral.value * scale;
  }
  if (!text.empty()) return std::nullopt;
  if (is_negative) numeral.value = -numeral.value;
  return numeral;
}

bool starts_like_number(std::string_view text) {
  take_sign(text);
  if (text.starts_with('.') || text.starts_with(',')) text.remove_prefix(1);
  return !text.empty() && is_digit(text.front());
}

bool is_gap_mark(std::string_view text) {
  for (const std::string_view mark :
       {"nan", "-nan", "nat", "na", "n/a", "n.a.", "#n/a", "#nv", "null", "none", "-", "--"}) {
    if (equals_ignoring_case(text, mark)) return true;
  }
  return false;
}

void NumberColumn::add(Numeral numeral, std::string_view cell, std::size_t row) {
  if (numeral.is_doubtful) {
    doubts_.push_back({values_.size(), row, cell, numeral.decimal_mark});
  } else if (decimal_mark_ == 0) {
    decimal_mark_ = numeral.decimal_mark;
    row_of_mark_ = row;
  } else if (numeral.decimal_mark != 0 && numeral.decimal_mark != decimal_mark_) {
    source_.fail(cell.data(),
                 about_row(row, quote(cell) + " does not go with " + name_of_mark(decimal_mark_) + ", which row " +
                                    std::to_string(row_of_mark_) + " has; write all numbers of a column in one way"));
  }
  has_ungrouped_ = has_ungrouped_ || numeral.is_ungrouped;
  values_.push_back(std::move(numeral.value));
}

std::vector<Rational> NumberColumn::take(const NumberColumn& other, char separator) {
  const char usual = other.decimal_mark_ != 0 ? other.decimal_mark_ : (separator == ';' ? ',' : '.');
  for (const Doubt& doubt : doubts_) {
    // A column that writes 1234 does not set off thousands, whatever else it tells.
    const bool is_decimal = decimal_mark_ != 0
                                ? doubt.mark == decimal_mark_
                                : doubt.mark == usual || (has_ungrouped_ && doubt.mark == doubts_.front().mark);
    if (is_decimal) continue;
    if (decimal_mark_ == 0 || has_ungrouped_) {
      const Rational& value = values_[doubt.index];
      source_.fail(doubt.cell.data(),
                   about_row(doubt.row, quote(doubt.cell) + " is ambiguous: it may be " + to_string(value * 1000) +
                                            " or have " + name_of_mark(doubt.mark) +
                                            "; save the numbers without thousands separators, or with four decimals"));
    }
    values_[doubt.index] *= 1000;
  }
  return std::move(values_);
}

}  // namespace ergon
