#include "formats/timed/expression_reader.hpp"

#include <algorithm>
#include <array>

#include "core/text/spelling.hpp"

namespace ergon {
namespace {

using Kind = Expression::Kind;

constexpr int disjunction_level = 0;
constexpr int comparison_level = 2;
constexpr int sum_level = 3;
constexpr int operand_level = 5;

struct Operator {
  std::string_view symbol;
  int level;
  Kind kind;
  bool swaps = false;
};

constexpr std::array operators{
    Operator{"||", 0, Kind::disjunction},   Operator{"&&", 1, Kind::conjunction}, Operator{"<=", 2, Kind::at_most},
    Operator{">=", 2, Kind::at_most, true}, Operator{"<", 2, Kind::less},         Operator{">", 2, Kind::less, true},
    Operator{"==", 2, Kind::equal},         Operator{"!=", 2, Kind::unequal},     Operator{"+", 3, Kind::sum},
    Operator{"-", 3, Kind::difference},     Operator{"*", 4, Kind::product},      Operator{"/", 4, Kind::quotient},
    Operator{"%", 4, Kind::remainder}};

const Operator* accept_operator(Scanner& scanner, int level) {
  const auto* found = std::ranges::find_if(
      operators, [&](const Operator& op) { return op.level == level && scanner.accept(op.symbol); });
  return found == operators.end() ? nullptr : found;
}

Expression constant(Rational value) { return {Kind::constant, std::move(value)}; }

bool is_comparison(Kind kind) {
  return kind == Kind::less || kind == Kind::at_most || kind == Kind::equal || kind == Kind::unequal;
}

bool is_connective(Kind kind) { return kind == Kind::conjunction || kind == Kind::disjunction; }
bool is_clock(const Expression& expression) { return expression.kind == Kind::clock; }

bool is_clock_difference(const Expression& expression) {
  return expression.kind == Kind::difference && std::ranges::all_of(expression.operands, is_clock);
}

std::vector<Expression> operands_of(const Operator& op, Expression left, Expression right) {
  std::vector<Expression> operands(2);
  operands[op.swaps ? 1 : 0] = std::move(left);
  operands[op.swaps ? 0 : 1] = std::move(right);
  return operands;
}

}  // namespace

void ExpressionReader::read_guard(Guard& guard) {
  do {
    size_ = 0;
    add_conjunct(read_comparison(), guard);
  } while (scanner_.accept("&&"));
  if (scanner_.looks_at("||"))
    scanner_.fail("a guard is a conjunction; put a disjunction of integer conditions in parentheses");
}

void ExpressionReader::add_conjunct(Expression conjunct, Guard& guard) const {
  std::vector<Expression>& sides = conjunct.operands;
  if (conjunct.kind == Kind::conjunction) {
    for (Expression& side : sides) add_conjunct(std::move(side), guard);
    return;
  }
  const auto has_clock = [](const Expression& side) { return is_clock(side) || is_clock_difference(side); };
  if (!is_comparison(conjunct.kind) || std::ranges::none_of(sides, has_clock)) {
    refuse_clock(conjunct);
    guard.conditions.push_back(std::move(conjunct));
    return;
  }
  if (conjunct.kind == Kind::unequal)
    scanner_.fail(text_ + conjunct.place, "a clock can only be compared with '<', '<=', '==', '>=' or '>'");
  const bool upper = has_clock(sides[0]);
  const Expression& clocks = sides[upper ? 0 : 1];
  ClockBound bound{sides[upper ? 1 : 0], upper, conjunct.kind == Kind::less, guard.conditions.size(), clocks};
  if (std::ranges::all_of(sides, is_clock)) {
    bound.minus = std::exchange(bound.bound, constant(0));
  } else if (is_clock_difference(clocks)) {
    bound.clock = clocks.operands[0];
    bound.minus = clocks.operands[1];
  }
  refuse_clock(bound.bound);
  if (conjunct.kind == Kind::equal) guard.bounds.emplace_back(bound).upper = !upper;
  guard.bounds.push_back(std::move(bound));
}

void ExpressionReader::refuse_clock(const Expression& expression) const {
  if (is_clock(expression)) {
    scanner_.fail(text_ + expression.place,
                  "a clock can only be compared with an integer term or another clock, or be set to an integer term; "
                  "a comparison has a clock or a difference of two alone on one side, is a conjunct of a guard or "
                  "invariant, and is not negated");
  }
  for (const Expression& operand : expression.operands) refuse_clock(operand);
}

Expression ExpressionReader::read_condition() {
  size_ = 0;
  const std::size_t at = place();
  Expression condition = read_level(disjunction_level);
  refuse_clock(condition);
  if (condition.kind == Kind::constant) condition.place = at;
  return condition;
}

Expression ExpressionReader::read_term() {
  size_ = 0;
  return as_number(read_level(sum_level));
}

Expression ExpressionReader::read_target() {
  size_ = 0;
  return read_variable();
}

Expression ExpressionReader::as_number(Expression expression) {
  if (is_comparison(expression.kind) || is_connective(expression.kind) || expression.kind == Kind::negation)
    remarks_.beyond_tchecker(text_ + expression.place, "a condition as a number; write '(if C then 1 else 0)'");
  return expression;
}

/// The size limit also limits the depth, which evaluation recurses over.
Expression ExpressionReader::combine(Kind kind, std::vector<Expression> operands, std::size_t at) {
  constexpr std::size_t most_operations = 2000;
  if (++size_ > most_operations)
    scanner_.fail("an expression may have at most " + count_of(most_operations, "operation"));
  if (kind == Kind::disjunction) remarks_.beyond_tchecker(text_ + at, "'||'");
  if (kind == Kind::negation && is_connective(operands.front().kind))
    remarks_.beyond_tchecker(text_ + at, "a negated conjunction");
  if (!is_connective(kind) && kind != Kind::negation) {
    for (std::size_t i = kind == Kind::choice ? 1 : 0; i < operands.size(); ++i)
      operands[i] = as_number(std::move(operands[i]));
  }
  return {kind, 0, 0, std::move(operands), at};
}

Expression ExpressionReader::read_level(int level) {
  if (level == operand_level) return read_operand();
  if (level == comparison_level) return read_comparison();
  Expression left = read_level(level + 1);
  for (std::size_t at = place(); const Operator* op = accept_operator(scanner_, level); at = place()) {
    const char* right = scanner_.position();
    std::vector<Expression> operands = operands_of(*op, std::move(left), read_level(level + 1));
    if (op->kind == Kind::quotient && std::ranges::count(operands, Kind::constant, &Expression::kind) == 2 &&
        operands[1].value != 0 && !(operands[0].value / operands[1].value).is_integer())
      scanner_.warn(right, "this divides integers and drops the remainder; for a fraction of time, use a smaller unit");
    left = combine(op->kind, std::move(operands), at);
  }
  return left;
}

/// A term, `a < b`, or `a < b <= c`, which is a conjunction.
Expression ExpressionReader::read_comparison() {
  Expression left = read_level(sum_level);
  const std::size_t first_at = place();
  const Operator* first = accept_operator(scanner_, comparison_level);
  if (first == nullptr) return left;
  const std::size_t size_before = size_;
  Expression middle = read_level(sum_level);
  const std::size_t second_at = place();
  const Operator* second = accept_operator(scanner_, comparison_level);
  if (second == nullptr) return combine(first->kind, operands_of(*first, std::move(left), std::move(middle)), first_at);
  if (!first->symbol.starts_with('<') || !second->symbol.starts_with('<')) {
    if (!is_clock(middle))
      scanner_.fail(text_ + second_at, "only '<' and '<=' can be chained; join other comparisons with '&&'");
    remarks_.beyond_tchecker(text_ + second_at, "a chain of comparisons other than '<' and '<='");
  }
  size_ += size_ - size_before;
  std::vector<Expression> both;
  both.push_back(combine(first->kind, operands_of(*first, std::move(left), middle), first_at));
  both.push_back(combine(second->kind, operands_of(*second, std::move(middle), read_level(sum_level)), second_at));
  if (const char* third = scanner_.position(); accept_operator(scanner_, comparison_level) != nullptr)
    scanner_.fail(third, "a chain has at most two comparisons; join more with '&&'");
  return combine(Kind::conjunction, std::move(both), second_at);
}

Expression ExpressionReader::read_operand() {
  const Scanner::Nesting nesting(scanner_);
  const std::size_t at = place();
  if (scanner_.accept("!")) return combine(Kind::negation, {read_comparison()}, at);
  if (scanner_.accept("-")) return combine(Kind::difference, {constant(0), read_operand()}, at);
  if (is_digit(scanner_.peek())) return constant(scanner_.take_natural("a constant"));
  if (at_keyword("if")) return read_choice();
  if (!scanner_.accept("(")) return read_variable();
  after_parenthesis_ = scanner_.position();
  Expression inner = read_level(disjunction_level);
  scanner_.expect(")");
  return inner;
}

Expression ExpressionReader::read_choice() {
  const std::size_t at = place();
  if (scanner_.position() != after_parenthesis_)
    remarks_.beyond_tchecker(scanner_.position(), "a conditional term without parentheses around it");
  expect_keyword("if");
  std::vector<Expression> operands;
  operands.push_back(read_level(disjunction_level));
  for (const char* keyword : {"then", "else"}) {
    expect_keyword(keyword);
    operands.push_back(read_level(sum_level));
  }
  return combine(Kind::choice, std::move(operands), at);
}

const VariableScope::Local* ExpressionReader::find_local(std::string_view name) const {
  const auto found = std::ranges::find(scope_.locals, name, &VariableScope::Local::name);
  return found == scope_.locals.end() ? nullptr : &*found;
}

Expression ExpressionReader::read_variable() {
  const std::string_view name = scanner_.peek_word(tchecker_name);
  if (name.empty()) scanner_.fail_expecting("a number or a variable");
  Expression result{Kind::clock, 1, 0, {constant(0)}, place()};
  std::size_t size = 1;
  if (const VariableScope::Local* local = find_local(name)) {
    if (!local->visible)
      scanner_.fail(quote(name) + " is local to a branch that has ended; declare it before the 'if'");
    result.kind = Kind::local;
    result.variable = local->first;
    result.value = size = local->size;
  } else if (const auto variable = scope_.names.find(name)) {
    result.kind = Kind::variable;
    result.variable = *variable;
    size = scope_.variables[*variable].size;
  } else if (const auto clock = scope_.clock_names.find(name)) {
    result.variable = scope_.clocks[*clock].first;
    result.value = size = scope_.clocks[*clock].size;
  } else {
    std::vector<std::string_view> names = all_names(scope_.names);
    std::ranges::copy(all_names(scope_.clock_names), std::back_inserter(names));
    scanner_.fail("unknown variable " + quote(name) + did_you_mean(name, names));
  }
  scanner_.take_word(tchecker_name);
  if (scanner_.accept("[")) {
    result.operands.front() = as_number(read_level(sum_level));
    refuse_clock(result.operands.front());
    scanner_.expect("]");
  } else if (size > 1) {
    scanner_.fail(name.data(),
                  quote(name) + " is an array and needs an index, as in " + quote(std::string(name) + "[0]"));
  }
  return result;
}

bool ExpressionReader::at_keyword(std::string_view keyword) const {
  const std::string_view word = scanner_.peek_word(tchecker_name);
  return word == keyword || (equals_ignoring_case(word, keyword) && !scope_.clock_names.find(word) &&
                             !scope_.names.find(word) && find_local(word) == nullptr);
}

bool ExpressionReader::accept_keyword(std::string_view keyword) {
  if (!at_keyword(keyword)) return false;
  if (const std::string_view word = scanner_.take_word(tchecker_name); word != keyword)
    remarks_.beyond_tchecker(word.data(), "a keyword with capitals");
  return true;
}

void ExpressionReader::expect_keyword(std::string_view keyword) {
  if (!accept_keyword(keyword)) scanner_.fail_expecting(quote(keyword));
}

}  // namespace ergon
