#pragma once

#include <string>

namespace ergon::cli {

// All of these write one message to standard error.

void configure_log(bool verbose, bool quiet);
void log_error(const std::string& message);
/// Hidden by `-q`.
void log_warning(const std::string& message);
/// Shown with `-v`.
void log_detail(const std::string& message);

}  // namespace ergon::cli
