#include "formats/any_model.hpp"

#include <algorithm>
#include <filesystem>

#include "core/text/spelling.hpp"
#include "formats/ea/ea.hpp"
#include "formats/games/pg.hpp"
#include "formats/nets/xml_kind.hpp"
#include "formats/temporal/hoa.hpp"
#include "formats/text/scanner.hpp"
#include "formats/timed/tchecker.hpp"

namespace ergon {
namespace {

struct Reader {
  std::string_view name;        ///< Also the extension.
  std::string_view first_word;  ///< By which a text is recognised, if there is one.
  bool is_net;
  AnyModel (*read)(Source&, const Budget&);
};

template <auto Read>
AnyModel with_budget(Source& source, const Budget& budget) {
  return Read(source, budget);
}

/// In the order of the enumeration.
constexpr std::array<Reader, 9> readers{{
    {"ea", "", false, [](Source& source, const Budget& budget) -> AnyModel { return read_ea(source, budget); }},
    {"cm", "counters", false, with_budget<read_cm>},
    {"pg", "parity", false, with_budget<read_pg>},
    {"tck", "system", false,
     [](Source& source, const Budget& /*budget*/) -> AnyModel { return read_tchecker(source); }},
    {"hoa", "hoa", false,
     [](Source& source, const Budget& budget) -> AnyModel { return read_hoa(source, nullptr, budget); }},
    {"spec", "vars", true, with_budget<read_spec>},
    {"tts", "", true, with_budget<read_tts>},
    {"pnml", "", true, with_budget<read_pnml>},
    {"lola", "place", true, with_budget<read_lola>},
}};

const Reader& reader_of(Format format) { return readers.at(static_cast<std::size_t>(format)); }

std::optional<Format> format_with(std::string_view Reader::*field, std::string_view value) {
  const auto* found = std::ranges::find(readers, value, field);
  return value.empty() || found == readers.end() ? std::nullopt
                                                 : std::optional(static_cast<Format>(found - readers.begin()));
}

Format by_content(const Source& source) {
  Scanner scanner(source, {.line_ends = true, .c_comments = true, .brace_comments = true});
  if (scanner.peek() == '<') {
    require_pnml(source);
    return Format::pnml;
  }
  const std::string first = lower_case(scanner.take_word());
  if (scanner.looks_at("->")) return Format::ea;
  if (const auto format = format_with(&Reader::first_word, first)) return *format;
  return !first.empty() && is_digit(first.front()) && is_digit(scanner.peek()) ? Format::tts : Format::ea;
}

}  // namespace

std::string_view name_of(Format format) { return reader_of(format).name; }

bool is_net(Format format) { return reader_of(format).is_net; }

Format format_of(const std::optional<std::string>& given, const Source& source) {
  if (given == "tchk") return Format::tck;
  if (given) {
    std::vector<std::string_view> names;
    for (const Reader& reader : readers) names.push_back(reader.name);
    return static_cast<Format>(choose("format", *given, names));
  }
  std::filesystem::path path = lower_case(source.name());
  if (path.extension() == ".gz") path.replace_extension();
  const std::string extension = path.has_extension() ? path.extension().string().substr(1) : "";
  if (extension == "tchk") return Format::tck;
  if (extension == "xta")
    throw InputError({source.name()},
                     "this is an UPPAAL model, which Ergon does not read; timed models are TChecker files");
  const std::optional<Format> named = format_with(&Reader::name, extension);
  return named ? *named : by_content(source);
}

AnyModel read_model(Source& source, Format format, const Budget& budget) {
  return reader_of(format).read(source, budget);
}

}  // namespace ergon
