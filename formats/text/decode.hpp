#pragma once

#include <string>
#include <string_view>

#include "core/budget.hpp"

namespace ergon {

/// No input may be longer than this once unpacked.
constexpr std::size_t max_input_bytes = std::size_t{4} << 30;

/// Turns a file as people save it into UTF-8 with `\n` line ends. Understands gzip, byte-order marks, UTF-16, UTF-32,
/// the encoding in an XML declaration and CR or CRLF line ends, and reads what else is not valid UTF-8 as Windows-1252,
/// which includes Latin-1. No-break and other special spaces become plain ones, and accents are composed. Throws
/// InputError, with a message that lacks the file's name.
std::string decode(std::string bytes, const Budget& budget);

/// For decoded text that will be decoded again: without its XML declaration, if that names another encoding than UTF-8.
std::string without_declared_encoding(std::string_view text);

bool is_ascii(std::string_view text);

/// With `_` for each character that is neither a digit nor a letter of some alphabet.
std::string letters_only(std::string_view name);

}  // namespace ergon
