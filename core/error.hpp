#pragma once

#include <stdexcept>

namespace ergon {

/// Bad input or usage. The message is complete: it has the place, if there is one, and what would be right.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace ergon
