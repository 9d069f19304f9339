#pragma once

#include <string>

#include "formats/nets/net_file.hpp"

namespace ergon {

inline NetFile read_text(NetFile (*reader)(Source&, const Budget&), const std::string& text) {
  Source source("net", text);
  return reader(source, Budget::unlimited());
}

inline NetFile spec(const std::string& text) { return read_text(read_spec, text); }

}  // namespace ergon
