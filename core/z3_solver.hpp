#pragma once

#include <chrono>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "core/budget.hpp"
#include "core/error.hpp"
#include "core/number/rational.hpp"

namespace ergon {

enum class Satisfiability { sat, unsat, unknown };

/// Z3 reported an error. An interruption or a lack of memory may be one.
class Z3Error : public Error {
 public:
  using Error::Error;
};

/// What we use of Z3, whose library is loaded when the first of these is made. Its calls are interrupted when the
/// budget stops. All members throw Z3Error.
class Z3Solver {
 public:
  struct Term {
    std::size_t variable;
    Rational factor;
  };

  explicit Z3Solver(const Budget& budget);
  ~Z3Solver();

  /// Begins a new problem: in an SMT-LIB logic or, without one, for Z3's core with no preprocessing.
  void reset(const char* logic = nullptr);
  void set(const char* parameter, unsigned value);

  void add_script(const std::string& script);
  /// All variables of the constraints that follow. None is negative.
  void add_variables(std::size_t count, bool integers);
  /// The sum of the terms is at least, or exactly, `bound`.
  void add_constraint(std::span<const Term> terms, const Rational& bound, bool exact);

  Satisfiability check();
  Satisfiability check_within(std::chrono::milliseconds time);
  /// The same as `check`, with the least value of a variable. `effort` is in Z3's own units.
  Satisfiability minimize(std::size_t variable, unsigned effort);
  /// The value of each variable, after `sat`.
  std::vector<Rational> values();

 private:
  class Context;

  const Budget& budget_;
  std::unique_ptr<Context> context_;
};

}  // namespace ergon
