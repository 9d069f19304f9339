#pragma once

#include <string>

#include "api/include/ergon/ask.hpp"

namespace ergon::cli {

// What a tool prints in the Model Checking Contest.

/// `FORMULA id TRUE TECHNIQUES ...`, or with `FALSE` or a bound.
std::string contest_line(const std::string& id, const api::Answer& answer);

/// The line for no answer: about one property or, if the id is empty, about the whole file.
std::string contest_line(const std::string& id);

}  // namespace ergon::cli
