#include "formats/tables/columns.hpp"

#include <algorithm>

#include "core/text/spelling.hpp"
#include "formats/tables/times.hpp"

namespace ergon {
namespace {

using ColumnList = std::vector<std::size_t>;

/// In lower case and with single spaces, without quotes and without the `#` that makes a header a comment.
std::string plain_name(std::string_view cell) {
  std::string name;
  for (const char c : lower_case(cell)) {
    const bool is_space = c == ' ' || c == '\n' || c == '\t' || c == '_';
    if (c == '"' || (name.empty() && (is_space || c == '#')) || (is_space && name.ends_with(' '))) continue;
    name += is_space ? ' ' : c;
  }
  if (name.ends_with(' ')) name.pop_back();
  return name;
}

std::string name_without_unit(std::string_view cell) {
  return plain_name(unit_in_brackets(cell).empty() ? cell : cell.substr(0, cell.find_last_of("([")));
}

bool is_called(std::string_view cell, std::initializer_list<std::string_view> names) {
  return std::ranges::count(names, name_without_unit(cell)) > 0;
}

bool names_an_end(std::string_view cell) {
  return is_called(cell, {"end", "end time", "stop", "stop time", "duration"});
}

template <class Test>
ColumnList columns_where(const CsvRow& header, const Test& test) {
  ColumnList found;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    if (test(header[column])) found.push_back(column);
  }
  return found;
}

/// Those that come nearest to the name.
ColumnList columns_called(const CsvRow& header, std::string_view name) {
  const std::string plain = plain_name(name);
  ColumnList found = columns_where(header, [&](std::string_view cell) { return cell == name; });
  if (plain.empty()) return found;
  if (found.empty()) found = columns_where(header, [&](std::string_view cell) { return plain_name(cell) == plain; });
  if (found.empty())
    found = columns_where(header, [&](std::string_view cell) { return name_without_unit(cell) == plain; });
  return found;
}

ColumnList usual_time_columns(const CsvRow& header) {
  const ColumnList found = columns_called(header, "time");
  return found.empty() ? columns_where(header, names_times) : found;
}

class ColumnChooser {
 public:
  ColumnChooser(const Source& source, const CsvRow& header, const CsvRow& first)
      : source_(source), header_(header), first_(first) {
    // A cell beyond the header is an error of its row.
    for (std::size_t column = 0; column < top().cells.size(); ++column) {
      if (!header[column].empty() || !first[column].empty()) filled_.push_back(column);
    }
    // Without a header, an empty cell in the first row is a gap.
    if (header.cells.empty() && filled_.size() == 1 && first.written > 1)
      filled_ = {std::max<std::size_t>(filled_[0], 1) - 1, std::max<std::size_t>(filled_[0], 1)};
  }

  Columns choose(const ColumnNames& names) {
    if (filled_.size() < 2)
      fail("a profile needs a column of times and one of rates, with a comma, a semicolon or a tab between them");
    if (!names.rate.empty()) rate_ = named(names.rate, "--rate-column");
    if (!names.time.empty()) name_time(names.time);
    if (!time_) time_ = only(usual_time_columns(header_));
    if (!rate_) rate_ = only(columns_called(header_, "rate"));
    if (time_ && !date_ && is_time_of_day(*time_)) date_ = only(columns_called(header_, "date"));
    if (!time_ && !rate_ && filled_.size() == 2) time_ = filled_[is_reversed() ? 1 : 0];
    if (!time_) time_ = only(filled_);
    if (!rate_) rate_ = only(filled_);
    if (!time_ || !rate_) {
      const std::string what = time_ ? "rates" : (rate_ ? "times" : "times and the rates");
      const std::string how = time_ ? "--rate-column" : (rate_ ? "--time-column" : "--time-column and --rate-column");
      fail("say with " + how + " where the " + what + " are; " + listing());
    }
    if (time_ == rate_ || date_ == rate_) fail("the times and the rates cannot be in the same column; " + listing());
    check_for_windows(names);
    return {*time_, *rate_, date_};
  }

 private:
  const CsvRow& top() const { return header_.cells.empty() ? first_ : header_; }
  [[noreturn]] void fail(const std::string& message) const {
    source_.fail(top().start, about_row(top().number, message));
  }

  std::string listing() const {
    constexpr std::size_t most = 40;
    if (header_.cells.empty())
      return "there is no header, so the columns go by the numbers 1 to " + std::to_string(filled_.back() + 1);
    std::vector<std::string> names;
    for (std::size_t i = 0; i < std::min(most, filled_.size()); ++i)
      names.push_back(header_[filled_[i]].empty() ? std::to_string(filled_[i] + 1) : quote(header_[filled_[i]]));
    return "the columns are " + join(names, ", ") + (filled_.size() > most ? ", ..." : "");
  }

  /// The one among them that has no other use yet.
  std::optional<std::size_t> only(ColumnList columns) const {
    std::erase_if(columns, [&](std::size_t column) { return column == time_ || column == rate_ || column == date_; });
    return columns.size() == 1 ? std::optional(columns.front()) : std::nullopt;
  }

  std::size_t named(std::string_view name, const std::string& option) const {
    const ColumnList found = columns_called(header_, name);
    if (found.size() == 1) return found.front();
    if (!found.empty())
      fail(option + ": several columns are called " + quote(name) + "; give the whole name or a number; " + listing());
    for (const std::size_t column : filled_) {
      if (name == std::to_string(column + 1)) return column;
    }
    fail(option + ": there is no column " + quote(name) + "; " + listing());
  }

  void name_time(const std::string& name) {
    const std::vector<std::string_view> parts = split_list(name);
    const bool is_pair = parts.size() == 2 && columns_called(header_, name).empty();
    if (is_pair) date_ = named(parts[0], "--time-column");
    time_ = named(is_pair ? parts[1] : name, "--time-column");
  }

  bool is_time_of_day(std::size_t column) const {
    const std::optional<Moment> moment = parse_moment(first_[column]);
    return moment && !moment->form.has_date;
  }

  /// For two columns, none of which has a default name.
  bool is_reversed() const {
    const auto has_times = [&](std::size_t column) {
      const std::string name = name_without_unit(header_[column]);
      return name == "t" || name.starts_with("time ") || parse_time_unit(name) || parse_moment(first_[column]);
    };
    if (has_times(filled_[0])) return false;
    return has_times(filled_[1]) || (names_rates(header_[filled_[0]]) && !names_rates(header_[filled_[1]]));
  }

  /// A list of windows looks like a profile, but its rates do not hold until the next row.
  void check_for_windows(const ColumnNames& names) const {
    const std::string advice = "a rate holds until the next row's time, so the end of a window needs a row of its own";
    for (const std::size_t column : columns_where(header_, names_an_end)) {
      if (column == rate_ && names.rate.empty()) fail(quote(header_[column]) + " is no column of rates; " + advice);
      if (column == rate_ || column == time_) continue;
      source_.warn(header_[column].data(),
                   about_row(header_.number, "the column " + quote(header_[column]) + " is not read; " + advice));
    }
  }

  const Source& source_;
  const CsvRow& header_;
  const CsvRow& first_;
  ColumnList filled_;
  std::optional<std::size_t> time_;
  std::optional<std::size_t> rate_;
  std::optional<std::size_t> date_;
};

}  // namespace

bool names_both_columns(const CsvRow& row, const ColumnNames& names) {
  const ColumnList times = names.time.empty() ? usual_time_columns(row) : columns_called(row, names.time);
  return !times.empty() && !columns_called(row, names.rate.empty() ? "rate" : names.rate).empty();
}

bool names_times(std::string_view cell) {
  std::string name = name_without_unit(cell);
  if (name.ends_with(" utc")) name.resize(name.size() - 4);
  return is_called(name, {"time", "timestamp", "time stamp", "date", "datetime", "date time", "date/time"});
}

bool names_rates(std::string_view cell) { return is_called(cell, {"rate", "power", "watts", "w", "kw", "load"}); }

std::string_view unit_in_brackets(std::string_view cell) {
  const std::size_t open = cell.find_last_of("([");
  if (open == std::string_view::npos || !cell.ends_with(cell[open] == '(' ? ')' : ']')) return {};
  return cell.substr(open + 1, cell.size() - open - 2);
}

Columns choose_columns(const Source& source, const CsvRow& header, const CsvRow& first, const ColumnNames& names) {
  return ColumnChooser(source, header, first).choose(names);
}

}  // namespace ergon
