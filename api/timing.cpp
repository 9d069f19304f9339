#include "api/timing.hpp"

#include "core/text/spelling.hpp"

#include "formats/tables/profile_reader.hpp"
#include "formats/text/scanner.hpp"

namespace ergon {
namespace {

/// One of the options that say how to read a profile, if any is given.
std::optional<std::string> option_about_profiles(const api::Options& options) {
  if (options.time_unit) return "--time-unit";
  if (!options.time_columns.empty()) return "--time-column";
  if (!options.rate_columns.empty()) return "--rate-column";
  return std::nullopt;
}

Rational parse_time_step(const std::string& text) {
  const std::string expected = "a number above 0 in the model's unit of time, such as 1, 1/4 or 0.5";
  Source source("--time-step", text);
  source.use_plain_symbols();
  Scanner scanner(source, {});
  const char* const start = scanner.position();
  if (scanner.at_end() || (!scanner.peek_word().empty() && !is_digit(scanner.peek()))) scanner.fail_expecting(expected);
  Rational step = scanner.take_rational();
  scanner.refuse_decimal_comma();
  if (step.sign() <= 0 || !scanner.at_end()) scanner.fail(start, "the step is " + expected);
  return step;
}

std::optional<Rational> time_unit_of(const api::Options& options) {
  if (!options.time_unit) return std::nullopt;
  if (std::optional<Rational> unit = parse_time_unit(*options.time_unit)) return unit;
  throw InputError("--time-unit takes ms, s, min, h, d or a multiple such as 15min, not " + quote(*options.time_unit));
}

std::string column_for(std::size_t profile, std::size_t profiles, const std::vector<std::string>& names,
                       const std::string& option) {
  if (names.size() > 1 && names.size() != profiles) {
    throw InputError(option + " is given " + count_of(names.size(), "time") + " for " + count_of(profiles, "profile") +
                     "; give it once for all, or once for each");
  }
  return names.empty() ? "" : names[names.size() == 1 ? 0 : profile];
}

/// The file that starts first among those that pass a test, or null.
template <class Test>
const ProfileFile* earliest_of(const std::vector<ProfileFile>& files, const Test& test) {
  const ProfileFile* earliest = nullptr;
  for (const ProfileFile& file : files) {
    if (test(file.form) && (earliest == nullptr || file.start < earliest->start)) earliest = &file;
  }
  return earliest;
}

/// The model's time at the first row of each file. Numbers tell nothing about dates, so each kind has its own earliest.
std::vector<Rational> delays_of(Call& call, const std::vector<ProfileFile>& files, const Rational& unit) {
  const ProfileFile* numbered = earliest_of(files, [](const TimeForm& form) { return form.is_number(); });
  const ProfileFile* clocked = earliest_of(files, [](const TimeForm& form) { return form.has_date; });
  if (clocked == nullptr) clocked = earliest_of(files, [](const TimeForm& form) { return form.has_time_of_day; });
  if (numbered != nullptr && numbered->start != 0) {
    call.warn(numbered->origin,
              about_row(numbered->row,
                        "the first time is not 0, but becomes the model's time 0; times that are numbers "
                        "are in the model's unit"));
  }
  if (numbered != nullptr && clocked != nullptr) {
    call.warn(numbered->origin,
              about_row(numbered->row, "the times are numbers, so this row is taken to begin with the first of " +
                                           quote(clocked->origin.file)));
  }
  std::vector<Rational> delays;
  for (const ProfileFile& file : files) {
    const ProfileFile& earliest = *(file.form.is_number() ? numbered : clocked);
    if (file.form.has_offset != earliest.form.has_offset) {
      throw InputError(file.origin,
                       about_row(file.row, std::string("these times have ") + (file.form.has_offset ? "an" : "no") +
                                               " offset from UTC, unlike those of " + quote(earliest.origin.file) +
                                               "; give one in all profiles or in none"));
    }
    Rational delay = file.start - earliest.start;
    // Times of day lie on the first day that has a date.
    if (earliest.form.has_date && !file.form.has_date)
      delay += floor(earliest.start / seconds_per_day) * seconds_per_day;
    delays.push_back(file.form.is_number() ? delay : delay / unit);
  }
  return delays;
}

}  // namespace

Timing read_timing(Call& call, api::Options& options, const std::function<Source(std::string&)>& open) {
  Timing timing;
  if (options.time_step) timing.step = parse_time_step(*options.time_step);
  const std::size_t count = options.profiles.size();
  if (count == 0) {
    if (const auto option = option_about_profiles(options)) throw InputError(*option + " goes with --profile");
    return timing;
  }
  const std::optional<Rational> unit = time_unit_of(options);
  std::vector<ProfileFile> files;
  for (std::size_t i = 0; i < count; ++i) {
    const ProfileSettings settings{{column_for(i, count, options.time_columns, "--time-column"),
                                    column_for(i, count, options.rate_columns, "--rate-column")},
                                   unit};
    const Source source = open(options.profiles[i]);
    files.push_back(read_profile(source, settings, call.budget()));
    call.pass_on_warnings(source);
  }
  const std::vector<Rational> delays = delays_of(call, files, unit.value_or(1));
  for (std::size_t i = 0; i < count; ++i) {
    Profile profile = delays[i] == 0 ? std::move(files[i].profile) : files[i].profile.delayed(delays[i]);
    timing.profile = std::make_shared<const Profile>(i == 0 ? std::move(profile)
                                                            : Profile::sum(*timing.profile, profile, call.budget()));
  }
  return timing;
}

void refuse_timing(const api::Options& options) {
  std::optional<std::string> option = option_about_profiles(options);
  if (!options.profiles.empty()) option = "--profile";
  if (options.time_step) option = "--time-step";
  if (option) throw Misfit(*option + " needs a timed model (.tck)");
}

}  // namespace ergon
