#include "formats/timed/statement_reader.hpp"

#include <algorithm>
#include <array>

#include "core/text/spelling.hpp"
#include "models/timed/timed_interpreter.hpp"

namespace ergon {
namespace {

using StatementKind = Statement::Kind;

constexpr std::array<std::string_view, 8> statement_keywords{"if",    "then", "else",  "end",
                                                             "while", "do",   "local", "nop"};

/// The clock that the term is, or that is added in it once. Null if there is none.
const Expression* added_clock(const Expression& term, std::vector<const Expression*>& others) {
  if (term.kind != Expression::Kind::sum) return term.kind == Expression::Kind::clock ? &term : nullptr;
  const bool second = term.operands[1].kind == Expression::Kind::clock;
  others.push_back(&term.operands[second ? 0 : 1]);
  return second ? &term.operands[1] : added_clock(term.operands[0], others);
}

/// Takes the clock out of a term that adds it once. Its index is still checked.
void drop_clock(Expression& term) {
  if (term.kind == Expression::Kind::clock) {
    term = {Expression::Kind::difference, 0, 0, {term, term}, term.place};
    return;
  }
  for (Expression& operand : term.operands) drop_clock(operand);
}

bool is_same_clock(const Expression& a, const Expression& b) {
  const std::optional<Rational> index = constant_value(a.operands.front());
  return a.variable == b.variable && (a.value == 1 || (index && index == constant_value(b.operands.front())));
}

class StatementReader {
 public:
  StatementReader(const Source& source, Scanner& scanner, VariableScope scope, Remarks& remarks)
      : scanner_(scanner),
        scope_(std::move(scope)),
        remarks_(remarks),
        expressions_(source, scanner, scope_, remarks) {}

  std::vector<Statement> read_block() {
    const Scanner::Nesting nesting(scanner_);
    const std::size_t outer = scope_.locals.size();
    std::vector<Statement> block;
    do {
      if (at_block_end() || scanner_.peek() == ';') {
        remarks_.beyond_tchecker(scanner_.position(), "an empty statement; write 'nop'");
      } else if (!expressions_.accept_keyword("nop")) {
        block.push_back(read_statement());
      }
    } while (scanner_.accept(";") && !at_block_end());
    for (std::size_t i = outer; i < scope_.locals.size(); ++i) scope_.locals[i].visible = false;
    return block;
  }

 private:
  bool at_block_end() const {
    return scanner_.peek() == ':' || scanner_.peek() == '}' || expressions_.at_keyword("end") ||
           expressions_.at_keyword("else");
  }

  Statement read_statement() {
    if (expressions_.accept_keyword("if")) return read_branch();
    if (expressions_.accept_keyword("while")) return read_loop();
    if (expressions_.accept_keyword("local")) return read_local();
    return read_assignment();
  }

  Statement read_branch() {
    Statement branch{StatementKind::branch, expressions_.read_condition()};
    expressions_.expect_keyword("then");
    branch.then = read_block();
    if (expressions_.accept_keyword("else")) branch.otherwise = read_block();
    expressions_.expect_keyword("end");
    return branch;
  }

  Statement read_loop() {
    Statement loop{StatementKind::loop, expressions_.read_condition()};
    expressions_.expect_keyword("do");
    const std::size_t outer = scope_.locals.size();
    loop.then = read_block();
    scope_.locals.resize(outer);
    expressions_.expect_keyword("end");
    return loop;
  }

  Statement read_local() {
    const std::string_view name = scanner_.peek_word(tchecker_name);
    if (name.empty() || is_digit(name.front()) ||
        std::ranges::find(statement_keywords, name) != statement_keywords.end())
      scanner_.fail_expecting("the name of a local variable");
    if (scope_.names.find(name) || std::ranges::count(scope_.locals, name, &VariableScope::Local::name) > 0)
      scanner_.fail("a variable has the name " + quote(name) + " already");
    const std::size_t place = expressions_.place();
    const std::size_t first = scope_.locals.empty() ? 0 : scope_.locals.back().first + scope_.locals.back().size;
    scanner_.take_word(tchecker_name);
    Expression value{Expression::Kind::constant, 0};
    std::optional<Rational> size = 1;
    if (scanner_.accept("=")) {
      value = expressions_.read_term();
      expressions_.refuse_clock(value);
    } else if (scanner_.accept("[")) {
      size = constant_value(expressions_.read_term());
      scanner_.expect("]");
    }
    if (!size || *size < 1 || *size > max_cells - first) {
      scanner_.fail(name.data(), "the size of a local is a constant of at least 1, and all together are at most " +
                                     std::to_string(max_cells));
    }
    scope_.locals.push_back({name, first, static_cast<std::size_t>(size->to_int64().value())});
    return {StatementKind::declare, {Expression::Kind::local, *size, first, {}, place}, std::move(value)};
  }

  Statement read_assignment() {
    if (scanner_.peek_word(tchecker_name).empty()) scanner_.fail_expecting("a statement");
    const char* start = scanner_.position();
    Statement statement{StatementKind::assign, expressions_.read_target()};
    if (scanner_.looks_at("==")) scanner_.fail("'==' compares; an assignment has '='");
    scanner_.expect("=");
    statement.value = expressions_.read_term();
    if (statement.target.kind == Expression::Kind::clock) {
      std::vector<const Expression*> amounts;
      if (const Expression* added = added_clock(statement.value, amounts)) {
        if (!is_same_clock(*added, statement.target))
          scanner_.fail(start, "setting a clock from another is not supported; it can only be set to an integer term");
        for (const Expression* amount : amounts) expressions_.refuse_clock(*amount);
        statement.kind = StatementKind::advance_clock;
        drop_clock(statement.value);
        return statement;
      }
      statement.kind = StatementKind::set_clock;
    }
    expressions_.refuse_clock(statement.value);
    return statement;
  }

  Scanner& scanner_;
  VariableScope scope_;
  Remarks& remarks_;
  ExpressionReader expressions_;
};

}  // namespace

std::vector<Statement> read_statements(const Source& source, Scanner& scanner, const VariableScope& scope,
                                       Remarks& remarks) {
  return StatementReader(source, scanner, scope, remarks).read_block();
}

}  // namespace ergon
