#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/text/source.hpp"

namespace ergon {

struct CsvRow {
  std::size_t number = 0;  ///< From 1, with empty rows and comments. A line break in quotes begins no row.
  /// Parts of the source, without the quotes and spaces around them. The last is not empty.
  std::vector<std::string_view> cells{};
  std::size_t written = 0;  ///< The number of cells with the empty ones at the end.
  const char* start = nullptr;
  const char* end = nullptr;
  bool is_comment = false;

  /// Empty, and at the row's end, if there is no such cell.
  std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view(end, end);
  }
};

/// Splits a text into rows and cells. A quote that does not enclose a cell is a character like any other, so it cannot
/// swallow the rows below it.
class CsvReader {
 public:
  CsvReader(const Source& source, char separator, const Budget& budget);

  /// Gives the next row that has something in it, or false at the end.
  bool next(CsvRow& row);
  /// Goes back or forth, so that this row is the next.
  void move_to(const CsvRow& row);
  char separator() const { return separator_; }

 private:
  void split(CsvRow& row, const char* limit);
  std::string_view take_cell(const char* limit);
  const char* after_blanks(const char* at) const;

  const Budget* budget_;
  const char* at_;
  const char* end_;
  std::size_t rows_ = 0;
  char separator_;
};

/// The separator that a first line such as `sep=;` declares, or 0.
char declared_separator(const Source& source);

/// `row 12: ` and the message.
std::string about_row(std::size_t row, const std::string& message);

}  // namespace ergon
