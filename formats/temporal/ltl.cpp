#include "formats/temporal/ltl.hpp"

#include <algorithm>

#include "core/text/spelling.hpp"
#include "formats/temporal/ltl_tokens.hpp"

namespace ergon {
namespace {

using Id = Formulas::Id;
using Operator = LtlTokens::Operator;

constexpr std::size_t max_subformulas = 5'000;
constexpr std::uint32_t max_steps = 254;  // As in Spot.

/// The positions that a bounded operator is about, counted from the current one.
struct Steps {
  std::uint32_t first = 0;
  std::optional<std::uint32_t> last;
};

/// From the loosest binding to the tightest: -> and <->, |, xor, &, the binary temporal operators, the unary ones.
/// Certificates depend on the numbers of the subformulas, and so on the order in which they are built.
class LtlReader {
 public:
  LtlReader(const Source& source, Formulas& formulas, const std::vector<std::string_view>& known)
      : tokens_(source, known), scanner_(tokens_.scanner()), f_(formulas) {}

  Id read() {
    const Id formula = implication();
    if (!scanner_.at_end()) tokens_.fail_expecting("an operator or the end of the formula");
    return formula;
  }

 private:
  Id equivalence(Id a, Id b) {
    const Id both = f_.conjunction(a, b);
    const Id not_a = f_.negation(a);
    return f_.disjunction(both, f_.conjunction(not_a, f_.negation(b)));
  }

  Id nested(Id (LtlReader::*read)()) {
    const Scanner::Nesting nesting(scanner_);
    return (this->*read)();
  }

  Id implication() {
    Id left = disjunction();
    if (tokens_.accept(Operator::equivalence)) return equivalence(left, nested(&LtlReader::implication));
    if (!tokens_.accept(Operator::implication)) return left;
    left = f_.negation(left);
    return f_.disjunction(left, nested(&LtlReader::implication));
  }

  Id disjunction() {
    Id left = exclusive_or();
    while (tokens_.accept(Operator::disjunction)) left = f_.disjunction(left, exclusive_or());
    return left;
  }

  Id exclusive_or() {
    Id left = conjunction();
    while (tokens_.accept(Operator::exclusive_or)) left = f_.negation(equivalence(left, conjunction()));
    return left;
  }

  Id conjunction() {
    Id left = temporal();
    while (tokens_.accept(Operator::conjunction)) left = f_.conjunction(left, temporal());
    return left;
  }

  Id temporal() {
    const Id left = unary();
    const std::optional<char> name = tokens_.accept_binary_letter();
    if (!name) return left;
    const Id right = nested(&LtlReader::temporal);
    if (name == 'U') return f_.until(left, right);
    if (name == 'W') return f_.release(right, f_.disjunction(left, right));
    return name == 'M' ? f_.until(right, f_.conjunction(left, right)) : f_.release(left, right);
  }

  void check_size(const char* at) const {
    if (f_.size() > max_subformulas)
      scanner_.fail(at, "a formula may have at most " + std::to_string(max_subformulas) + " parts");
  }

  Id unary() {
    const Scanner::Nesting nesting(scanner_);
    check_size(scanner_.position());
    if (tokens_.accept(Operator::negation)) return f_.negation(unary());
    if (tokens_.accept(Operator::always)) return f_.always(unary());
    if (tokens_.accept(Operator::eventually)) return f_.eventually(unary());
    if (tokens_.accept(Operator::next)) return f_.next(unary());
    if (const std::optional<char> name = tokens_.accept_unary_letter()) return lettered(*name);
    if (!scanner_.accept("(")) return atom();
    const Id formula = implication();
    if (!scanner_.accept(")")) tokens_.fail_expecting("an operator or ')'");
    return formula;
  }

  /// After `F`, `G` or `X`, which alone may have bounds.
  Id lettered(char name) {
    const char* at = scanner_.position();
    const bool is_bounded = !scanner_.looks_at("[]") && scanner_.accept("[");
    const Steps steps = is_bounded ? bounds(name) : (name == 'X' ? Steps{1, 1} : Steps{});
    const Id operand = unary();
    Id formula = operand;
    if (!steps.last) formula = name == 'F' ? f_.eventually(operand) : f_.always(operand);
    for (std::uint32_t step = steps.first; step < steps.last.value_or(0); ++step)
      formula = name == 'F' ? f_.disjunction(operand, f_.next(formula)) : f_.conjunction(operand, f_.next(formula));
    for (std::uint32_t step = 0; step < steps.first; ++step) formula = f_.next(formula);
    if (is_bounded) check_size(at);
    return formula;
  }

  std::uint32_t step_count() { return scanner_.take_index("a number of steps", max_steps + 1); }

  /// After the `[`. A `!` before the `]` asks that the positions exist, as they do on every infinite run.
  Steps bounds(char name) {
    if (name == 'X' && scanner_.accept("!]")) return {1, 1};
    const std::uint32_t first = step_count();
    Steps steps{first, first};
    if (name != 'X') {
      if (!scanner_.accept(":") && !scanner_.accept("..") && !scanner_.accept(",") && !scanner_.accept("to"))
        scanner_.fail_expecting("':'", std::string("; write ") + name + "[1:3] for a range, or X[2] for one position");
      if (is_digit(scanner_.peek())) {
        const std::uint32_t second = step_count();
        steps = {std::min(first, second), std::max(first, second)};
      } else {
        steps.last.reset();
        if (!scanner_.accept("$")) scanner_.accept("inf");
      }
    }
    if (!scanner_.accept("!]"))
      scanner_.expect("]", name == 'X' ? "after the one number that X takes" : "after the bounds");
    return steps;
  }

  Id atom() {
    const char* at = scanner_.position();
    const LtlTokens::Atom token = tokens_.take_atom();
    if (token.constant.has_value()) return *token.constant ? Formulas::truth : Formulas::falsity;
    const Id id = f_.atom(token.name);
    if (f_.propositions().size() > max_propositions)
      scanner_.fail(at, "a formula may have at most " + count_of(max_propositions, "proposition"));
    return token.is_negated ? f_.negation(id) : id;
  }

  LtlTokens tokens_;
  Scanner& scanner_;
  Formulas& f_;
};

}  // namespace

Formulas::Id read_ltl(Source& source, Formulas& formulas, const std::vector<std::string_view>& known) {
  source.use_plain_symbols(Signs::arrows);
  return LtlReader(source, formulas, known).read();
}

}  // namespace ergon
