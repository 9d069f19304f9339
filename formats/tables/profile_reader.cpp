#include "formats/tables/profile_reader.hpp"

#include <algorithm>

#include "core/text/spelling.hpp"
#include "formats/tables/layout.hpp"
#include "formats/tables/numerals.hpp"
#include "formats/text/scanner.hpp"

namespace ergon {
namespace {

std::string describe_form(const TimeForm& form) {
  return form.has_date ? "a date" : (form.has_time_of_day ? "a time of day" : "a number");
}

class ProfileReader {
 public:
  ProfileReader(const Source& source, const ProfileSettings& settings, const Budget& budget)
      : source_(source),
        settings_(settings),
        budget_(budget),
        layout_(find_layout(source, settings.columns, budget)),
        number_column_(source),
        rate_column_(source) {}

  ProfileFile read() {
    CsvReader reader(source_, layout_.separator, budget_);
    reader.move_to(layout_.first);
    // Pages that no row comes to use cost nothing.
    const auto lines = static_cast<std::size_t>(std::ranges::count(source_.text(), '\n')) + 1;
    rate_column_.reserve(lines);
    places_.reserve(lines);
    times_.reserve(lines);
    for (CsvRow row; reader.next(row);) {
      if (row.is_comment) continue;
      check_width(row);
      add_time(row);
      add_rate(row);
    }
    if (widened_ && widened_->written > fewest_written_) refuse_width(*widened_, widened_->written);
    if (form_.is_number()) times_ = number_column_.take(rate_column_, layout_.separator);
    std::vector<Rational> rates = rate_column_.take(number_column_, layout_.separator);
    const Place& first = places_.front();
    if (times_.size() == 1)
      fail(first, "a profile needs at least two rows of data, since the last lasts as long as the one before it");
    const std::vector<Rational> lengths = row_lengths();
    const Rational unit = model_unit();
    warn_of_missing_rows(lengths, rates);

    const Rational start = times_.front();
    Rational period = (times_.back() + lengths.back() - start) / unit;
    for (Rational& time : times_) {
      budget_.check();
      time = (time - start) / unit;
    }
    return {Profile(std::move(times_), std::move(rates), std::move(period)), form_, start,
            source_.origin(first.cell.data()), first.row};
  }

 private:
  struct Place {
    std::string_view cell;
    std::size_t row;
  };

  [[noreturn]] void fail(const Place& place, const std::string& message) const {
    source_.fail(place.cell.data(), about_row(place.row, message));
  }
  void warn(const Place& place, const std::string& message) const {
    source_.warn(place.cell.data(), about_row(place.row, message));
  }

  const CsvRow& top() const { return layout_.header.cells.empty() ? layout_.first : layout_.header; }
  /// Without a header, the first row may lack its rate.
  std::size_t width() const { return std::max(top().cells.size(), layout_.columns.rate + 1); }

  void check_width(const CsvRow& row) {
    if (row.cells.size() > width()) refuse_width(row, row.cells.size());
    // A decimal comma may also push an empty cell beyond the header. A separator that ends every row is harmless.
    fewest_written_ = std::min(fewest_written_, row.written);
    if (layout_.separator != ',' || row.written <= top().written || (widened_ && row.written <= widened_->written))
      return;
    const std::string_view next = row[layout_.columns.rate + 1];
    if (!next.empty() && std::ranges::all_of(next, is_digit)) widened_ = row;
  }

  [[noreturn]] void refuse_width(const CsvRow& row, std::size_t cells) const {
    const std::string limit = layout_.header.cells.empty() ? "the first row" : "the header";
    const std::string advice =
        layout_.separator == ','
            ? "; where commas separate cells, a number with a decimal comma or with thousands has to be in quotes"
            : "";
    fail({row[width()], row.number},
         "it has " + count_of(cells, "cell") + ", but " + limit + " has " + std::to_string(width()) + advice);
  }

  void add_time(const CsvRow& row) {
    const Place place{row[layout_.columns.time], row.number};
    std::optional<Moment> moment = moment_at(place);
    if (layout_.columns.date) {
      const Place of_date{row[*layout_.columns.date], row.number};
      const std::optional<Moment> date = moment_at(of_date);
      if (!date || date->form.has_time_of_day) refuse_time(of_date, "date such as 2024-01-31");
      if (!moment || moment->form.has_date) refuse_time(place, "time of day such as 13:30");
      moment->form.has_date = true;
      moment->seconds += date->seconds;
    }
    if (moment) {
      check_form(place, moment->form);
      times_.push_back(std::move(moment->seconds));
    } else {
      // 1/2 may be a day and a month.
      std::optional<Numeral> number =
          place.cell.find('/') == std::string_view::npos ? parse_numeral(place.cell) : std::nullopt;
      if (!number) refuse_time(place, "time such as 1.5, 13:30 or 2024-01-31 13:30");
      check_form(place, {});
      number_column_.add(*std::move(number), place.cell, place.row);
    }
    places_.push_back(place);
  }

  std::optional<Moment> moment_at(const Place& place) const {
    std::optional<Moment> moment = parse_moment(place.cell);
    if (moment && !moment->exists) fail(place, "there is no such date or time as " + quote(place.cell));
    return moment;
  }

  [[noreturn]] void refuse_time(const Place& place, const std::string& expected) const {
    if (place.cell.empty() || is_gap_mark(place.cell)) fail(place, "there is a gap: the time is missing");
    if (is_other_date(place.cell)) {
      fail(place,
           "the date " + quote(place.cell) +
               " is in a form that is ambiguous between countries; save the dates as ISO 8601, as in 2024-01-31");
    }
    fail(place, quote(place.cell) + " is no " + expected +
                    (starts_like_number(place.cell) ? "" : "; if this row is no data, remove it or begin it with '#'"));
  }

  /// A date alone is its midnight, which is how some spreadsheets write that.
  void check_form(const Place& place, const TimeForm& form) {
    if (places_.empty()) form_ = form;
    const auto first_row = [&] { return "row " + std::to_string(places_.front().row); };
    if (form.has_date != form_.has_date || form.is_number() != form_.is_number())
      fail(place,
           quote(place.cell) + " is " + describe_form(form) + ", but " + first_row() + " has " + describe_form(form_));
    if (form.has_offset != form_.has_offset) {
      fail(place, quote(place.cell) + (form.has_offset ? " has an" : " has no") + " offset from UTC, unlike " +
                      first_row() + "; give one in all rows or in none");
    }
    form_.has_time_of_day = form_.has_time_of_day || form.has_time_of_day;
  }

  void add_rate(const CsvRow& row) {
    const Place place{row[layout_.columns.rate], row.number};
    std::optional<Numeral> number = parse_numeral(place.cell);
    if (number) return rate_column_.add(*std::move(number), place.cell, place.row);
    if (!place.cell.empty() && !is_gap_mark(place.cell))
      fail(place, "the rate " + quote(place.cell) + " is no number such as 12, -0.5 or 1.5e3");
    fail(place, "there is a gap: the rate is " + (place.cell.empty() ? "missing" : quote(place.cell)) +
                    "; fill it in, or remove the row so that the rate before it holds on");
  }

  /// Of all rows but the last.
  std::vector<Rational> row_lengths() const {
    std::vector<Rational> lengths;
    lengths.reserve(times_.size());
    for (std::size_t i = 1; i < times_.size(); ++i) {
      budget_.check();
      const int sign = lengths.emplace_back(times_[i] - times_[i - 1]).sign();
      if (sign > 0) continue;
      fail(places_[i], "the time " + quote(places_[i].cell) + (sign == 0 ? " repeats that of" : " goes back from") +
                           " row " + std::to_string(places_[i - 1].row) + "; " + advice_on_order(i));
    }
    return lengths;
  }

  std::string advice_on_order(std::size_t i) const {
    const Rational fall = times_[i - 1] - times_[i];
    if (fall <= seconds_per_hour && may_be_clock_change(times_[i]))
      return "if daylight saving time ends here, save the times in UTC or with their offsets";
    if (!form_.has_date && form_.has_time_of_day && fall > seconds_per_day / 2)
      return "a table that goes past midnight needs dates";
    return "the times have to rise from row to row";
  }

  /// Clocks are changed at night, and an offset would make up for it.
  bool may_be_clock_change(const Rational& time) const {
    if (!form_.has_time_of_day || form_.has_offset) return false;
    const Rational hour = (time - floor(time / seconds_per_day) * seconds_per_day) / seconds_per_hour;
    return hour <= 4 || hour >= 23;
  }

  /// In the unit of `times_`.
  Rational model_unit() const {
    const Place& first = places_.front();
    if (!form_.is_number()) {
      if (settings_.time_unit) return *settings_.time_unit;
      fail(first, quote(first.cell) + " is " + (layout_.columns.date ? "a time of day" : describe_form(form_)) +
                      "; say with --time-unit what the model's unit of time is, such as s, min, h or 15min");
    }
    const std::optional<Rational> stated = parse_time_unit(layout_.time_unit);
    if (stated && settings_.time_unit && stated != settings_.time_unit) {
      warn(first, "the times are said to be in " + quote(layout_.time_unit) +
                      ", but numbers are taken in the model's unit; --time-unit does not rescale them");
    }
    return 1;
  }

  /// A table is evenly sampled if three quarters of its rows have the usual length, give or take a tenth.
  void warn_of_missing_rows(const std::vector<Rational>& lengths, const std::vector<Rational>& rates) const {
    if (lengths.size() < 4 || is_on_and_off(rates)) return;
    std::vector<Rational> sorted = lengths;
    const auto middle = sorted.begin() + std::ssize(sorted) / 2;
    std::ranges::nth_element(sorted, middle);
    const Rational& usual = *middle;
    const Rational low = usual * 9 / 10;
    const Rational high = usual * 11 / 10;
    const auto even = std::ranges::count_if(
        lengths, [&](const Rational& length) { return length == usual || (length >= low && length <= high); });
    if (4 * even < 3 * std::ssize(lengths)) return;
    const Rational too_long = usual * 3 / 2;
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      budget_.check();
      if (lengths[i] == usual || lengths[i] <= too_long) continue;
      const Rational missing = floor(lengths[i] / usual - Rational(1, 2));
      const bool is_clock_change = lengths[i] - usual == seconds_per_hour && may_be_clock_change(times_[i + 1]);
      warn(places_[i + 1], "there is a gap of " + to_string(missing) + (missing == 1 ? " row" : " rows") +
                               " before this one; the rate of row " + std::to_string(places_[i].row) +
                               " holds through it" +
                               (is_clock_change ? "; if daylight saving time begins here, save the times in UTC" : ""));
    }
  }

  /// Windows with one rate between them. Their lengths may be even by chance.
  static bool is_on_and_off(const std::vector<Rational>& rates) {
    const auto rests_from = [&](std::size_t first) {
      for (std::size_t i = 0; i < rates.size(); ++i) {
        if ((rates[i] == rates[first]) != (i % 2 == first)) return false;
      }
      return true;
    };
    return rests_from(0) || rests_from(1);
  }

  const Source& source_;
  const ProfileSettings& settings_;
  const Budget& budget_;
  TableLayout layout_;
  NumberColumn number_column_;  ///< The times, if they are numbers.
  NumberColumn rate_column_;
  TimeForm form_;
  std::vector<Rational> times_;
  std::vector<Place> places_;  ///< Of the times.
  std::optional<CsvRow>
      widened_;  ///< The longest row that has digits behind its rate and empty cells beyond the header.
  std::size_t fewest_written_ = SIZE_MAX;
};

}  // namespace

ProfileFile read_profile(const Source& source, const ProfileSettings& settings, const Budget& budget) {
  return ProfileReader(source, settings, budget).read();
}

}  // namespace ergon
