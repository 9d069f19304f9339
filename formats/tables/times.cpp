#include "formats/tables/times.hpp"

#include <algorithm>
#include <chrono>

#include "core/text/spelling.hpp"
#include "formats/text/scanner.hpp"

namespace ergon {
namespace {

/// Reads the fields of one cell from the left.
class MomentParser {
 public:
  explicit MomentParser(std::string_view text) : rest_(text) {}

  std::optional<Moment> parse() {
    if (digits() >= 4) {
      const bool is_compact = digits() == 8;
      if (!read_date(is_compact)) return std::nullopt;
      // Eight digits alone are a number.
      if (rest_.empty()) return is_compact ? std::nullopt : std::optional(moment_);
      if (!accept("T") && (is_compact || !skip_spaces())) return std::nullopt;
    }
    if (!read_time_of_day()) return std::nullopt;
    skip_spaces();
    if (!rest_.empty() && !read_offset()) return std::nullopt;
    return rest_.empty() ? std::optional(std::move(moment_)) : std::nullopt;
  }

 private:
  std::size_t digits() const {
    return static_cast<std::size_t>(std::ranges::find_if_not(rest_, is_digit) - rest_.begin());
  }
  bool accept(char sign) {
    if (!rest_.starts_with(sign)) return false;
    rest_.remove_prefix(1);
    return true;
  }
  bool accept(std::string_view word) {
    if (!rest_.starts_with(word) && (rest_.empty() || !equals_ignoring_case(rest_.substr(0, word.size()), word)))
      return false;
    rest_.remove_prefix(word.size());
    return true;
  }
  bool skip_spaces() {
    const bool has_some = rest_.starts_with(' ');
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    return has_some;
  }
  bool read(int& field, std::size_t fewest, std::size_t most) {
    std::size_t count = 0;
    for (; count < most && count < rest_.size() && is_digit(rest_[count]); ++count)
      field = field * 10 + (rest_[count] - '0');
    rest_.remove_prefix(count);
    return count >= fewest;
  }

  /// With the year first, the month is next in all countries. So `2024/1/31` is read too.
  bool read_date(bool is_compact) {
    int year = 0;
    int month = 0;
    int day = 0;
    read(year, 4, 4);
    if (is_compact) {
      read(month, 2, 2);
      read(day, 2, 2);
    } else {
      const char mark = rest_.starts_with('/') ? '/' : '-';
      if (!accept(mark) || !read(month, 1, 2) || !accept(mark) || !read(day, 1, 2)) return false;
    }
    const std::chrono::year_month_day date = std::chrono::year(year) / month / day;
    moment_.form.has_date = true;
    moment_.exists = date.ok();
    if (date.ok()) moment_.seconds = std::chrono::sys_days(date).time_since_epoch().count() * seconds_per_day;
    return true;
  }

  bool read_time_of_day() {
    int hour = 0;
    int minute = 0;
    int second = 0;
    const bool is_compact = moment_.form.has_date && digits() > 2;
    const auto goes_on = [&] { return is_compact ? digits() > 0 : accept(':'); };
    if (!read(hour, 1, 2)) return false;
    if (goes_on()) {
      if (!read(minute, 2, 2) || (goes_on() && !(read(second, 2, 2) && read_fraction()))) return false;
    } else if (!moment_.form.has_date) {
      return false;
    }
    skip_spaces();
    if (const bool is_afternoon = accept("PM"); is_afternoon || accept("AM")) {
      if (hour < 1 || hour > 12) moment_.exists = false;
      hour = hour % 12 + (is_afternoon ? 12 : 0);
    }
    const int time = (hour * 60 + minute) * 60 + second;
    const bool is_too_late = time > seconds_per_day || (time == seconds_per_day && !moment_.seconds.is_integer());
    if (minute > 59 || second > 59 || is_too_late) moment_.exists = false;
    moment_.form.has_time_of_day = true;
    moment_.seconds += time;
    return true;
  }

  bool read_fraction() {
    constexpr std::size_t most_decimals = 18;
    if (!accept('.') && !accept(',')) return true;
    const std::size_t count = digits();
    if (count == 0 || count > most_decimals) return false;
    std::int64_t numerator = 0;
    std::int64_t denominator = 1;
    for (const char digit : rest_.substr(0, count)) {
      numerator = numerator * 10 + (digit - '0');
      denominator *= 10;
    }
    rest_.remove_prefix(count);
    if (numerator != 0) moment_.seconds += Rational(numerator, denominator);
    return true;
  }

  bool read_offset() {
    moment_.form.has_offset = true;
    if (accept("Z") || ((accept("UTC") || accept("GMT")) && rest_.empty())) return true;
    const bool is_east = accept('+');
    // 10:00-11:00 is more likely a span of time.
    if (!is_east && (!moment_.form.has_date || (!accept('-') && !accept("\u2212")))) return false;
    int hours = 0;
    int minutes = 0;
    if (!read(hours, 2, 2) || ((accept(':') || !rest_.empty()) && !read(minutes, 2, 2))) return false;
    if (hours > 14 || minutes > 59) moment_.exists = false;
    moment_.seconds += (hours * 60 + minutes) * (is_east ? -60 : 60);
    return true;
  }

  std::string_view rest_;
  Moment moment_;
};

bool starts_with_month(std::string_view text) {
  for (const std::string_view month :
       {"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"}) {
    if (equals_ignoring_case(text.substr(0, 3), month)) return true;
  }
  return false;
}

}  // namespace

std::optional<Moment> parse_moment(std::string_view text) { return MomentParser(text).parse(); }

bool is_other_date(std::string_view text) {
  constexpr std::string_view digits = "0123456789";
  constexpr std::size_t none = std::string_view::npos;
  if (starts_with_month(text)) {
    const std::size_t space = text.find(' ');
    return space != none && space + 1 < text.size() && is_digit(text[space + 1]);
  }
  const std::size_t first = text.find_first_not_of(digits);
  if (first == 0 || first > 2) return false;
  if (starts_with_month(text.substr(first + 1))) return true;
  const std::size_t second = text.find_first_not_of(digits, first + 1);
  return std::string_view("/.-").find(text[first]) != none && second != none && second > first + 1 &&
         second <= first + 3 && text[second] == text[first] && second + 1 < text.size() && is_digit(text[second + 1]);
}

std::optional<Rational> parse_time_unit(std::string_view text) {
  const std::size_t digits = std::min(text.find_first_not_of("0123456789./"), text.size());
  const std::optional<Rational> count = digits == 0 ? 1 : Rational::parse(text.substr(0, digits));
  if (!count || *count == 0) return std::nullopt;
  const std::string name = lower_case(text.substr(std::min(text.find_first_not_of(' ', digits), text.size())));
  const auto is = [&](std::string_view symbol, const std::string& shortly, const std::string& word) {
    return name == symbol || name == shortly || name == shortly + "s" || name == word || name == word + "s";
  };
  if (is("ms", "msec", "millisecond")) return *count / 1000;
  if (is("s", "sec", "second")) return *count;
  if (is("min", "min", "minute")) return *count * 60;
  if (is("h", "hr", "hour")) return *count * seconds_per_hour;
  if (is("d", "day", "day")) return *count * seconds_per_day;
  if (is("wk", "wk", "week")) return *count * 7 * seconds_per_day;
  return std::nullopt;
}

}  // namespace ergon
