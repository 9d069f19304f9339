#pragma once

#include "formats/tables/columns.hpp"
#include "formats/tables/times.hpp"
#include "models/timed/profile.hpp"

namespace ergon {

struct ProfileSettings {
  ColumnNames columns{};
  std::optional<Rational> time_unit{};  ///< The model's, in seconds.
};

/// A profile, and where its first row lies in time.
struct ProfileFile {
  Profile profile;  ///< In the model's unit, from the first row on.
  TimeForm form;
  Rational start;  ///< The first time: a number as it is written, or the seconds of a Moment.
  Origin origin;   ///< Of the first time.
  std::size_t row;
};

/// Reads a CSV table of times and rates. Throws InputError.
ProfileFile read_profile(const Source& source, const ProfileSettings& settings = {},
                         const Budget& budget = Budget::unlimited());

}  // namespace ergon
