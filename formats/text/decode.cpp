#include "formats/text/decode.hpp"

#include <iconv.h>
#include <utf8proc.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "core/error.hpp"
#include "core/text/spelling.hpp"

namespace ergon {
namespace {

using namespace std::string_view_literals;
using Replacement = std::pair<std::string_view, std::string_view>;

std::string gunzip(std::string packed, const Budget& budget) {
  constexpr int gzip_window = 15 + 16;
  constexpr std::size_t most_at_once = 1 << 20;
  z_stream stream{};
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
  std::string text;
  std::size_t read = 0;
  for (int status = Z_OK; status != Z_STREAM_END || read < packed.size();) {
    if (status == Z_STREAM_END) inflateReset(&stream);  // Concatenated members are one file.
    if (text.size() > max_input_bytes) throw InputError("it unpacks to more than 4 GiB");
    budget.check();
    const std::size_t written = text.size();
    const std::size_t offered = std::min(most_at_once, packed.size() - read);
    text.resize(written + most_at_once);
    stream.next_in = reinterpret_cast<Bytef*>(packed.data() + read);
    stream.avail_in = static_cast<uInt>(offered);
    stream.next_out = reinterpret_cast<Bytef*>(text.data() + written);
    stream.avail_out = static_cast<uInt>(most_at_once);
    status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) throw InputError("the gzip data is damaged or cut short");
    read += offered - stream.avail_in;
    text.resize(text.size() - stream.avail_out);
  }
  return text;
}

std::optional<std::string> convert(std::string& bytes, const char* from, const char* to = "UTF-8") {
  iconv_t converter = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(4 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  return in_left == 0 ? std::optional(std::move(text)) : std::nullopt;
}

/// By the byte-order mark or, without one, by the zero bytes of an ASCII first character.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.size() < 2) return nullptr;
  if (bytes.substr(2).starts_with("\0\0"sv) && (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0))) {
    return "UTF-32LE";
  }
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return "UTF-16BE";
  return nullptr;
}

const utf8proc_uint8_t* unsigned_bytes(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// The code of the first character, negative if that is no UTF-8, and its length.
std::pair<utf8proc_int32_t, std::size_t> first_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t length = utf8proc_iterate(unsigned_bytes(text), std::ssize(text), &code);
  return {code, std::max<utf8proc_ssize_t>(1, length)};
}

/// Other characters also come about by chance in Windows-1252, from a letter before a quotation mark or a no-break
/// space.
bool tells_of_utf8(utf8proc_int32_t code) {
  const bool is_accent = code >= 0x300 && code <= 0x328;
  const bool is_sign = code >= 0x2000 && code <= 0x27FF;
  return code <= 0xFF || is_accent || is_sign || code == 0xFEFF;
}

/// A name would read in two ways in such a file.
void refuse_mixture(std::string_view bytes) {
  std::array<std::size_t, 2> first_line{};  // With Latin-1, and with UTF-8.
  utf8proc_int32_t previous = 0;
  for (std::size_t line = 1; !bytes.empty();) {
    const auto [code, length] = first_character(bytes);
    const bool is_utf8 = code >= 0x80 && (previous >= 0x80 || tells_of_utf8(code));
    previous = code;
    if (std::size_t& first = first_line[is_utf8 ? 1 : 0]; first == 0 && (is_utf8 || code < 0)) first = line;
    line += code == '\n' ? 1 : 0;
    bytes.remove_prefix(length);
  }
  if (first_line[1] == 0) return;
  throw InputError("it mixes encodings: line " + std::to_string(first_line[1]) + " has UTF-8, and line " +
                   std::to_string(first_line[0]) + " Latin-1 or the like; save it all as UTF-8");
}

/// Unicode's normal form C, in which a letter and its accent are one character however they were typed.
std::string composed(const std::string& text) {
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t size = utf8proc_map(unsigned_bytes(text), std::ssize(text), &result,
                                             static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  if (size < 0) throw InputError(utf8proc_errmsg(size));
  return {result, result + size};
}

/// The encoding in an XML declaration, in lower case, or nothing.
std::string declared_encoding(std::string_view bytes) {
  constexpr std::string_view key = "encoding";
  constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz0123456789._-";
  constexpr std::size_t longest = 200;
  bytes.remove_prefix(std::min(bytes.size(), bytes.find_first_not_of(" \t\r\n")));
  const std::string start = lower_case(bytes.substr(0, longest));
  const std::size_t found = start.find(key);
  if (!start.starts_with("<?xml") || found == std::string::npos || found > start.find('>')) return "";
  const std::size_t first = std::min(start.size(), start.find_first_not_of(" \t\r\n=\"'", found + key.size()));
  return start.substr(first, start.find_first_not_of(letters, first) - first);
}

/// Nothing where the bytes tell more than the declaration: editors change the encoding and leave the declaration.
std::optional<std::string> convert_as_declared(std::string& bytes) {
  const std::string encoding = declared_encoding(bytes);
  const bool has_shifts = encoding.starts_with("iso-2022") || encoding == "utf-7";
  const bool is_unicode = encoding.starts_with("utf") || encoding.starts_with("ucs") || encoding == "unicode";
  if (!has_shifts && (encoding.empty() || is_unicode || encoding.ends_with("ascii") || is_ascii(bytes)))
    return std::nullopt;
  const bool is_utf8 = convert(bytes, "UTF-8", "UTF-16LE").has_value();
  if (encoding == "iso-8859-1" || encoding == "latin1" || encoding == "windows-1252" || encoding == "cp1252") {
    if (is_utf8) return std::nullopt;
    auto text = convert(bytes, "WINDOWS-1252");
    return text ? std::move(text) : convert(bytes, "ISO-8859-1");
  }
  auto text = convert(bytes, encoding.c_str());
  if (text || is_utf8) return text;
  std::string nothing;
  throw InputError("it declares the encoding " + quote(encoding) +
                   (convert(nothing, encoding.c_str()) ? " but is not written in it" : ", which is not known") +
                   "; save it as UTF-8");
}

std::string to_utf8(std::string bytes) {
  if (const char* encoding = wide_encoding(bytes)) {
    auto text = convert(bytes, encoding);
    if (!text) throw InputError(std::string("it starts like ") + encoding + " text but is not; save it as UTF-8");
    return *std::move(text);
  }
  if (auto text = convert_as_declared(bytes)) return *std::move(text);
  if (is_ascii(bytes) || convert(bytes, "UTF-8", "UTF-16LE")) return bytes;
  refuse_mixture(bytes);
  if (auto text = convert(bytes, "WINDOWS-1252")) return *std::move(text);
  return convert(bytes, "ISO-8859-1").value();
}

std::string replace(std::string_view text, std::span<const Replacement> table) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const bool plain = static_cast<unsigned char>(text.front()) < 0x80 && text.front() != '\r';
    const auto match =
        plain ? table.end()
              : std::ranges::find_if(table, [&](const Replacement& r) { return text.starts_with(r.first); });
    result += match == table.end() ? text.substr(0, 1) : match->second;
    text.remove_prefix(match == table.end() ? 1 : match->first.size());
  }
  return result;
}

}  // namespace

bool is_ascii(std::string_view text) {
  unsigned char all = 0;
  for (const char c : text) all |= static_cast<unsigned char>(c);
  return all < 0x80;
}

std::string decode(std::string bytes, const Budget& budget) {
  static constexpr auto spaces = std::to_array<Replacement>({{"\r\r\n", "\n"},
                                                             {"\r\n", "\n"},
                                                             {"\r", "\n"},
                                                             {"\u2028", "\n"},
                                                             {"\uFEFF", ""},
                                                             {"\u200B", ""},
                                                             {"\u2060", ""},
                                                             {"\u00A0", " "},
                                                             {"\u2002", " "},
                                                             {"\u2003", " "},
                                                             {"\u2007", " "},
                                                             {"\u2009", " "},
                                                             {"\u200A", " "},
                                                             {"\u202F", " "},
                                                             {"\u3000", " "}});
  if (bytes.starts_with("\x1F\x8B")) bytes = gunzip(std::move(bytes), budget);
  if (bytes.starts_with("PK\x03\x04")) throw InputError("it is a ZIP archive; unpack it first");
  std::string text = to_utf8(std::move(bytes));
  while (text.ends_with('\x1A') || text.ends_with('\0')) text.pop_back();  // End marks and padding of old tools.
  if (text.find('\0') != std::string::npos) throw InputError("it is a binary file, not text");
  if (!is_ascii(text)) return composed(replace(text, spaces));
  return text.find('\r') == std::string::npos ? std::move(text) : replace(text, spaces);
}

std::string without_declared_encoding(std::string_view text) {
  const std::string encoding = declared_encoding(text);
  return std::string(encoding.empty() || encoding == "utf-8" ? text : text.substr(text.find('>') + 1));
}

std::string letters_only(std::string_view name) {
  std::string result;
  while (!name.empty()) {
    const auto [code, length] = first_character(name);
    const utf8proc_category_t kind = utf8proc_category(code);
    const bool stays = (kind >= UTF8PROC_CATEGORY_LU && kind <= UTF8PROC_CATEGORY_LO) || (code >= '0' && code <= '9');
    result += stays ? name.substr(0, length) : "_";
    name.remove_prefix(length);
  }
  return result;
}

}  // namespace ergon
