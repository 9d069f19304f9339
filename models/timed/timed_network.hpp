#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/error.hpp"
#include "models/function/threshold.hpp"

namespace ergon {

/// An expression over a network's integer variables. Conditions give 0 or 1.
struct Expression {
  enum class Kind : std::uint8_t {
    constant,
    variable,
    local,
    clock,  ///< Gives the number of the clock, not its value.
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
  Rational value = 1;                  ///< Of a constant. The number of cells of a local or a clock.
  std::size_t variable = 0;            ///< The number of a variable, or the first cell of a local or a clock.
  std::vector<Expression> operands{};  ///< A variable, a local and a clock have one, the index.
  std::size_t place = 0;               ///< An offset in the file.
};

/// A clock, or the difference of two, is at least, or at most, the value of an expression.
struct ClockBound {
  Expression bound;
  bool upper;
  bool strict;
  std::size_t after = 0;  ///< So many conditions of its guard are evaluated before it.
  Expression clock{Expression::Kind::clock, 1, 0, {{Expression::Kind::constant, 0}}};
  std::optional<Expression> minus{};
};

struct Guard {
  std::vector<Expression> conditions;
  std::vector<ClockBound> bounds;
};

struct Statement {
  enum class Kind : std::uint8_t { assign, declare, set_clock, advance_clock, branch, loop } kind;
  Expression target;  ///< What is set, or the condition of a branch or loop.
  Expression value{};
  std::vector<Statement> then{};
  std::vector<Statement> otherwise{};
};

/// A network of weighted timed automata, as in TChecker.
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
    Rational growth = 0;  ///< The energy x changes at `rate` + `growth` * x.
    bool urgent = false;
    bool committed = false;
    bool accepting = false;
    /// Not in the file: a process with several initial locations starts here, and has an edge to each.
    bool chooses = false;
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
  std::vector<std::string> clocks;                         ///< A name for each cell. A file without a clock gets one.
  std::vector<Location> locations;                         ///< Of all processes.
  std::vector<TimedEdge> edges;                            ///< In file order.
  std::vector<std::vector<Participant>> synchronisations;  ///< Each in the order in which its statements run.
  /// The place at an offset in the file, for a fault that shows only while states are explored.
  std::function<Origin(std::size_t)> origin = [](std::size_t /*offset*/) { return Origin{}; };

  /// Whether the edge picks an initial location, and so is no step of a run.
  bool is_choice(std::size_t edge) const { return locations[edges[edge].source].chooses; }
  bool has_growth() const;
  /// By its name, by `process.name`, or by a label.
  bool is_called(std::uint32_t location, std::string_view name) const;
  /// Those with `accepting` as an attribute or a label.
  std::vector<bool> accepting_locations() const;
  /// The names that a proposition may have.
  std::vector<std::string> propositions() const;
};

/// A location for each process, then the cells of the variables.
using DiscreteState = std::vector<std::int64_t>;

/// The proposition that time has passed since the edge before.
inline constexpr std::string_view time_passed = "dT";

}  // namespace ergon
