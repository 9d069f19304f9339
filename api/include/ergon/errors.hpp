// What the library throws.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

#pragma GCC visibility push(default)
namespace ergon::api {

/// Where an error is. Each part is empty, or 0, where it is not known.
struct Place {
  std::string file;        ///< Or the option, such as `--energy`, in whose text it is.
  std::size_t line = 0;    ///< From 1.
  std::size_t column = 0;  ///< From 1, in characters.
};

/// The base of all that the library throws, a lack of memory aside. The message has the place and what would be right.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  Error(const std::string& message, Place place) : std::runtime_error(message), place_(std::move(place)) {}

  const Place& place() const { return place_; }

 private:
  Place place_;
};

/// A bad model, option or certificate.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A call gave up: at a limit, because it was cancelled, or for lack of a method. The message is the reason. `ask` does
/// not throw this, but answers `unknown`.
class Undecided : public Error {
 public:
  using Error::Error;
};

}  // namespace ergon::api
#pragma GCC visibility pop
