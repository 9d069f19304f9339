#include "formats/text/signs.hpp"

#include <algorithm>
#include <array>

#include "formats/text/decode.hpp"
#include "formats/text/scanner.hpp"

namespace ergon {
namespace {

struct Sign {
  std::string_view pasted;
  std::string_view plain;
  Signs kind = Signs::all;
};

// clang-format off
constexpr auto table = std::to_array<Sign>({
    {"→", "->", Signs::arrows}, {"⟶", "->", Signs::arrows},
    {"−>", "->", Signs::arrows}, {"–>", "->", Signs::arrows}, {"—>", "->", Signs::arrows}, {"‑>", "->", Signs::arrows},
    {"≥", ">=", Signs::relations}, {"⩾", ">=", Signs::relations}, {"≠", "!=", Signs::relations},
    {"≤", "<=", Signs::relations}, {"⩽", "<=", Signs::relations},
    {"∧", " && ", Signs::relations}, {"∨", " || ", Signs::relations},
    {"−", "-"}, {"–", "-"}, {"—", "-"}, {"‑", "-"}, {"∞", "inf"}, {"×", "*"}, {"·", "*"}, {"⋅", "*"}, {"≔", ":="},
    {"′", "'"}, {"’", "'"},
    {"⁰", "^0"}, {"¹", "^1"}, {"²", "^2"}, {"³", "^3"}, {"⁴", "^4"},
    {"⁵", "^5"}, {"⁶", "^6"}, {"⁷", "^7"}, {"⁸", "^8"}, {"⁹", "^9"}});
// clang-format on

bool skip(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// From after an opening quotation mark to the closing one, or to the end of the line.
void copy_quoted(std::string_view& text, bool is_curly, std::string& result) {
  result += '"';
  while (!text.empty() && text.front() != '\n') {
    if (skip(text, "\"") || (is_curly && skip(text, "”"))) {
      result += '"';
      return;
    }
    const std::string_view next = text.substr(0, text.front() == '\\' && !text.starts_with("\\\n") ? 2 : 1);
    result += next;
    text.remove_prefix(next.size());
  }
}

}  // namespace

std::string plain_symbols(std::string text, Signs signs, Signs after_colon) {
  if (is_ascii(text)) return text;
  std::string result;
  result.reserve(text.size());
  Signs in_force = signs;
  bool in_exponent = false;
  for (std::string_view rest = text; !rest.empty();) {
    const char c = rest.front();
    if (c == '\n' || c == ':') in_force = c == ':' ? after_colon : signs;
    const auto is_next = [&](const Sign& sign) { return sign.kind <= in_force && rest.starts_with(sign.pasted); };
    const auto* sign = static_cast<unsigned char>(c) < 0x80 ? table.end() : std::ranges::find_if(table, is_next);
    const bool is_exponent = sign != table.end() && sign->plain.front() == '^';
    if (sign != table.end()) {
      result += sign->plain.substr(is_exponent && in_exponent ? 1 : 0);
      rest.remove_prefix(sign->pasted.size());
    } else if (skip(rest, "\"") || skip(rest, "“") || skip(rest, "”")) {
      copy_quoted(rest, c != '"', result);
    } else {
      if (in_exponent && (is_digit(c) || c == '.')) result += ' ';  // It is no part of the exponent.
      result += c;
      rest.remove_prefix(1);
    }
    in_exponent = is_exponent;
  }
  return result;
}

}  // namespace ergon
