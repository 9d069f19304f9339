#pragma once

#include <string_view>

#include "cli/options.hpp"
#include "formats/text/source.hpp"

namespace ergon::cli {

enum class Format { ea, cm, pg, tck, hoa, spec, tts, pnml, lola };

std::string_view name_of(Format format);
bool is_net(Format format);

/// By `--format`, else by the file's extension, else by how the text begins.
Format format_of(const Options& options, const Source& source);

}  // namespace ergon::cli
