#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ergon/algebra/function/threshold.hpp"

namespace ergon {

/// An expression over a network's integer variables. Conditions give 0 or 1.
struct Expression {
  enum class Kind : std::uint8_t {
    constant,
    variable,
    negation,
    sum,
    difference,
    product,
    quotient,
    remainder,
    less,
    at_most,
    equal,
    unequal,
    conjunction,
    disjunction,
    choice
  };

  Kind kind = Kind::constant;
  Rational value = 1;
  std::size_t variable = 0;  ///< Its one operand is the index.
  std::vector<Expression> operands{};
};

/// The clock is at least, or at most, the value of an expression.
struct ClockBound {
  Expression bound;
  bool upper;
  bool strict;
};

struct Guard {
  std::vector<Expression> conditions;
  std::vector<ClockBound> bounds;
};

struct Statement {
  enum class Kind : std::uint8_t { assign, set_clock, branch } kind;
  Expression target;  ///< A variable, or the condition of a branch.
  Expression value{};
  std::vector<Statement> then{};
  std::vector<Statement> otherwise{};
};

/// A network of weighted timed automata with one clock, as in TChecker.
struct TimedNetwork {
  struct Variable {
    std::size_t first;  ///< Its first cell in a valuation.
    std::size_t size;
    std::int64_t least, most, initial;
  };
  struct Location {
    std::string name;
    std::uint32_t process = 0;
    std::vector<std::string> labels{};
    Guard invariant{};
    Rational rate = 0;
    bool urgent = false;
    bool committed = false;
    bool accepting = false;
    std::vector<std::string> written{};  ///< Its attributes in the file's words, for pictures.
  };
  struct TimedEdge {
    std::uint32_t source, target, event;
    Guard guard{};
    std::vector<Statement> statements{};
    Rational weight = 0;
    std::vector<std::string> written{};
  };
  struct Participant {
    std::uint32_t process, event;
    bool weak;  ///< It takes part just if its location has an edge with the event.
  };
  struct Process {
    std::string name;
    std::uint32_t initial;
  };

  std::vector<Process> processes;
  std::vector<std::string> events;
  std::vector<Variable> variables;
  std::vector<Location> locations;                         ///< Of all processes.
  std::vector<TimedEdge> edges;                            ///< In file order.
  std::vector<std::vector<Participant>> synchronisations;  ///< Each by ascending process.

  /// By its name, by `process.name`, or by a label.
  bool is_called(std::uint32_t location, std::string_view name) const;
  /// Those with `accepting` as an attribute or a label.
  std::vector<bool> accepting_locations() const;
  /// The names that a proposition may have.
  std::vector<std::string> propositions() const;
};

/// The proposition that time has passed since the edge before.
inline constexpr std::string_view time_passed = "dT";

}  // namespace ergon
