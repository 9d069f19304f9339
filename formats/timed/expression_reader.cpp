#include "ergon/formats/timed/expression_reader.hpp"

#include <algorithm>
#include <array>

#include "ergon/formats/text/spelling.hpp"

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

}  // namespace

/// Whether the clock occurs in the conjunct that begins here.
bool ExpressionReader::mentions_clock() const {
  Scanner ahead = scanner_;
  for (int depth = 0; !ahead.at_line_end() && ahead.peek() != ':' && ahead.peek() != '}';) {
    if (depth == 0 && (ahead.looks_at("&&") || ahead.peek() == ')')) break;
    depth += ahead.peek() == '(' ? 1 : (ahead.peek() == ')' ? -1 : 0);
    const std::string_view word = ahead.take_word(tchecker_name);
    if (!word.empty() && word == clock_) return true;
    if (word.empty()) ahead.move_to(ahead.position() + 1);
  }
  return false;
}

/// Whether a parenthesis here holds conjuncts, and is not the first operand of a comparison with the clock.
bool ExpressionReader::at_group() const {
  Scanner ahead = scanner_;
  if (!ahead.accept("(")) return false;
  for (int depth = 1; depth > 0 && !ahead.at_line_end(); ahead.move_to(ahead.position() + 1)) {
    depth += ahead.peek() == '(' ? 1 : (ahead.peek() == ')' ? -1 : 0);
  }
  return std::string_view("<>=+-*/%").find(ahead.peek()) == std::string_view::npos;
}

void ExpressionReader::read_guard(Guard& guard) {
  const Scanner::Nesting nesting(scanner_);
  do {
    if (!mentions_clock()) {
      guard.conditions.push_back(read_level(comparison_level));
    } else if (at_group()) {
      scanner_.expect("(");
      read_guard(guard);
      scanner_.expect(")");
    } else {
      read_clock_bound(guard);
    }
  } while (scanner_.accept("&&"));
  if (scanner_.looks_at("||"))
    scanner_.fail("a guard is a conjunction; put a disjunction of integer conditions in parentheses");
}

/// `x <= e`, `e <= x`, or `e <= x <= f`.
void ExpressionReader::read_clock_bound(Guard& guard) {
  const auto add = [&](const Operator* op, Expression bound, bool clock_first) {
    if (op == nullptr || op->kind == Kind::unequal)
      scanner_.fail("the clock can only be compared with '<', '<=', '==', '>=' or '>'");
    if (op->kind == Kind::equal) guard.bounds.push_back({bound, !clock_first, false});
    guard.bounds.push_back({std::move(bound), clock_first != op->swaps, op->kind == Kind::less});
  };
  const bool clock_first = at_clock();
  if (!clock_first) {
    Expression bound = read_level(sum_level);
    add(accept_operator(scanner_, comparison_level), std::move(bound), false);
    if (!at_clock()) scanner_.fail_expecting("the clock alone on one side of the comparison");
  }
  scanner_.take_word(tchecker_name);
  const Operator* op = accept_operator(scanner_, comparison_level);
  if (op != nullptr || clock_first) add(op, op == nullptr ? Expression{} : read_level(sum_level), true);
}

/// The size limit also limits the depth, which evaluation recurses over.
Expression ExpressionReader::combine(Kind kind, std::vector<Expression> operands) {
  constexpr std::size_t most_operations = 2000;
  if (++size_ > most_operations)
    scanner_.fail("an attribute may have at most " + count_of(most_operations, "operation"));
  return {kind, 0, 0, std::move(operands)};
}

Expression ExpressionReader::read_level(int level) {
  if (level == operand_level) return read_operand();
  Expression left = read_level(level + 1);
  for (bool first = true; const Operator* op = accept_operator(scanner_, level); first = false) {
    if (level == comparison_level && !first) scanner_.fail("write a chain of comparisons of integers with '&&'");
    std::vector<Expression> operands(2);
    operands[op->swaps ? 1 : 0] = std::move(left);
    const char* at = scanner_.position();
    operands[op->swaps ? 0 : 1] = read_level(level + 1);
    if (op->kind == Kind::quotient && std::ranges::count(operands, Kind::constant, &Expression::kind) == 2 &&
        operands[1].value != 0 && !(operands[0].value / operands[1].value).is_integer())
      scanner_.warn(at, "this divides integers and drops the remainder; for a fraction of time, use a smaller unit");
    left = combine(op->kind, std::move(operands));
  }
  return left;
}

Expression ExpressionReader::read_operand() {
  const Scanner::Nesting nesting(scanner_);
  if (scanner_.accept("!")) return combine(Kind::negation, {read_level(comparison_level)});
  if (scanner_.accept("-")) return combine(Kind::difference, {constant(0), read_operand()});
  if (is_digit(scanner_.peek())) return constant(scanner_.take_natural("a constant"));
  if (scanner_.accept("(")) {
    Expression inner = read_level(disjunction_level);
    scanner_.expect(")");
    return inner;
  }
  if (!scanner_.accept_keyword("if", tchecker_name)) return read_variable();
  std::vector<Expression> operands{read_level(disjunction_level)};
  for (const char* keyword : {"then", "else"}) {
    if (!scanner_.accept_keyword(keyword, tchecker_name)) scanner_.fail_expecting(quote(keyword));
    operands.push_back(read_level(sum_level));
  }
  return combine(Kind::choice, std::move(operands));
}

Expression ExpressionReader::read_variable() {
  if (at_clock())
    scanner_.fail("the clock can only be compared with an integer expression, in a conjunction, or be set to one");
  const std::string_view name = scanner_.peek_word(tchecker_name);
  if (name.empty()) scanner_.fail_expecting("a number or a variable");
  const auto variable = variables_.find(name);
  if (!variable) scanner_.fail("unknown variable " + quote(name) + did_you_mean(name, all_names(variables_)));
  scanner_.take_word(tchecker_name);
  Expression result{Kind::variable, 0, *variable, {constant(0)}};
  if (scanner_.accept("[")) {
    result.operands.front() = read_level(sum_level);
    scanner_.expect("]");
  }
  return result;
}

std::vector<Statement> ExpressionReader::read_statements() {
  const Scanner::Nesting nesting(scanner_);
  const auto keyword = [&](std::string_view word) { return scanner_.accept_keyword(word, tchecker_name); };
  std::vector<Statement> statements;
  do {
    const std::string word = lower_case(scanner_.peek_word(tchecker_name));
    if (word == "while" || word == "local") scanner_.fail(quote(word) + " statements are not supported");
    if (word.empty() || word == "end" || word == "else" || keyword("nop")) continue;
    if (keyword("if")) {
      Statement branch{Statement::Kind::branch, read_level(disjunction_level)};
      if (!keyword("then")) scanner_.fail_expecting("'then'");
      branch.then = read_statements();
      if (keyword("else")) branch.otherwise = read_statements();
      if (!keyword("end")) scanner_.fail_expecting("'end'");
      statements.push_back(std::move(branch));
      continue;
    }
    const bool sets_clock = at_clock() && !scanner_.take_word(tchecker_name).empty();
    Expression target = sets_clock ? Expression{} : read_variable();
    scanner_.expect("=");
    statements.push_back(
        {sets_clock ? Statement::Kind::set_clock : Statement::Kind::assign, std::move(target), read_level(sum_level)});
  } while (scanner_.accept(";"));
  return statements;
}

}  // namespace ergon
