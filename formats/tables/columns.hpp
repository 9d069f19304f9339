#pragma once

#include <optional>
#include <string>

#include "formats/tables/csv.hpp"

namespace ergon {

/// The columns that the user has named. Each is a name or a number from 1, or empty for the default.
struct ColumnNames {
  std::string time{};  ///< It may also be two, with a comma: that of the date and that of the time of day.
  std::string rate{};
};

/// Counted from 0.
struct Columns {
  std::size_t time = 0;
  std::size_t rate = 1;
  std::optional<std::size_t> date{};  ///< Then `time` has the time of day.
};

/// Whether a row has the names of both columns.
bool names_both_columns(const CsvRow& row, const ColumnNames& names);
/// Whether a cell is plainly the name of a column of times, or of one of rates.
bool names_times(std::string_view cell);
bool names_rates(std::string_view cell);

/// The `h` of `time (h)` or `[h]`. Empty if the cell does not end with brackets.
std::string_view unit_in_brackets(std::string_view cell);

/// Goes by the header, which has no cells if there is none, and the first row of data. Fails where it would have to
/// guess.
Columns choose_columns(const Source& source, const CsvRow& header, const CsvRow& first, const ColumnNames& names);

}  // namespace ergon
