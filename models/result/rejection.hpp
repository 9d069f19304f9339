#pragma once

#include <stdexcept>
#include <string>

#include "core/error.hpp"

namespace ergon::checker {

/// A certificate that does not prove its claim. The message names the rule and the place where it fails.
class Rejection : public Error {
 public:
  using Error::Error;
};

[[noreturn]] inline void reject(const std::string& rule, const std::string& why) {
  throw Rejection(why + " (rule " + rule + ")");
}

}  // namespace ergon::checker
