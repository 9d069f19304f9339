#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "core/number/rational.hpp"

namespace ergon {

enum class CsvNumbers { decimals, fractions };

/// Writes rows as in RFC 4180, for a spreadsheet.
class CsvWriter {
 public:
  explicit CsvWriter(std::ostream& out, CsvNumbers numbers = CsvNumbers::decimals) : out_(out), numbers_(numbers) {}

  /// With an apostrophe before what could be taken for a formula, a number, a date or a truth value.
  CsvWriter& text(std::string_view text);
  /// Not negative. A decimal is rounded down if it does not end, or if it is only a lower `bound`.
  CsvWriter& number(const Rational& x, bool bound = false);
  /// Whether all numbers of this row have been exact.
  bool is_exact() const { return is_exact_; }
  void end_row();

  /// As `number` spells it, for use within a text.
  std::string decimal(const Rational& x, bool bound = false);

 private:
  std::ostream& cell();

  std::ostream& out_;
  CsvNumbers numbers_;
  bool has_cells_ = false;
  bool is_exact_ = true;
};

}  // namespace ergon
