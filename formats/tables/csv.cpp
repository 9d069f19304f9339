#include "formats/tables/csv.hpp"

#include <algorithm>

#include "core/text/spelling.hpp"

namespace ergon {
namespace {

/// The first quote that is not doubled, or `limit`.
const char* closing_quote(const char* at, const char* limit) {
  for (;; at += 2) {
    at = std::find(at, limit, '"');
    if (at == limit || at[1] != '"') return at;
  }
}

std::string_view without_blanks(std::string_view text) {
  const auto is_blank = [](char c) { return c == ' ' || c == '\t' || c == '\n'; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// Spreadsheets write `#N/A`, `#REF!` or `####` in place of a value. Such a row is data, and no comment.
bool starts_with_failed_cell(const CsvRow& row) {
  const std::string_view rest = row[0].substr(1);
  if (rest.find_first_not_of('#') == std::string_view::npos) return !rest.empty() && row.cells.size() > 1;
  const auto fits = [](char c) { return (c >= 'A' && c <= 'Z') || c == '/' || c == '0' || c == '!' || c == '?'; };
  return row.written > 1 && rest.size() > 1 && rest.front() != '0' && std::ranges::all_of(rest, fits);
}

}  // namespace

CsvReader::CsvReader(const Source& source, char separator, const Budget& budget)
    : budget_(&budget), at_(source.text().data()), end_(at_ + source.text().size()), separator_(separator) {
  if (declared_separator(source) == 0) return;
  at_ = std::find(at_, end_, '\n');
  if (at_ != end_) ++at_;
  rows_ = 1;
}

bool CsvReader::next(CsvRow& row) {
  while (at_ != end_) {
    budget_->check();
    row.number = ++rows_;
    row.start = at_;
    // A quote in a comment does not reach beyond its line.
    split(row, *after_blanks(at_) == '#' ? std::find(at_, end_, '\n') : end_);
    if (row.cells.empty()) continue;
    row.is_comment = row[0].starts_with('#') && !starts_with_failed_cell(row);
    return true;
  }
  return false;
}

void CsvReader::move_to(const CsvRow& row) {
  at_ = row.start;
  rows_ = row.number - 1;
}

void CsvReader::split(CsvRow& row, const char* limit) {
  row.cells.clear();
  row.cells.push_back(take_cell(limit));
  while (*at_ == separator_) {
    ++at_;
    row.cells.push_back(take_cell(limit));
  }
  row.end = at_;
  if (at_ != end_) ++at_;
  row.written = row.cells.size();
  while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
}

std::string_view CsvReader::take_cell(const char* limit) {
  const auto ends_cell = [&](char c) { return c == separator_ || c == '\n' || c == '\0'; };
  const char* const start = at_ = after_blanks(at_);
  if (*start == '"') {
    const char* const close = closing_quote(start + 1, limit);
    if (close != limit && ends_cell(*after_blanks(close + 1))) {
      at_ = after_blanks(close + 1);
      return without_blanks({start + 1, close});
    }
  }
  while (!ends_cell(*at_)) ++at_;
  return without_blanks({start, at_});
}

const char* CsvReader::after_blanks(const char* at) const {
  while ((*at == ' ' || *at == '\t') && *at != separator_) ++at;
  return at;
}

char declared_separator(const Source& source) {
  std::string_view line = source.text().substr(0, source.text().find('\n'));
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || !equals_ignoring_case(line.substr(0, 4), "sep=")) return 0;
  const bool is_alone = line.find_first_not_of(std::string{line[4], '"', ' '}, 5) == std::string_view::npos;
  return is_alone && std::string_view(",;\t|").find(line[4]) != std::string_view::npos ? line[4] : '\0';
}

std::string about_row(std::size_t row, const std::string& message) {
  return "row " + std::to_string(row) + ": " + message;
}

}  // namespace ergon
