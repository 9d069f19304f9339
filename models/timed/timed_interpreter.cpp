#include "models/timed/timed_interpreter.hpp"

#include <algorithm>

#include "core/budget.hpp"

namespace ergon {
namespace {

using Kind = Expression::Kind;

/// Division rounds towards zero, as in C.
Rational combine(Kind kind, const Rational& a, const Rational& b) {
  const auto quotient = [&] { return (a / b).sign() * floor(abs(a / b)); };
  const auto truth = [](bool holds) { return Rational(holds ? 1 : 0); };
  switch (kind) {
    case Kind::sum: return a + b;
    case Kind::difference: return a - b;
    case Kind::product: return a * b;
    case Kind::quotient: return quotient();
    case Kind::remainder: return a - quotient() * b;
    case Kind::less: return truth(a < b);
    case Kind::at_most: return truth(a <= b);
    case Kind::equal: return truth(a == b);
    case Kind::unequal: return truth(a != b);
    default: return truth(b != 0);
  }
}

bool reads_state(const Expression& expression) {
  return expression.kind == Kind::variable || expression.kind == Kind::local || expression.kind == Kind::clock ||
         std::ranges::any_of(expression.operands, reads_state);
}

class Evaluator {
 public:
  Evaluator(const TimedNetwork& network, const DiscreteState& state, const std::vector<std::int64_t>& locals)
      : network_(network), state_(state), locals_(locals) {}

  Rational value(const Expression& expression) const {
    switch (expression.kind) {
      case Kind::constant: return expression.value;
      case Kind::variable: return state_[cell(expression)];
      case Kind::local: return locals_[cell(expression)];
      case Kind::clock: return expression.variable + index(expression, expression.value);
      default: break;
    }
    const Rational first = value(expression.operands[0]);
    if (expression.kind == Kind::negation) return first == 0 ? 1 : 0;
    if (expression.kind == Kind::choice) return value(expression.operands[first != 0 ? 1 : 2]);
    if (expression.kind == (first == 0 ? Kind::conjunction : Kind::disjunction)) return first == 0 ? 0 : 1;
    const Rational second = value(expression.operands[1]);
    if ((expression.kind == Kind::quotient || expression.kind == Kind::remainder) && second == 0)
      fail(expression, "this divides by zero; test the divisor first");
    return combine(expression.kind, first, second);
  }

  /// Among the locals, or in the state.
  std::size_t cell(const Expression& variable) const {
    if (variable.kind == Kind::local) return variable.variable + index(variable, variable.value);
    const TimedNetwork::Variable& declared = network_.variables[variable.variable];
    return network_.processes.size() + declared.first + index(variable, declared.size);
  }

  [[noreturn]] void fail(const Expression& at, const std::string& message) const {
    throw InputError(network_.origin(at.place), message);
  }

 private:
  std::size_t index(const Expression& array, const Rational& size) const {
    const Rational at = value(array.operands.front());
    if (at < 0 || at >= size)
      fail(array,
           "the index " + to_string(at) + " is outside this array, whose indices are 0 to " + to_string(size - 1));
    return static_cast<std::size_t>(at.to_int64().value());
  }

  const TimedNetwork& network_;
  const DiscreteState& state_;
  const std::vector<std::int64_t>& locals_;
};

class Execution {
 public:
  Execution(const TimedNetwork& network, DiscreteState& state, ClockUpdates& clocks)
      : network_(network), state_(state), clocks_(clocks), evaluator_(network, state, locals_) {}

  bool run(const std::vector<Statement>& statements) {
    return std::ranges::all_of(statements, [&](const Statement& statement) { return step(statement); });
  }

 private:
  bool step(const Statement& statement) {
    ++work_;
    switch (statement.kind) {
      case Statement::Kind::assign: return assign(statement);
      case Statement::Kind::branch:
        return run(evaluator_.value(statement.target) != 0 ? statement.then : statement.otherwise);
      case Statement::Kind::loop: return loop(statement);
      case Statement::Kind::declare: declare(statement); return true;
      default: set_clock(statement); return true;
    }
  }

  bool loop(const Statement& statement) {
    constexpr std::size_t most_work = 5'000'000;
    while (evaluator_.value(statement.target) != 0) {
      if (++work_ > most_work) {
        throw LimitReached(network_.origin(statement.target.place)
                               .describe("this loop has not ended after " + std::to_string(most_work) + " steps"));
      }
      if (!run(statement.then)) return false;
    }
    return true;
  }

  std::int64_t local_value(const Statement& statement) const {
    const std::optional<std::int64_t> value = evaluator_.value(statement.value).to_int64();
    if (!value) evaluator_.fail(statement.target, "this local variable overflows; its magnitude must stay below 2^63");
    return *value;
  }

  void declare(const Statement& statement) {
    const std::int64_t value = local_value(statement);
    const auto size = static_cast<std::size_t>(statement.target.value.to_int64().value());
    work_ += size;
    locals_.resize(statement.target.variable);
    locals_.insert(locals_.end(), size, value);
  }

  bool assign(const Statement& statement) {
    const std::size_t at = evaluator_.cell(statement.target);
    if (statement.target.kind == Kind::local) {
      locals_[at] = local_value(statement);
      return true;
    }
    const TimedNetwork::Variable& variable = network_.variables[statement.target.variable];
    const Rational value = evaluator_.value(statement.value);
    if (value < variable.least || value > variable.most) return false;
    state_[at] = value.to_int64().value();
    return true;
  }

  void set_clock(const Statement& statement) {
    std::optional<Rational>& clock =
        clocks_[static_cast<std::size_t>(evaluator_.value(statement.target).to_int64().value())];
    const Rational value = evaluator_.value(statement.value);
    const bool advances = statement.kind == Statement::Kind::advance_clock;
    if (value < 0) {
      evaluator_.fail(statement.target, (advances ? "this advances the clock by " : "this sets the clock to ") +
                                            to_string(value) + "; the amount must be at least 0");
    }
    if (!advances || clock) {
      clock = (advances ? *clock : Rational()) + value;
    } else if (value != 0) {
      evaluator_.fail(statement.target,
                      "adding to a running clock is not supported: the reduction to energy automata needs the value "
                      "that the clock is set to");
    }
  }

  const TimedNetwork& network_;
  DiscreteState& state_;
  ClockUpdates& clocks_;
  std::vector<std::int64_t> locals_;
  Evaluator evaluator_;
  std::size_t work_ = 0;
};

}  // namespace

Rational evaluate(const TimedNetwork& network, const Expression& expression, const DiscreteState& state) {
  return Evaluator(network, state, {}).value(expression);
}

std::optional<Rational> constant_value(const Expression& expression) {
  if (reads_state(expression)) return std::nullopt;
  try {
    return evaluate({}, expression, {});
  } catch (const InputError&) {
    return std::nullopt;
  }
}

bool execute(const TimedNetwork& network, const std::vector<Statement>& statements, DiscreteState& state,
             ClockUpdates& clocks) {
  return Execution(network, state, clocks).run(statements);
}

}  // namespace ergon
