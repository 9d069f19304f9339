#pragma once

#include <stdexcept>
#include <string>

namespace ergon::checker {

/// A certificate that does not prove its claim. The message names the rule and the place where it fails.
class Rejection : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

[[noreturn]] inline void reject(const std::string& rule, const std::string& why) {
  throw Rejection(why + " (rule " + rule + ")");
}

}  // namespace ergon::checker
