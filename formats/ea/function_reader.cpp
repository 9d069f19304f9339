#include "formats/ea/function_reader.hpp"

#include <algorithm>

#include "core/text/spelling.hpp"
#include "formats/ea/spline.hpp"
#include "formats/text/decode.hpp"
#include "models/function/definition.hpp"

namespace ergon {
namespace {

enum class Relation { less, at_most, equal, at_least, greater };

Relation mirrored(Relation relation) { return static_cast<Relation>(4 - static_cast<int>(relation)); }

class FunctionReader {
 public:
  FunctionReader(Scanner& scanner, const std::vector<std::string>& variables, std::size_t own)
      : scanner_(scanner), variables_(variables), variable_(variables[own]) {}

  Function read(Constants constants) {
    const char* start = scanner_.position();
    std::vector<WrittenClause> clauses;
    for (bool is_covered = false; clauses.empty() || scanner_.accept("|");) {
      if (is_covered)
        scanner_.warn(scanner_.position(), "this piece never applies, since the one before has no condition");
      is_covered = add_clause(clauses);
    }
    try {
      Function f(clauses);
      if (constants == Constants::ambiguous && !values_use_variable_ && f.is_flat()) refuse_constant(start, clauses);
      return f;
    } catch (const InvalidFunction& fault) {
      if (constants == Constants::ambiguous && !values_use_variable_ && clauses.front().value)
        refuse_constant(start, clauses);
      scanner_.fail(start, fault.what());
    }
  }

  Rational constant(const std::string& hint) {
    const char* start = scanner_.position();
    const Spline value = sum();
    if (!value.is_constant()) scanner_.fail(start, "expected a number" + hint);
    return value.first().coefficient(0);
  }

  Real bound() {
    if (!scanner_.accept_keyword("root")) return constant(condition_hint());
    scanner_.expect("(");
    const std::vector<std::string> x{"x"};
    const Spline polynomial = FunctionReader(scanner_, x, 0).sum();
    if (!polynomial.later().empty()) scanner_.fail("a root is that of a polynomial, without min or max");
    const std::vector<Real> roots = Real::roots(polynomial.first());
    scanner_.expect(",", "and the number of the root");
    const char* at = scanner_.position();
    const std::uint32_t number = scanner_.take_index("the number of the root");
    if (number < 1 || number > roots.size())
      scanner_.fail(at, "roots count from 1, and this polynomial has " + count_of(roots.size(), "real root"));
    scanner_.expect(")");
    return roots[number - 1];
  }

 private:
  /// `5 if x >= 3` could add 5 or set the energy to 5.
  [[noreturn]] void refuse_constant(const char* start, const std::vector<WrittenClause>& clauses) const {
    const Polynomial value = clauses.front().value.value_or(PolynomialCurve{}).p;
    std::string_view text(start, scanner_.position());
    text = text.substr(0, text.find('#'));
    while (text.ends_with(' ')) text.remove_suffix(1);
    scanner_.fail(start, "no value here uses " + quote(variable_) + "; to add a constant, write " +
                             quote(to_string(value + Polynomial::variable(), variable_)) + ", and to set the energy, " +
                             quote(variable_ + " := " + std::string(text)));
  }

  /// One for each polynomial of the value. Returns whether there is no condition.
  bool add_clause(std::vector<WrittenClause>& clauses) {
    std::optional<Spline> value;
    const bool approached = !at_variable() && scanner_.accept_keyword("below");
    if (approached) {
      value.emplace(Polynomial::constant(constant(" after 'below'")));
    } else if (!accept_infinity()) {
      met_variable_ = false;
      value = sum();
      values_use_variable_ = values_use_variable_ || met_variable_;
    }
    WrittenClause whole;
    if (scanner_.accept_keyword("if")) {
      do {
        condition(whole);
      } while (scanner_.accept_keyword("and") || scanner_.accept("&&"));
    }
    clauses.push_back(whole);
    if (value) {
      clauses.back().value = PolynomialCurve{value->first(), approached};
      for (const auto& [from, polynomial] : value->later()) {
        clauses.back().end = std::min(whole.end, RealThreshold::at_least(from));
        clauses.emplace_back(PolynomialCurve{polynomial}, std::max(whole.from, RealThreshold::at_least(from)),
                             whole.end);
      }
    }
    return whole.from == RealThreshold::always() && whole.end.is_never();
  }

  bool accept_infinity() {
    const char* start = scanner_.position();
    scanner_.accept("+");
    if (scanner_.accept_keyword("inf") || scanner_.accept_keyword("infinity")) return true;
    scanner_.move_to(start);
    return false;
  }

  /// What stands before the variable. Every energy is below `inf`.
  void read_left_side(WrittenClause& clause) {
    const char* start = scanner_.position();
    if (accept_infinity() && expect_relation() > Relation::equal) return;
    scanner_.move_to(start);
    const Real left = bound();
    restrict(clause, mirrored(expect_relation()), left);
  }

  /// What follows the variable and a relation.
  void read_right_side(WrittenClause& clause, Relation relation) {
    if (relation >= Relation::equal || !accept_infinity()) restrict(clause, relation, bound());
  }

  void condition(WrittenClause& clause) {
    if (!accept_variable()) {
      read_left_side(clause);
      if (!accept_variable()) scanner_.fail_expecting(quote(variable_), condition_hint());
      if (const auto relation = accept_relation()) read_right_side(clause, *relation);
      return;
    }
    read_right_side(clause, expect_relation());
  }

  static void restrict(WrittenClause& clause, Relation relation, const Real& bound) {
    if (relation >= Relation::equal)
      clause.from = std::max(clause.from, RealThreshold(bound, relation == Relation::greater));
    if (relation <= Relation::equal)
      clause.end = std::min(clause.end, RealThreshold(bound, relation != Relation::less));
  }

  std::string condition_hint() const {
    return "; a condition looks like '" + variable_ + " >= 2', '" + variable_ + " = 3' or '2 < " + variable_ +
           " <= 4.5'";
  }

  std::optional<Relation> accept_relation() {
    if (scanner_.looks_at("=>") || scanner_.looks_at("=<")) scanner_.fail("write '>=' or '<='");
    if (scanner_.accept("<=")) return Relation::at_most;
    if (scanner_.accept(">=")) return Relation::at_least;
    if (scanner_.accept("<")) return Relation::less;
    if (scanner_.accept(">")) return Relation::greater;
    if (scanner_.accept("==") || scanner_.accept("=")) return Relation::equal;
    return std::nullopt;
  }

  Relation expect_relation() {
    const auto relation = accept_relation();
    if (!relation) scanner_.fail_expecting("a comparison", condition_hint());
    return *relation;
  }

  /// A lone variable may be written in either case.
  bool at_variable() const {
    const std::string_view word = scanner_.peek_word();
    return word == variable_ || (variables_.size() == 1 && equals_ignoring_case(word, variable_));
  }

  bool accept_variable() { return at_variable() && !scanner_.take_word().empty(); }

  Spline sum() {
    Spline value = product();
    while (!scanner_.looks_at("->")) {
      if (scanner_.accept("+")) {
        value = Spline::combine(std::move(value), product(), std::plus{});
      } else if (scanner_.accept("-")) {
        value = Spline::combine(std::move(value), product(), std::minus{});
      } else {
        break;
      }
    }
    return value;
  }

  Spline product() {
    Spline value = signed_power();
    while (true) {
      const char* at = scanner_.position();
      if (scanner_.accept("/")) {
        const Spline divisor = signed_power();
        if (!divisor.is_constant()) scanner_.fail(at, "only a number can divide");
        if (divisor.first().coefficient(0) == 0) scanner_.fail(at, "division by zero");
        value = multiply(std::move(value), number(1 / divisor.first().coefficient(0)), at);
      } else if (scanner_.accept("*") || scanner_.peek() == '(' || at_variable() || at_extreme()) {
        value = multiply(std::move(value), signed_power(), at);
      } else {
        refuse_stray_word();
        return value;
      }
    }
  }

  Spline signed_power() {
    const Scanner::Nesting nesting(scanner_);
    if (scanner_.accept("-")) return Spline::combine(number(0), signed_power(), std::minus{});
    if (scanner_.accept("+")) return signed_power();
    Spline base = atom();
    const char* at = scanner_.position();
    if (!scanner_.accept("^") && !scanner_.accept("**")) return base;
    Spline value = number(1);
    for (std::uint32_t exponent = scanner_.take_index("an exponent"); exponent > 0; exponent /= 2) {
      if (exponent % 2 == 1) value = multiply(std::move(value), base, at);
      if (exponent > 1) base = multiply(base, base, at);
    }
    return value;
  }

  static Spline number(Rational value) { return Spline(Polynomial::constant(std::move(value))); }

  Spline atom() {
    if (scanner_.accept("(")) {
      Spline value = sum();
      scanner_.refuse_decimal_comma();
      scanner_.expect(")");
      return value;
    }
    if (is_digit(scanner_.peek()) || scanner_.peek() == '.')
      return number(scanner_.take_decimal(has_variable_e(variables_)));
    if (accept_variable()) {
      met_variable_ = true;
      return Spline(Polynomial::variable());
    }
    if (at_extreme()) return extreme();
    refuse_stray_word();
    scanner_.fail_expecting("a number, " + quote(variable_) + " or '('");
  }

  bool at_extreme() const {
    const std::string_view word = scanner_.peek_word();
    return equals_ignoring_case(word, "min") || equals_ignoring_case(word, "max");
  }

  /// `min(x + 0,5, 9)` has three arguments, and most likely was not meant to.
  Spline extreme() {
    const bool is_maximum = equals_ignoring_case(scanner_.take_word(), "max");
    scanner_.expect("(", "after 'min' or 'max'");
    Spline value = sum();
    const char* first_comma = scanner_.position();
    scanner_.expect(",", "and a second argument");
    value = Spline::extreme(value, sum(), is_maximum);
    while (scanner_.peek() == ',') {
      const char* here = scanner_.position();
      for (const char* comma : {first_comma, here}) {
        scanner_.move_to(comma);
        scanner_.refuse_decimal_comma();
      }
      scanner_.accept(",");
      value = Spline::extreme(value, sum(), is_maximum);
    }
    scanner_.expect(")");
    return value;
  }

  void refuse_stray_word() const {
    const std::string_view word = scanner_.peek_word();
    if (word.empty() || equals_ignoring_case(word, "if") || equals_ignoring_case(word, "and")) return;
    if (is_digit(word.front())) scanner_.fail_expecting("an operator", "; a number has no spaces in it");
    if (equals_ignoring_case(word, "inf"))
      scanner_.fail("'inf' is a whole piece, as in 'inf if " + variable_ + " > 2'");
    if (std::ranges::find(variables_, word) != variables_.end()) {
      scanner_.fail("the function of " + quote(variable_) + " may use that variable alone, not " + quote(word));
    }
    const std::string near =
        word.size() > 1 && is_ascii(word) && *word.end() != '(' ? did_you_mean(word, {variable_, "inf", "if"}) : "";
    scanner_.fail("unknown name " + quote(word) + ": the variable here is " + quote(variable_) + near);
  }

  Spline multiply(Spline a, const Spline& b, const char* at) const {
    return Spline::combine(std::move(a), b,
                           [&](const Polynomial& p, const Polynomial& q) { return multiply(p, q, at); });
  }

  Polynomial multiply(const Polynomial& p, const Polynomial& q, const char* at) const {
    constexpr std::size_t bits_per_digit = 4;
    if (p.degree() + q.degree() > max_degree) {
      scanner_.fail(at, "a polynomial may have degree at most " + std::to_string(max_degree));
    }
    Polynomial product = p * q;
    if (std::ranges::any_of(product.coefficients(),
                            [](const Rational& c) { return c.bits() > bits_per_digit * max_digits; })) {
      scanner_.fail(at, too_many_digits());
    }
    return product;
  }

  Scanner& scanner_;
  const std::vector<std::string>& variables_;
  const std::string& variable_;
  bool met_variable_ = false;
  bool values_use_variable_ = false;
};

}  // namespace

bool has_variable_e(const std::vector<std::string>& variables) {
  return std::ranges::any_of(variables, [](const std::string& name) { return name == "e" || name == "E"; });
}

Function read_function(Scanner& scanner, const std::vector<std::string>& variables, std::size_t own,
                       Constants constants) {
  return FunctionReader(scanner, variables, own).read(constants);
}

Rational read_constant(Scanner& scanner, const std::vector<std::string>& variables) {
  return FunctionReader(scanner, variables, 0).constant("; give a function as in 'x := 2x'");
}

Real read_real(Scanner& scanner, const std::vector<std::string>& variables) {
  return FunctionReader(scanner, variables, 0).bound();
}

}  // namespace ergon
