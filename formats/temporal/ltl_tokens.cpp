#include "formats/temporal/ltl_tokens.hpp"

#include <algorithm>
#include <array>

#include "core/text/spelling.hpp"
#include "formats/temporal/comments.hpp"

namespace ergon {
namespace {

using enum LtlTokens::Operator;

constexpr CharacterSet name_characters = CharacterSet::word(".");
constexpr std::string_view unary_letters = "FGX";
constexpr std::string_view binary_letters = "URVWM";

struct Spelling {
  std::string_view text;
  LtlTokens::Operator kind;
};

// A spelling comes before those that it starts with.
// clang-format off
constexpr auto spellings = std::to_array<Spelling>({
    {"<->", equivalence}, {"<-->", equivalence}, {"<=>", equivalence}, {"↔", equivalence}, {"⇔", equivalence},
    {"->", implication}, {"-->", implication}, {"=>", implication},
    {"→", implication}, {"⟶", implication}, {"⇒", implication}, {"⟹", implication},
    {"||", disjunction}, {"|", disjunction}, {"\\/", disjunction}, {"+", disjunction},
    {"∨", disjunction}, {"∪", disjunction},
    {"^", exclusive_or}, {"⊕", exclusive_or},
    {"&&", conjunction}, {"&", conjunction}, {"/\\", conjunction}, {"*", conjunction},
    {"∧", conjunction}, {"∩", conjunction},
    {"!", negation}, {"~", negation}, {"¬", negation},
    {"[]", always}, {"□", always}, {"⬜", always}, {"◻", always},
    {"<>", eventually}, {"◇", eventually}, {"⋄", eventually}, {"♢", eventually}, {"◊", eventually},
    {"()", next}, {"○", next}, {"◯", next}, {"Ⓧ", next}});
// clang-format on

/// After a proposition, these negate it. The last two are a combining overline and a combining macron.
constexpr auto negating_suffixes = std::to_array<std::string_view>({"=0", "\u0305", "\u0304"});

/// Decoding joins a macron with these letters.
constexpr std::string_view barred_letters = "AaEeGgIiOoUuYy";
constexpr auto barred_forms =
    std::to_array<std::string_view>({"Ā", "ā", "Ē", "ē", "Ḡ", "ḡ", "Ī", "ī", "Ō", "ō", "Ū", "ū", "Ȳ", "ȳ"});

constexpr auto regular_symbols =
    std::to_array<std::string_view>({"{", "}", ";", ":", "##", "[*", "[+", "[:", "[=", "[->", "|->", "|=>", "↦", "⤇"});

bool is_among(char c, std::string_view letters) { return letters.find(c) != std::string_view::npos; }

/// For text that ends in a zero byte.
bool starts(const char* at, std::string_view symbol) {
  return std::ranges::all_of(symbol, [&](char c) { return *at++ == c; });
}

template <class Symbols>
bool starts_any(const char* at, const Symbols& symbols) {
  return std::ranges::any_of(symbols, [&](std::string_view symbol) { return starts(at, symbol); });
}

const Spelling* spelling_at(const char* at) {
  const auto* found = std::ranges::find_if(spellings, [&](const Spelling& one) { return starts(at, one.text); });
  return found == spellings.end() ? nullptr : found;
}

/// Some symbols are outside ASCII, like the letters of other alphabets.
bool ends_name(const char* at) {
  if (static_cast<unsigned char>(*at) < 0x80) return !name_characters.contains(*at);
  return spelling_at(at) != nullptr || starts_any(at, negating_suffixes) || starts_any(at, regular_symbols);
}

bool is_truth_value(std::string_view text) {
  return equals_ignoring_case(text, "true") || equals_ignoring_case(text, "false");
}

bool is_binary_word(std::string_view text) {
  return text == "xor" || (text.size() == 1 && is_among(text.front(), binary_letters));
}

/// What is left of a word when Spot has taken its unary operators: `ab` of `GFab`, and `X1` of `FX1`.
std::string_view after_operators(std::string_view text) {
  while (!text.empty() && is_among(text.front(), unary_letters) && !is_truth_value(text) &&
         (text.size() == 1 || !is_digit(text[1])))
    text.remove_prefix(1);
  return text;
}

struct BarredName {
  std::string name;    ///< Without the bar.
  std::size_t length;  ///< With it.
};

/// The start of a word, up to the first letter with a macron.
std::optional<BarredName> barred_name(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    for (std::size_t i = 0; i < barred_forms.size(); ++i) {
      if (text.substr(at).starts_with(barred_forms[i]))
        return BarredName{std::string(text.substr(0, at)) + barred_letters[i], at + barred_forms[i].size()};
    }
  }
  return std::nullopt;
}

std::string quoting_advice(std::string_view name) {
  return "; write \"" + std::string(name) + "\" in double quotes for the model's proposition";
}

}  // namespace

LtlTokens::LtlTokens(const Source& source, const std::vector<std::string_view>& known)
    : scanner_(scanner_with_block_comments(source)), known_(known) {
  for (const std::string_view name : known) longest_name_ = std::max(longest_name_, name.size());
}

bool LtlTokens::is_known(std::string_view name) const { return std::ranges::find(known_, name) != known_.end(); }

/// A word ends at a symbol, unless the model knows it only as a whole, like `A∪B` without `A`.
std::string_view LtlTokens::word_at(const char* start) const {
  const char* end = start;
  while (!ends_name(end)) ++end;
  const std::string_view part(start, end);
  while (name_characters.contains(*end) && static_cast<std::size_t>(end - start) <= longest_name_) ++end;
  const std::string_view whole(start, end);
  return whole.size() > part.size() && !part.empty() && !after_operators(part).empty() &&
                 !is_spot_operand(after_operators(part)) && is_known(whole)
             ? whole
             : part;
}

/// Whether Spot takes the text for a constant, or for a proposition that the model has.
bool LtlTokens::is_spot_operand(std::string_view text) const {
  const bool is_ascii = std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
  return is_truth_value(text) || (is_ascii && !is_binary_word(text) && is_known(text));
}

bool LtlTokens::accept(Operator kind) {
  refuse_regular_expression();
  if (kind == exclusive_or && word() == "xor") return scanner_.accept("xor");
  const Spelling* spelling = spelling_at(scanner_.position());
  return spelling != nullptr && spelling->kind == kind && scanner_.accept(spelling->text);
}

std::optional<char> LtlTokens::accept_binary_letter() {
  const char letter = scanner_.peek();
  if (!is_among(letter, binary_letters)) return std::nullopt;
  // In `a Wait` an operator is missing, unless `ait` is a proposition too.
  const std::string_view text = word();
  if (text.size() > 1 && is_known(text)) {
    const std::string_view rest = after_operators(text.substr(1));
    if (!rest.empty() && !is_spot_operand(rest)) return std::nullopt;
  }
  scanner_.move_to(scanner_.position() + 1);
  return letter;
}

bool LtlTokens::operand_follows(std::string_view text) const {
  Scanner after = scanner_;
  after.move_to(text.end());
  if (const Spelling* spelling = spelling_at(after.position())) return spelling->kind >= negation;
  const std::string_view following = word_at(after.position());
  if (is_binary_word(following)) return is_known(following);
  return !following.empty() || is_among(after.peek(), "(\"[{");
}

/// For a word whose first letter is that of a unary operator.
bool LtlTokens::starts_with_operator(std::string_view text) const {
  const std::string_view rest = after_operators(text);
  if (is_truth_value(text)) return false;
  if (is_known(text)) {
    if (rest.empty()) return operand_follows(text);
    if (rest == text || !is_spot_operand(rest)) return false;
    scanner_.warn(text.data(), "as in Spot, " + quote(text) + " is read as " +
                                   quote(std::string(text.data(), rest.data()) + " " + std::string(rest)) +
                                   quoting_advice(text));
    return true;
  }
  if (text.size() == 1 || is_among(text[1], unary_letters) || is_known(text.substr(1)) || is_truth_value(rest))
    return true;
  // Otherwise the whole word is taken for the name that the model lacks.
  const std::optional<BarredName> barred = barred_name(text.substr(1));
  return barred && is_known(barred->name);
}

std::optional<char> LtlTokens::accept_unary_letter() {
  const char letter = scanner_.peek();
  if (!is_among(letter, unary_letters) || !starts_with_operator(word())) return std::nullopt;
  scanner_.move_to(scanner_.position() + 1);
  return letter;
}

std::optional<bool> LtlTokens::accept_constant() {
  std::string_view text = word();
  if (text.size() > 1 && is_among(text.front(), "01") && is_binary_word(text.substr(1)) && !is_known(text))
    text = text.substr(0, 1);
  if (text != "0" && text != "1" && !is_truth_value(text)) return std::nullopt;
  if (is_known(text)) {
    if (!is_truth_value(text))
      scanner_.fail("write \"" + std::string(text) + "\" in double quotes for the proposition, or 'true' or 'false'");
    scanner_.warn(text.data(), "as in Spot, " + quote(text) + " is a constant" + quoting_advice(text));
  }
  scanner_.move_to(text.end());
  return is_among(text.front(), "1tT");
}

LtlTokens::Atom LtlTokens::take_atom() {
  const char* at = scanner_.position();
  Atom atom;
  if (scanner_.peek() == '"') {
    atom.name = scanner_.take_quoted();
  } else {
    atom.constant = accept_constant();
    if (atom.constant.has_value()) return atom;
    const std::string_view text = word();
    if (text.empty() || ((is_binary_word(text) || text == "first_match") && !is_known(text)))
      fail_expecting("a proposition or '('");
    if (const auto barred = barred_name(text); barred && !is_known(text) && is_known(barred->name)) {
      scanner_.move_to(at + barred->length);
      return {std::nullopt, barred->name, true};
    }
    atom.name = text;
    scanner_.move_to(text.end());
  }
  if (!is_known(atom.name))
    scanner_.fail(at, "the model has no proposition " + quote(atom.name) + did_you_mean(atom.name, known_));
  if (scanner_.accept("=1")) return atom;
  atom.is_negated =
      std::ranges::any_of(negating_suffixes, [&](std::string_view suffix) { return scanner_.accept(suffix); });
  return atom;
}

void LtlTokens::refuse_regular_expression() const {
  const char* at = scanner_.position();
  bool is_regular =
      starts_any(at, regular_symbols) || (starts(at, "first_match") && word() == "first_match" && !is_known(word()));
  if (const Spelling* first = spelling_at(at);
      first != nullptr && (first->kind == always || first->kind == eventually)) {
    const Spelling* second = spelling_at(at + first->text.size());
    is_regular = second != nullptr && second->kind == implication;
  }
  if (is_regular)
    scanner_.fail(
        "this belongs to a SERE, one of PSL's regular expressions; only LTL is supported. Give the property as an "
        "automaton with --hoa");
}

void LtlTokens::fail_expecting(const std::string& what) const {
  refuse_regular_expression();
  std::string hint;
  if (word() != "xor" && equals_ignoring_case(word(), "xor")) hint = "; write 'xor' in lower case";
  if (scanner_.peek() == '=' && !scanner_.looks_at("=>"))
    hint = "; '=0' and '=1' follow a proposition and have no space inside";
  scanner_.fail_expecting(what, hint);
}

}  // namespace ergon
