#pragma once

#include <csetjmp>
#include <memory>
#include <type_traits>

#include "core/error.hpp"

namespace ergon {

/// GLPK met a fault of its own or a lack of memory, at which it would have aborted.
class GlpkError : public Error {
 public:
  using Error::Error;
};

/// Owns GLPK's environment on the calling thread: the hooks that keep it from printing and aborting, and all its
/// problems. The only way on after an error is to free the whole environment, so it cannot be shared with another user.
class Glpk {
 public:
  /// False while another of these, or the program that we are part of, has this thread's environment. Always false if
  /// GLPK was built with one environment for all threads.
  static bool is_available();

  /// The one that our problems on this thread share, for as long as one of them lives. Throws like the constructor.
  static std::shared_ptr<Glpk> shared();

  /// Throws GlpkError unless `is_available`.
  Glpk();
  ~Glpk() { close(); }
  Glpk(const Glpk&) = delete;
  Glpk& operator=(const Glpk&) = delete;

  bool is_open() const { return is_open_; }

  /// Calls one of GLPK's functions. After it has thrown GlpkError all problems are gone, and every call throws.
  template <class Result, class... Parameters>
  Result operator()(Result (*function)(Parameters...), std::type_identity_t<Parameters>... arguments) {
    if constexpr (std::is_void_v<Result>) {
      guard([&] { function(arguments...); });
    } else {
      Result result{};
      guard([&] { result = function(arguments...); });
      return result;
    }
  }

 private:
  /// An exception cannot pass through C everywhere, so the hook jumps. `action` has nothing to destroy.
  template <class Action>
  void guard(const Action& action) {
    if (!is_open_) fail();
    if (setjmp(way_out_) != 0) fail();
    action();
  }

  [[noreturn]] void fail();
  void close() noexcept;

  std::jmp_buf way_out_{};
  bool is_open_;
};

}  // namespace ergon
