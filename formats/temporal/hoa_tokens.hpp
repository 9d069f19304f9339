#pragma once

#include "formats/text/scanner.hpp"

namespace ergon::hoa {

inline constexpr CharacterSet name_characters = CharacterSet::word("-.");

/// The identifier that comes next, or nothing. That of a header item counts too.
inline std::string_view peek_identifier(const Scanner& scanner) {
  const char first = scanner.peek();
  return is_digit(first) || first == '-' || first == '.' ? std::string_view() : scanner.peek_word(name_characters);
}

/// The same if a colon follows at once.
inline std::string_view peek_header_name(const Scanner& scanner) {
  const std::string_view name = peek_identifier(scanner);
  return scanner.position()[name.size()] == ':' ? name : std::string_view();
}

/// Case counts everywhere in HOA.
inline bool accept_identifier(Scanner& scanner, std::string_view name) {
  return peek_identifier(scanner) == name && scanner.accept(name);
}

/// Only a conjunction of one state with itself is no alternation.
inline std::uint32_t take_destination(Scanner& scanner, std::uint32_t states) {
  const std::uint32_t state = scanner.take_index("a state", states);
  for (const char* at = scanner.position(); scanner.accept("&");) {
    if (scanner.take_index("a state", states) != state)
      scanner.fail(at, "this is an alternating automaton; remove the alternation first, as 'autfilt --tgba' does");
  }
  return state;
}

}  // namespace ergon::hoa
