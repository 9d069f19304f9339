#pragma once

#include <functional>

#include "api/call.hpp"
#include "api/include/ergon/options.hpp"
#include "models/timed/timed_semantics.hpp"

namespace ergon {

/// Reads `--time-step`, the profiles and the options about them. `open` turns the value of a `--profile` into its text,
/// and may change that value.
Timing read_timing(Call& call, api::Options& options, const std::function<Source(std::string&)>& open);

/// For a model that is not timed. Throws Misfit if one of these options is given.
void refuse_timing(const api::Options& options);

}  // namespace ergon
