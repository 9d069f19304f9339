#include "core/text/spelling.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "core/error.hpp"

namespace ergon {
namespace {

constexpr std::size_t longest_shown = 80;

char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

/// The code point at the start of UTF-8 text, and its length. A stray byte stands for itself.
std::pair<std::uint32_t, std::size_t> first_character(std::string_view text) {
  const auto first = static_cast<unsigned char>(text.front());
  const auto length = static_cast<std::size_t>(std::countl_one(first));
  if (length < 2 || length > 4 || length > text.size()) return {first, 1};
  std::uint32_t code = first & 0x7FU >> length;
  for (const char c : text.substr(1, length - 1)) {
    if (starts_character(c)) return {first, 1};
    code = code << 6 | (static_cast<unsigned char>(c) & 0x3FU);
  }
  return {code, length};
}

/// The controls of ASCII and Latin-1, the separators of lines, and the marks that set the direction of text.
bool is_control(std::uint32_t code) {
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) || code == 0x61C || code == 0x200E || code == 0x200F ||
         (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

/// Insertions, deletions, replacements and swaps of neighbours, whatever the case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (lower(a[i - 1]) == lower(b[j - 1]) ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) row[j] = std::min(row[j], older[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

bool equals_ignoring_case(std::string_view a, std::string_view b) { return std::ranges::equal(a, b, {}, lower, lower); }

std::string lower_case(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(), lower);
  return result;
}

std::string shortened(std::string_view text, std::size_t most) {
  if (text.size() <= most) return std::string(text);
  while (most > 0 && !starts_character(text[most])) --most;
  return std::string(text.substr(0, most)).append("...");
}

std::string visible(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    if (code == '\n' || code == '\t') {
      result += code == '\n' ? "\\n" : "\\t";
    } else if (is_control(code)) {
      result += "\\u";
      for (int shift = 12; shift >= 0; shift -= 4) result += "0123456789abcdef"[code >> shift & 15];
    } else {
      result += text.substr(0, length);
    }
    text.remove_prefix(length);
  }
  return result;
}

std::string quote(std::string_view text) {
  return std::string("'").append(visible(shortened(text, longest_shown))).append("'");
}

std::string count_of(std::size_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::vector<std::string_view> split_list(std::string_view list) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    std::string_view& part = parts.emplace_back(list.substr(start, end - start));
    while (part.starts_with(' ')) part.remove_prefix(1);
    while (part.ends_with(' ')) part.remove_suffix(1);
    start = end + 1;
  }
  return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) text.append(&part == parts.data() ? "" : separator).append(part);
  return text;
}

std::string did_you_mean(std::string_view word, const std::vector<std::string_view>& candidates) {
  if (word.size() > 2 * longest_shown) return "";
  std::size_t limit = std::max<std::size_t>(2, word.size() / 2) + 1;
  std::string_view nearest;
  for (const std::string_view candidate : candidates) {
    if (candidate == word || candidate.size() >= word.size() + limit || word.size() >= candidate.size() + limit)
      continue;
    if (const std::size_t distance = edit_distance(word, candidate); distance < limit) {
      limit = distance;
      nearest = candidate;
    }
  }
  return nearest.empty() ? "" : "; did you mean " + quote(nearest) + "?";
}

std::size_t choose(std::string_view what, std::string_view value, const std::vector<std::string_view>& choices) {
  const auto found =
      std::ranges::find_if(choices, [&](std::string_view choice) { return equals_ignoring_case(choice, value); });
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  throw InputError("unknown " + std::string(what) + " " + quote(value) + " (the choices are " +
                   join({choices.begin(), choices.end()}, ", ") + ")" + did_you_mean(value, choices));
}

std::vector<std::string_view> all_names(const NameTable& names) {
  std::vector<std::string_view> result;
  for (std::uint32_t id = 0; id < names.size(); ++id) result.push_back(names[id]);
  return result;
}

}  // namespace ergon
