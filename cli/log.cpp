#include "cli/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

namespace ergon::cli {
namespace {

spdlog::logger& logger() {
  static spdlog::logger instance = [] {
    spdlog::logger made("ergon", std::make_shared<spdlog::sinks::stderr_sink_mt>());
    made.set_pattern("%v");
    return made;
  }();
  return instance;
}

}  // namespace

void configure_log(bool verbose, bool quiet) {
  logger().set_level(verbose ? spdlog::level::debug : spdlog::level::warn);
  if (quiet) logger().set_level(spdlog::level::err);
}

void log_error(const std::string& message) { logger().log(spdlog::level::err, spdlog::string_view_t(message)); }
void log_warning(const std::string& message) { logger().log(spdlog::level::warn, spdlog::string_view_t(message)); }
void log_detail(const std::string& message) { logger().log(spdlog::level::debug, spdlog::string_view_t(message)); }

}  // namespace ergon::cli
