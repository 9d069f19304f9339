#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "core/number/rational.hpp"
#include "formats/text/source.hpp"

namespace ergon {

/// Limits on input, far above real use. They keep a damaged or hostile file from taking long or the whole stack.
constexpr std::size_t max_digits = 100'000;
constexpr std::size_t max_nesting = 200;

inline std::string too_many_digits() { return "a number may have at most " + std::to_string(max_digits) + " digits"; }

/// A set of bytes.
class CharacterSet {
 public:
  /// Letters, digits, `_`, everything outside ASCII, and `extra`.
  static constexpr CharacterSet word(std::string_view extra = "") {
    CharacterSet set;
    for (std::size_t c = 0; c < set.members_.size(); ++c) {
      set.members_[c] =
          c >= 0x80 || c == '_' || (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }
    for (const char c : extra) set.members_[static_cast<unsigned char>(c)] = true;
    return set;
  }
  /// Everything but spaces, control characters and `excluded`.
  static constexpr CharacterSet visible_except(std::string_view excluded) {
    CharacterSet set;
    for (std::size_t c = '!'; c < set.members_.size(); ++c) set.members_[c] = c != 0x7F;
    for (const char c : excluded) set.members_[static_cast<unsigned char>(c)] = false;
    return set;
  }

  constexpr bool contains(char c) const { return members_[static_cast<unsigned char>(c)]; }

 private:
  std::array<bool, 256> members_{};
};

inline constexpr CharacterSet word_characters = CharacterSet::word();

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// A cursor in a text. It always stands at the start of a token: whatever takes one skips the blanks behind it.
class Scanner {
 public:
  /// What counts as blank besides spaces and tabs, and what a comma means.
  struct Syntax {
    bool line_ends = false;
    bool hash_comments = true;     ///< From `#` to the end of the line.
    bool c_comments = false;       ///< `/* */` and `//`.
    bool nested_comments = false;  ///< A `/*` inside a comment opens another.
    bool brace_comments = false;   ///< `{ }`.
    bool number_lists = false;     ///< `1,5` is two numbers.
  };

  Scanner(const Source& source, Syntax syntax) : source_(source), syntax_(syntax) { move_to(source.text().data()); }

  const char* position() const { return at_; }
  char peek() const { return *at_; }
  bool at_end() const { return *at_ == '\0'; }
  bool at_line_end() const { return *at_ == '\n' || *at_ == '\0'; }

  void move_to(const char* position) {
    at_ = position;
    while (*at_ == ' ') ++at_;
    if (*at_ < ' ' ? (*at_ != '\n' || syntax_.line_ends) : (*at_ == '#' || *at_ == '/' || *at_ == '{')) skip_blanks();
  }

  bool looks_at(std::string_view symbol) const {
    for (std::size_t i = 0; i < symbol.size(); ++i) {
      if (at_[i] != symbol[i]) return false;
    }
    return true;
  }
  bool accept(std::string_view symbol) {
    if (!looks_at(symbol)) return false;
    move_to(at_ + symbol.size());
    return true;
  }
  /// `purpose` completes the message, as in "after the state's name".
  void expect(std::string_view symbol, std::string_view purpose = "") {
    if (!accept(symbol))
      fail_expecting("'" + std::string(symbol) + (purpose.empty() ? "'" : "' ") + std::string(purpose));
  }

  /// The longest run of `characters` from here, which may be empty. It stops before `->`.
  std::string_view peek_word(const CharacterSet& characters = word_characters) const {
    const char* end = at_;
    while (characters.contains(*end) && (*end != '-' || end[1] != '>')) ++end;
    return {at_, end};
  }
  std::string_view take_word(const CharacterSet& characters = word_characters) {
    const std::string_view word = peek_word(characters);
    move_to(at_ + word.size());
    return word;
  }
  /// A whole word, in any case.
  bool accept_keyword(std::string_view keyword, const CharacterSet& characters = word_characters);
  /// Text in double quotes, in which `\` takes the next character literally.
  std::string take_quoted();

  /// Digits with an optional decimal point and exponent. No sign, and no fraction bar. Where `e` is a variable,
  /// `2e-1` has no exponent.
  Rational take_decimal(bool e_is_variable = false);
  /// The same with an optional sign and `/ denominator`.
  Rational take_rational();
  /// Digits only. `what` names it in a message.
  Rational take_natural(std::string_view what);
  /// Digits that give a number below `limit`.
  std::uint32_t take_index(std::string_view what, std::uint32_t limit = UINT32_MAX / 2);

  /// Fails with advice if the scanner stands at a comma between two digits.
  void refuse_decimal_comma() const;
  /// Adds that advice if the place is at such a comma or, unless the format has lists of numbers, just behind one.
  [[noreturn]] void fail(const char* at, const std::string& message) const;
  [[noreturn]] void fail(const std::string& message) const { fail(at_, message); }
  void warn(const char* at, const std::string& message) const { source_.warn(at, message); }
  /// "expected WHAT, found ..." and then the `hint`.
  [[noreturn]] void fail_expecting(const std::string& what, const std::string& hint = "") const;

  /// Counts one level of recursion for as long as it lives, and refuses input that nests too deeply.
  class Nesting {
   public:
    explicit Nesting(Scanner& scanner);
    ~Nesting() { --scanner_.depth_; }
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;

   private:
    Scanner& scanner_;
  };

 private:
  bool is_inside_number(const char* comma) const;
  void skip_blanks();
  void skip_comment(std::size_t opener, std::string_view closer);
  std::string_view digits_at(const char* start) const;

  const Source& source_;
  Syntax syntax_;
  const char* at_ = nullptr;
  std::size_t depth_ = 0;
};

}  // namespace ergon
