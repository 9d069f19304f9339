#include "ergon/formats/temporal/ltl.hpp"

#include <algorithm>

#include "ergon/formats/text/scanner.hpp"
#include "ergon/formats/text/spelling.hpp"

namespace ergon {
namespace {

using Id = Formulas::Id;

constexpr CharacterSet name_characters = CharacterSet::word(".");
constexpr std::size_t max_subformulas = 5'000;

/// From the loosest binding to the tightest: -> and <->, xor, |, &, the binary temporal operators, the unary ones.
class LtlReader {
 public:
  LtlReader(const Source& source, Formulas& formulas, const std::vector<std::string_view>& known)
      : scanner_(source, {.line_ends = true, .hash_comments = false}), f_(formulas), known_(known) {}

  Id read() {
    const Id formula = implication();
    if (!scanner_.at_end()) scanner_.fail_expecting("an operator or the end of the formula");
    return formula;
  }

 private:
  bool accept_any(std::initializer_list<std::string_view> symbols) {
    return std::ranges::any_of(symbols, [&](std::string_view symbol) { return scanner_.accept(symbol); });
  }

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
    while (scanner_.accept_keyword("xor") || scanner_.accept("^")) left = f_.negation(equivalence(left, disjunction()));
    if (accept_any({"<->", "<=>", "↔", "⇔"})) return equivalence(left, nested(&LtlReader::implication));
    if (!accept_any({"->", "=>", "⇒"})) return left;
    left = f_.negation(left);
    return f_.disjunction(left, nested(&LtlReader::implication));
  }

  Id disjunction() {
    Id left = conjunction();
    while (accept_any({"||", "|", "\\/", "∨"})) left = f_.disjunction(left, conjunction());
    return left;
  }

  Id conjunction() {
    Id left = temporal();
    while (accept_any({"&&", "&", "/\\", "∧"})) left = f_.conjunction(left, temporal());
    return left;
  }

  Id temporal() {
    const Id left = unary();
    const char name = scanner_.peek();
    if (name == '\0' || std::string_view("URVWM").find(name) == std::string_view::npos ||
        (word().size() > 1 && is_known(word())))
      return left;
    scanner_.move_to(scanner_.position() + 1);
    const Id right = nested(&LtlReader::temporal);
    if (name == 'U') return f_.until(left, right);
    if (name == 'W') return f_.release(right, f_.disjunction(left, right));
    return name == 'M' ? f_.until(right, f_.conjunction(left, right)) : f_.release(left, right);
  }

  Id unary() {
    const Scanner::Nesting nesting(scanner_);
    if (f_.size() > max_subformulas)
      scanner_.fail("a formula may have at most " + std::to_string(max_subformulas) + " parts");
    if (accept_any({"!", "~", "¬"})) return f_.negation(unary());
    if (accept_any({"[]", "□"}) || accept_operator('G')) return f_.always(unary());
    if (accept_any({"<>", "◇", "◊"}) || accept_operator('F')) return f_.eventually(unary());
    if (scanner_.accept("○") || accept_operator('X')) return f_.next(unary());
    if (scanner_.accept("(")) {
      const Id formula = implication();
      scanner_.expect(")");
      return formula;
    }
    return atom();
  }

  /// A name ends at an operator's symbol, even though that is outside ASCII.
  std::string_view word() const {
    std::string_view text = scanner_.peek_word(name_characters);
    for (const std::string_view symbol : {"∧", "∨", "↔", "⇔", "⇒", "¬", "□", "◇", "◊", "○"})
      text = text.substr(0, text.find(symbol));
    return text;
  }

  bool is_known(std::string_view name) const { return std::ranges::find(known_, name) != known_.end(); }

  /// `GFa` is three tokens, but `Go` is a name if the model has it. So is `F`, unless an operand follows.
  bool accept_operator(char letter) {
    const std::string_view text = word();
    if (!text.starts_with(letter) || equals_ignoring_case(text, "false")) return false;
    const std::size_t operators = std::min(text.size(), text.find_first_not_of("FGX"));
    if (operators < text.size()) {
      if (is_known(text)) return false;
      if (!is_known(text.substr(1)) && !is_known(text.substr(operators)) && operators == 1) return false;
    } else if (is_known(text)) {
      Scanner after = scanner_;
      after.move_to(text.end());
      const std::string_view next = after.peek_word(name_characters);
      const bool is_binary =
          next.size() == 1 && std::string_view("URVWM").find(next) != std::string_view::npos && !is_known(next);
      if (after.at_end() || is_binary || std::string_view(")&|-=^").find(after.peek()) != std::string_view::npos ||
          after.looks_at("<-"))
        return false;
    }
    scanner_.move_to(text.data() + 1);
    return true;
  }

  Id atom() {
    const char* at = scanner_.position();
    const bool quoted = scanner_.peek() == '"';
    const std::string name = quoted ? scanner_.take_quoted() : std::string(word());
    if (!quoted) {
      if (name.empty()) scanner_.fail_expecting("a proposition or '('");
      scanner_.move_to(at + name.size());
      if ((name == "0" || name == "1") && is_known(name))
        scanner_.fail(at, "write \"" + name + "\" in double quotes for the proposition, or 'true' or 'false'");
      if (name == "1" || (equals_ignoring_case(name, "true") && !is_known(name))) return Formulas::truth;
      if (name == "0" || (equals_ignoring_case(name, "false") && !is_known(name))) return Formulas::falsity;
    }
    if (!is_known(name)) scanner_.fail(at, "the model has no proposition " + quote(name) + did_you_mean(name, known_));
    const Id id = f_.atom(name);
    if (f_.propositions().size() > max_propositions)
      scanner_.fail(at, "a formula may have at most " + count_of(max_propositions, "proposition"));
    return id;
  }

  Scanner scanner_;
  Formulas& f_;
  const std::vector<std::string_view>& known_;
};

}  // namespace

Formulas::Id read_ltl(Source& source, Formulas& formulas, const std::vector<std::string_view>& known) {
  source.use_plain_symbols(Signs::arrows);
  return LtlReader(source, formulas, known).read();
}

}  // namespace ergon
