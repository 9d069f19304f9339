#include <algorithm>
#include <array>

#include "core/text/spelling.hpp"
#include "formats/nets/enabling.hpp"
#include "formats/nets/formula.hpp"
#include "formats/nets/lola_comments.hpp"

namespace ergon {
namespace {

using Kind = NetFormula::Kind;

NetFormula wrap(Kind kind, const char* at, NetFormula part) {
  NetFormula result{kind, at, {}, {}};
  result.parts.push_back(std::move(part));
  return result;
}

NetFormula negated(NetFormula part) {
  const char* at = part.at;
  return wrap(Kind::negation, at, std::move(part));
}

NetFormula formula_of(const Condition& condition, const char* at) {
  if (condition.kind == Condition::Kind::at_least)
    return {Kind::at_least_zero, at, {}, {condition.weights, -condition.least}};
  NetFormula result{condition.kind == Condition::Kind::all ? Kind::all : Kind::any, at, {}, {}};
  for (const Condition& part : condition.parts) result.parts.push_back(formula_of(part, at));
  return result;
}

struct Operator {
  std::string_view word;
  std::string_view letters;  ///< With `N` for a negation.
  bool binds_loosely = false;
};

constexpr auto operators = std::to_array<Operator>({{"EF", "EF"},
                                                    {"AG", "AG"},
                                                    {"EXPATH", "E"},
                                                    {"ALLPATH", "A"},
                                                    {"EVENTUALLY", "F"},
                                                    {"ALWAYS", "G"},
                                                    {"GLOBALLY", "G"},
                                                    {"NEXTSTATE", "X"},
                                                    {"REACHABLE", "EF", true},
                                                    {"INVARIANT", "AG", true},
                                                    {"IMPOSSIBLE", "AGN", true}});

/// From loose to tight, LoLA has REACHABLE and its like, `<->`, `->`, OR and XOR, AND, NOT, and then EF and its like.
/// The signs `,`, `&` and `|` are not LoLA's, and EF reaches over them.
class FormulaReader {
 public:
  FormulaReader(const Source& source, const NetFile& file) : terms_(source, file), scanner_(terms_.scanner()) {}

  NetFormula read() {
    const char* start = scanner_.position();
    const bool has_heading = prefix("FORMULA");
    NetFormula result = formula();
    const bool has_semicolon = scanner_.accept(";");
    if (scanner_.peek() == ':') scanner_.fail("a second formula starts here; ask one at a time");
    if (!scanner_.at_end()) scanner_.fail_expecting("',', 'AND', 'OR' or the end");
    if (has_temporal_ || has_heading || (has_semicolon && !has_signs_)) return result;
    if (has_words_ && !has_signs_) {
      scanner_.warn(start,
                    "this is read as 'EF (...)'; LoLA would ask about the initial marking only, as it has no 'EF'");
    }
    return wrap(Kind::some_path, start, wrap(Kind::eventually, start, std::move(result)));
  }

 private:
  bool keyword(std::string_view word) {
    if (!equals_ignoring_case(terms_.peek_word(), word)) return false;
    scanner_.move_to(scanner_.position() + word.size());
    return true;
  }

  /// Where a condition starts, a word is a place if a comparison or a sum goes on behind it.
  bool prefix(std::string_view word) {
    const char* start = scanner_.position();
    const bool is_place = equals_ignoring_case(terms_.peek_word(), word) && terms_.looks_at_place();
    if (!keyword(word)) return false;
    const bool is_arrow = scanner_.looks_at("->") || scanner_.looks_at("<->");
    const bool goes_on = std::string_view("<>=+").find(scanner_.peek()) != std::string_view::npos ||
                         scanner_.looks_at("!=") || scanner_.looks_at("- ");
    if (is_arrow || !goes_on || (!is_place && terms_.looks_at_place())) return true;
    scanner_.move_to(start);
    return false;
  }

  bool connective(std::string_view word, bool with_words, std::initializer_list<std::string_view> signs) {
    if (with_words && keyword(word)) return has_words_ = true;
    const bool found = std::ranges::any_of(signs, [&](std::string_view sign) { return scanner_.accept(sign); });
    has_signs_ = has_signs_ || found;
    return found;
  }

  [[noreturn]] void refuse(const char* at, std::string_view word, const std::string& meaning) const {
    scanner_.fail(at, quote(word) + " " + meaning + "; " + only_ef);
  }

  NetFormula formula() {
    NetFormula result = implication(disjunction(true));
    const char* at = scanner_.position();
    if (scanner_.looks_at("<->")) refuse(at, "<->", "is not monotone");
    if (keyword("XOR")) refuse(at, "XOR", "is not monotone");
    for (const std::string_view word : {"UNTIL", "U", "RELEASE", "R"}) {
      if (keyword(word)) refuse(at, word, "speaks of the markings along a path");
    }
    return result;
  }

  /// It groups to the left.
  NetFormula implication(NetFormula left) {
    const char* at = scanner_.position();
    if (!scanner_.accept("->")) return left;
    const Scanner::Nesting nesting(scanner_);
    has_words_ = true;
    NetFormula result = wrap(Kind::any, at, negated(std::move(left)));
    result.parts.push_back(disjunction(true));
    return implication(std::move(result));
  }

  NetFormula disjunction(bool with_words) {
    NetFormula first = conjunction(with_words);
    const char* at = scanner_.position();
    NetFormula result = wrap(Kind::any, at, std::move(first));
    while (connective("OR", with_words, {"||", "|"})) result.parts.push_back(conjunction(with_words));
    return result.parts.size() == 1 ? std::move(result.parts.front()) : std::move(result);
  }

  NetFormula conjunction(bool with_words) {
    NetFormula first = unary();
    const char* at = scanner_.position();
    NetFormula result = wrap(Kind::all, at, std::move(first));
    while (connective("AND", with_words, {",", "&&", "&"})) result.parts.push_back(unary());
    return result.parts.size() == 1 ? std::move(result.parts.front()) : std::move(result);
  }

  NetFormula unary() {
    const char* at = scanner_.position();
    if (scanner_.peek() == '(' && !terms_.looks_at_bracketed_term()) {
      const Scanner::Nesting nesting(scanner_);
      scanner_.expect("(");
      NetFormula result = formula();
      scanner_.expect(")");
      return result;
    }
    if (prefix("NOT")) {
      const Scanner::Nesting nesting(scanner_);
      has_words_ = true;
      return wrap(Kind::negation, at, unary());
    }
    for (const auto& [word, letters, binds_loosely] : operators) {
      if (prefix(word)) return temporal(at, letters, binds_loosely);
    }
    const std::string_view word = terms_.peek_word();
    if (!word.empty() && word.find_first_not_of("AEFGX") == std::string_view::npos && prefix(word)) {
      if (!scanner_.at_end() && scanner_.peek() != ',') return temporal(at, word, false);
      scanner_.move_to(at);
    }
    return atom();
  }

  NetFormula temporal(const char* at, std::string_view letters, bool binds_loosely) {
    has_temporal_ = true;
    if (letters.empty()) return binds_loosely ? formula() : disjunction(false);
    const Scanner::Nesting nesting(scanner_);
    if (letters.front() == 'X') refuse(at, "X", "or 'NEXTSTATE' counts steps");
    const Kind kind = letters.front() == 'E'   ? Kind::some_path
                      : letters.front() == 'A' ? Kind::every_path
                      : letters.front() == 'F' ? Kind::eventually
                      : letters.front() == 'G' ? Kind::always
                                               : Kind::negation;
    return wrap(kind, at, temporal(at, letters.substr(1), binds_loosely));
  }

  NetFormula atom() {
    const char* at = scanner_.position();
    if (prefix("TRUE")) return {Kind::all, at, {}, {}};
    if (prefix("FALSE")) return {Kind::any, at, {}, {}};
    if (prefix("DEADLOCK")) refuse(at, "DEADLOCK", "is not monotone");
    if (prefix("INITIAL")) refuse(at, "INITIAL", "asks for one exact marking");
    if (prefix("MAX")) refuse(at, "MAX", "asks for a bound, which 'ergon bound' finds");
    if (!prefix("FIREABLE")) return comparison();
    has_words_ = true;
    scanner_.expect("(");
    NetFormula result = formula_of(enabling(terms_.take_transition()), at);
    scanner_.expect(")");
    return result;
  }

  std::string_view relation(const char* start) {
    if (scanner_.looks_at("=>")) scanner_.fail("'=>' is no comparison; write '>='");
    for (const std::string_view sign : {">=", "<=", "<>", "!=", "==", ">", "<", "="}) {
      if (scanner_.accept(sign)) return sign == "<>" ? "!=" : sign == "==" ? "=" : sign;
    }
    if (terms_.accept_hash()) return "!=";
    // Digits that stand alone are more likely the rest of a number with a comma, or a place that does not exist.
    if (is_digit(*start) && !terms_.numeral()) require_place(start);
    scanner_.fail_expecting("'>=' and a number of tokens");
  }

  void require_place(const char* at) {
    const char* resume = scanner_.position();
    scanner_.move_to(at);
    terms_.take_place();
    scanner_.move_to(resume);
  }

  NetFormula comparison() {
    const char* at = scanner_.position();
    Term left = terms_.take_term();
    const char* numeral = terms_.numeral();
    const std::string_view sign = relation(at);
    if (scanner_.at_end()) scanner_.fail_expecting("a number of tokens");
    const Term right = terms_.take_term();
    if (numeral != nullptr && right.factors.empty()) {
      if (has_temporal_)
        scanner_.fail(numeral,
                      "to LoLA this is a number, but the net has such a place; write the place in double quotes");
      const char* resume = scanner_.position();
      scanner_.move_to(at);
      left = terms_.take_term(true);
      scanner_.move_to(resume);
    } else if (!has_temporal_ && left.factors.empty() && right.factors.empty()) {
      require_place(at);
    }
    left.add(right, -1);
    if (sign == ">" || sign == "<=") left.constant -= 1;
    NetFormula result{sign == "=" || sign == "!=" ? Kind::not_zero : Kind::at_least_zero, at, {}, std::move(left)};
    return sign == "=" || sign.front() == '<' ? negated(std::move(result)) : std::move(result);
  }

  TermReader terms_;
  Scanner& scanner_;
  bool has_temporal_ = false;
  bool has_words_ = false;  ///< Such as AND, which LoLA has.
  bool has_signs_ = false;  ///< Such as `,`, which it has not.
};

}  // namespace

NetFormula read_formula(const Source& source, const NetFile& file) {
  refuse_unclear_comments(source, true);
  return FormulaReader(source, file).read();
}

}  // namespace ergon
