#pragma once

#include <string>

namespace ergon {

/// No input may be longer than this once unpacked.
constexpr std::size_t max_input_bytes = std::size_t{4} << 30;

/// Turns a file as people save it into UTF-8 with `\n` line ends. Understands gzip, byte-order marks, UTF-16, UTF-32
/// and CR or CRLF line ends, and reads what is not valid UTF-8 as Windows-1252, which includes Latin-1. No-break and
/// other special spaces become plain ones. Throws InputError, with a message that lacks the file's name.
std::string decode(std::string bytes);

/// Replaces the signs that come with text pasted from a paper, such as arrows, minus signs, ≥ and ∞, by their ASCII
/// spelling. Text in double quotes is left alone.
std::string plain_symbols(std::string text);

}  // namespace ergon
