#pragma once

#include <optional>
#include <string_view>

#include "core/number/rational.hpp"

namespace ergon {

constexpr std::int64_t seconds_per_hour = 3600;
constexpr std::int64_t seconds_per_day = 24 * seconds_per_hour;

/// How a time is written. With neither a date nor a time of day, it is a plain number.
struct TimeForm {
  bool has_date = false;
  bool has_time_of_day = false;
  bool has_offset = false;

  bool is_number() const { return !has_date && !has_time_of_day; }
};

struct Moment {
  TimeForm form{};
  Rational seconds{};  ///< From the start of 1970, or without a date from midnight. With an offset, in UTC.
  bool exists = true;  ///< February 30 and 12:61 do not.
};

/// Reads a date of ISO 8601, a time of day, or both. Nothing if the text has another form.
std::optional<Moment> parse_moment(std::string_view text);

/// Whether it begins like `01/02/2024`, `1.2.24` or `1 Feb 2024`.
bool is_other_date(std::string_view text);

/// The seconds in `h`, `hours`, `15min` and the like.
std::optional<Rational> parse_time_unit(std::string_view text);

}  // namespace ergon
