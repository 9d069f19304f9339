#include "cli/format.hpp"

#include <algorithm>
#include <filesystem>

#include "core/text/spelling.hpp"
#include "formats/text/scanner.hpp"

namespace ergon::cli {
namespace {

/// In the order of the enumeration.
const std::vector<std::string_view>& format_names() {
  static const std::vector<std::string_view> names{"ea", "cm", "pg", "tck", "hoa", "spec", "tts", "pnml", "lola"};
  return names;
}

Format by_content(const Source& source) {
  Scanner scanner(source, {.line_ends = true, .c_comments = true, .brace_comments = true});
  if (scanner.peek() == '<') return Format::pnml;
  const std::string first = lower_case(scanner.take_word());
  if (scanner.looks_at("->")) return Format::ea;
  if (first == "counters") return Format::cm;
  if (first == "parity") return Format::pg;
  if (first == "system" || first == "hoa") return first == "hoa" ? Format::hoa : Format::tck;
  if (first == "vars") return Format::spec;
  if (first == "place") return Format::lola;
  return !first.empty() && is_digit(first.front()) && is_digit(scanner.peek()) ? Format::tts : Format::ea;
}

}  // namespace

std::string_view name_of(Format format) { return format_names()[static_cast<std::size_t>(format)]; }

bool is_net(Format format) {
  return format == Format::spec || format == Format::tts || format == Format::pnml || format == Format::lola;
}

Format format_of(const Options& options, const Source& source) {
  const std::vector<std::string_view>& names = format_names();
  if (options.format == "tchk") return Format::tck;
  if (options.format) return static_cast<Format>(choose("format", *options.format, names));
  std::filesystem::path path = lower_case(source.name());
  if (path.extension() == ".gz") path.replace_extension();
  if (path.extension() == ".tchk") return Format::tck;
  const auto found =
      std::ranges::find_if(names, [&](std::string_view name) { return path.extension() == "." + std::string(name); });
  return found != names.end() ? static_cast<Format>(found - names.begin()) : by_content(source);
}

}  // namespace ergon::cli
