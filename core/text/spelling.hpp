#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/name_table.hpp"

namespace ergon {

bool equals_ignoring_case(std::string_view a, std::string_view b);
std::string lower_case(std::string_view text);

/// Whether a byte of UTF-8 is the first of a character.
inline bool starts_character(char c) { return (static_cast<unsigned char>(c) & 0xC0) != 0x80; }
/// With `...` for what is beyond so many bytes.
std::string shortened(std::string_view text, std::size_t most);
/// With an escape such as `\n` or `\u001b` for each character that would act on a terminal or reorder its text.
std::string visible(std::string_view text);

/// In single quotes for a message, with control characters made visible, and shortened if it is very long.
std::string quote(std::string_view text);
/// `1 state`, `2 states`.
std::string count_of(std::size_t count, std::string_view noun);
/// At commas, without the spaces around them.
std::vector<std::string_view> split_list(std::string_view list);
/// The position of `value` among the `choices`, whatever its case. Throws an InputError that names the nearest one.
std::size_t choose(std::string_view what, std::string_view value, const std::vector<std::string_view>& choices);

std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// `; did you mean 'x'?` with the nearest of the candidates, or nothing if none is near.
std::string did_you_mean(std::string_view word, const std::vector<std::string_view>& candidates);
std::vector<std::string_view> all_names(const NameTable& names);

}  // namespace ergon
