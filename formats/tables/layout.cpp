#include "formats/tables/layout.hpp"

#include <algorithm>
#include <array>

#include "core/text/spelling.hpp"
#include "formats/tables/numerals.hpp"
#include "formats/tables/times.hpp"

namespace ergon {
namespace {

/// The table has to begin within so many rows, not counting comments.
constexpr std::size_t rows_searched = 1000;

bool is_value(std::string_view cell) { return parse_numeral(cell) || parse_moment(cell) || is_other_date(cell); }

/// Commas split `0,5;1,5` into values too, but leave `5;1` between them.
bool holds_values(std::string_view cell) {
  const std::size_t mark = cell.find_first_of(";\t");
  return mark != std::string_view::npos && is_value(cell.substr(0, mark));
}

/// The first rows of a file, as one separator splits them.
struct TableHead {
  char separator = ',';
  std::vector<CsvRow> rows{};
  std::vector<std::ptrdiff_t> values{};  ///< For each row, how many of its cells are numbers or times.
  std::vector<CsvRow> comments{};        ///< For each row, the last comment between it and the row before.

  /// The greater, the more this looks like a table.
  auto fitness() const {
    std::array<std::size_t, 3> counts{};
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (values[i] > 1 && std::ranges::none_of(rows[i].cells, holds_values)) ++counts[0];
      if (values[i] > 0 && rows[i].written > 1) ++counts[1];
      if (rows[i].written > 1) ++counts[2];
    }
    return counts;
  }
};

TableHead split_head(const Source& source, char separator, const Budget& budget) {
  TableHead head{separator};
  CsvReader reader(source, separator, budget);
  CsvRow comment;
  for (CsvRow row; head.rows.size() < rows_searched && reader.next(row);) {
    if (row.is_comment) {
      comment = row;
      continue;
    }
    head.values.push_back(std::ranges::count_if(row.cells, is_value));
    head.rows.push_back(row);
    head.comments.push_back(std::exchange(comment, {}));
  }
  return head;
}

TableHead read_head(const Source& source, const Budget& budget) {
  if (const char declared = declared_separator(source); declared != 0) return split_head(source, declared, budget);
  TableHead best = split_head(source, '\t', budget);
  for (const char separator : {';', ','}) {
    if (TableHead head = split_head(source, separator, budget); head.fitness() > best.fitness()) best = std::move(head);
  }
  return best;
}

bool is_unit(std::string_view cell) {
  if (cell.starts_with('(') || cell.starts_with('[')) return !unit_in_brackets(cell).empty();
  const std::string name = lower_case(cell.substr(0, cell.find('/')));
  for (const std::string_view unit : {"w",  "kw", "mw",  "gw",   "wh",    "kwh", "mwh", "j",  "kj",   "a",
                                      "ma", "ah", "mah", "watt", "watts", "%",   "utc", "ts", "unit", "units"}) {
    if (name == unit) return true;
  }
  return parse_time_unit(name) || name.find("yy") != std::string::npos || name.starts_with("hh:");
}

/// Words alone do not tell, since a row of data may be mistyped in both cells.
bool is_row_of_units(const CsvRow& row) {
  const auto may_be_data = [](std::string_view cell) {
    const std::string_view inner = cell.starts_with('(') ? unit_in_brackets(cell) : cell;
    return is_value(inner) || (starts_like_number(inner) && !inner.starts_with("1/")) ||
           (is_gap_mark(cell) && cell != "-");
  };
  return std::ranges::none_of(row.cells, may_be_data) && std::ranges::any_of(row.cells, is_unit);
}

class LayoutFinder {
 public:
  LayoutFinder(const Source& source, const ColumnNames& names, const Budget& budget)
      : source_(source), names_(names), head_(read_head(source, budget)), rows_(head_.rows) {}

  TableLayout find() const {
    if (rows_.empty())
      source_.fail(source_.text().data(), "there is no table here; a profile has rows of a time and a rate");
    std::optional<std::size_t> header = header_by_names();
    if (!header) header = header_by_place();
    TableLayout layout{head_.separator};
    std::size_t first = header ? *header + 1 : 0;
    if (header) {
      while (first < rows_.size() && is_below_header(first, *header)) ++first;
      layout.header = rows_[*header];
    } else {
      while (first < rows_.size() && is_title(rows_[first])) ++first;
    }
    if (first == rows_.size()) {
      source_.fail(rows_.back().start,
                   about_row(rows_.back().number,
                             "no data follow; a profile has rows of a time and a rate, with a comma, a semicolon or a "
                             "tab between them"));
    }
    layout.first = rows_[first];
    if (!header) layout.header = other_header(first);
    layout.columns = choose_columns(source_, layout.header, layout.first, names_);
    layout.time_unit = unit_in_brackets(layout.header[layout.columns.time]);
    if (header && first > *header + 1) {
      const std::string_view unit = rows_[*header + 1][layout.columns.time];
      layout.time_unit = unit_in_brackets(unit).empty() ? unit : unit_in_brackets(unit);
    }
    refuse_data_above(header.value_or(0), layout.columns);
    return layout;
  }

 private:
  /// Several cells, of which none may be part of a row of data.
  bool has_only_names(std::size_t i) const {
    const std::vector<std::string_view>& cells = rows_[i].cells;
    const auto lead = std::ranges::find_if_not(cells, &std::string_view::empty);
    return cells.size() > 1 && head_.values[i] == 0 && !starts_like_number(*lead) &&
           std::ranges::none_of(cells, is_gap_mark);
  }

  static bool is_title(const CsvRow& row) {
    const std::string_view text = row[0];
    return row.cells.size() == 1 && !starts_like_number(text) && !is_value(text) && !is_gap_mark(text) &&
           !text.starts_with('#');
  }

  /// Some loggers have a second row below the units, which is empty for the times and says `Avg` for the rest.
  bool is_below_header(std::size_t i, std::size_t header) const {
    return is_row_of_units(rows_[i]) || (i == header + 2 && rows_[i][0].empty() && has_only_names(i));
  }

  std::optional<std::size_t> header_by_names() const {
    // A column may be called `2024`, but two numbers may as well be found in a row of data.
    if (is_value(names_.time) && is_value(names_.rate)) return std::nullopt;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const auto filled = std::ranges::count_if(rows_[i].cells, [](auto cell) { return !cell.empty(); });
      const bool is_remark = 2 * head_.values[i] >= filled && !is_value(names_.rate);  // `Date,2024-03-01,Rate,5`
      if (!is_remark && names_both_columns(rows_[i], names_)) return i;
    }
    return std::nullopt;
  }

  /// A row that is surely in the table: the first of two with two values each, or what comes nearest to that.
  std::size_t row_in_table() const {
    const auto& values = head_.values;
    auto found = std::ranges::adjacent_find(values, [](auto a, auto b) { return a > 1 && b > 1; });
    if (found == values.end()) found = std::ranges::find_if(values, [](auto count) { return count > 1; });
    return static_cast<std::size_t>(found - values.begin());
  }

  /// The nearest row of names above the data, or one just above that if the rest are units.
  std::optional<std::size_t> header_by_place() const {
    std::size_t below = row_in_table();
    // Without any values, the last row would pass for the header.
    if (std::ranges::count(head_.values, 0) == std::ssize(rows_) && has_only_names(0)) return 0;
    while (below > 0 && !has_only_names(below - 1)) --below;
    if (below == 0) return std::nullopt;
    const std::size_t nearest = below - 1;
    for (std::size_t i = below; i > 0 && has_only_names(i - 1); --i) {
      if (std::ranges::any_of(rows_[i - 1].cells, names_times) &&
          rows_[i - 1].cells.size() >= rows_[nearest].cells.size())
        return i - 1;
    }
    const bool has_units =
        nearest > 0 && is_row_of_units(rows_[nearest]) && has_only_names(nearest - 1) &&
        !is_row_of_units(rows_[nearest - 1]) &&
        std::ranges::all_of(rows_[nearest].cells, [](auto cell) { return cell.empty() || is_unit(cell); });
    return has_units ? nearest - 1 : nearest;
  }

  /// Some programs write the header as a comment. And below a lone `rate`, `1,5` is one number and not two.
  CsvRow other_header(std::size_t first) const {
    const CsvRow& comment = head_.comments[first];
    if (comment.cells.size() == rows_[first].cells.size() && std::ranges::none_of(comment.cells, is_value))
      return comment;
    const bool is_lone = first > 0 && head_.separator == ',' && rows_[first - 1].written == 1 &&
                         (names_rates(rows_[first - 1][0]) || names_times(rows_[first - 1][0]));
    return is_lone ? rows_[first - 1] : CsvRow{};
  }

  void refuse_data_above(std::size_t header, const Columns& columns) const {
    for (std::size_t i = 0; i < header; ++i) {
      const bool fits_columns = is_value(rows_[i][columns.time]) && parse_numeral(rows_[i][columns.rate]);
      if (!fits_columns && (head_.values[i] < 2 || head_.values[i] < std::ssize(rows_[i].cells))) continue;
      source_.fail(rows_[i].start,
                   about_row(rows_[i].number, "this looks like data, but row " + std::to_string(rows_[header].number) +
                                                  " looks like the header; remove one, or begin it with '#'"));
    }
  }

  const Source& source_;
  const ColumnNames& names_;
  TableHead head_;
  const std::vector<CsvRow>& rows_;
};

}  // namespace

TableLayout find_layout(const Source& source, const ColumnNames& names, const Budget& budget) {
  return LayoutFinder(source, names, budget).find();
}

}  // namespace ergon
