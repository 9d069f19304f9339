#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/number/rational.hpp"
#include "formats/text/source.hpp"

namespace ergon {

/// A number in a cell, and what its spelling tells about the others.
struct Numeral {
  Rational value{};
  char decimal_mark = 0;      ///< `.` or `,` if it shows which of them that is.
  bool is_doubtful = false;   ///< As in `1,234`, the mark may set off thousands instead. `value` takes it as decimal.
  bool is_ungrouped = false;  ///< It has thousands, and does not set them off.
};

/// Reads `-12`, `+0,5`, `1.5e3`, `1,234.5`, `1 234,5` or `3/2`.
std::optional<Numeral> parse_numeral(std::string_view text);

/// Whether a digit comes first, but for a sign and a decimal mark.
bool starts_like_number(std::string_view text);

/// `NaN`, `N/A` and the like, which stand for a value that is missing.
bool is_gap_mark(std::string_view text);

/// The numbers of a column. Only all of them together tell what `1,234` means.
class NumberColumn {
 public:
  explicit NumberColumn(const Source& source) : source_(source) {}

  /// Fails if the decimal mark is not that of the rows before.
  void reserve(std::size_t rows) { values_.reserve(rows); }
  void add(Numeral numeral, std::string_view cell, std::size_t row);
  /// Fails at a doubtful number unless this column, the `other` or the file's separator settles it.
  std::vector<Rational> take(const NumberColumn& other, char separator);

 private:
  struct Doubt {
    std::size_t index;
    std::size_t row;
    std::string_view cell;
    char mark;
  };

  const Source& source_;
  std::vector<Rational> values_;
  std::vector<Doubt> doubts_;
  char decimal_mark_ = 0;
  std::size_t row_of_mark_ = 0;
  bool has_ungrouped_ = false;
};

}  // namespace ergon
