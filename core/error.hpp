#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace ergon {

/// The place that a message is about. Each part is empty, or 0, where it is not known.
struct Origin {
  std::string file{};
  std::size_t line = 0;    ///< From 1.
  std::size_t column = 0;  ///< From 1, in characters.
  std::string excerpt{};   ///< The line itself, and a mark under the column.

  /// `file:line:column: message`, and then the excerpt.
  std::string describe(const std::string& message) const {
    const std::string numbers = line == 0 ? "" : ":" + std::to_string(line) + ":" + std::to_string(column);
    return (file.empty() ? "ergon" : file) + numbers + ": " + message + (excerpt.empty() ? "" : "\n" + excerpt);
  }
};

/// The base of all that is thrown on purpose. Any other exception is a lack of memory, or a fault of the program.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& cause) : std::runtime_error(cause), cause_(cause) {}

  /// The message without its place.
  const std::string& cause() const { return cause_; }
  const Origin& origin() const { return origin_; }

 protected:
  Error(Origin origin, const std::string& cause)
      : std::runtime_error(origin.describe("error: " + cause)), cause_(cause), origin_(std::move(origin)) {}

 private:
  std::string cause_;
  Origin origin_;
};

/// Bad input, or without an origin bad usage. The cause says what would be right.
class InputError : public Error {
 public:
  explicit InputError(const std::string& cause) : Error({}, cause) {}
  InputError(Origin origin, const std::string& cause) : Error(std::move(origin), cause) {}
};

/// A request makes no sense for its model. The front door, which knows the model's name, makes an InputError of it.
class Misfit : public Error {
 public:
  using Error::Error;
};

/// A computation gave up. The message is the reason that goes with the verdict `unknown`.
class Undecided : public Error {
 public:
  using Error::Error;
};

/// It gave up at a bound: on time, memory, steps, or the size of something.
class LimitReached : public Undecided {
 public:
  using Undecided::Undecided;
};

/// It gave up for lack of a method: no algorithm is known, or a library is missing.
class Unsupported : public Undecided {
 public:
  using Undecided::Undecided;
};

}  // namespace ergon
