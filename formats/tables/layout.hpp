#pragma once

#include "formats/tables/columns.hpp"

namespace ergon {

/// Where a file has its table of times and rates.
struct TableLayout {
  char separator = ',';
  CsvRow header{};  ///< It has no cells if there is none.
  CsvRow first{};   ///< The data begin here. Nothing above it can be a row of data.
  Columns columns{};
  std::string_view time_unit{};  ///< What the header or a row of units says about the times.
};

/// Finds the separator and the header, and passes over titles and units. Throws InputError.
TableLayout find_layout(const Source& source, const ColumnNames& names, const Budget& budget);

}  // namespace ergon
