#pragma once

#include <string>

#include "formats/nets/listed_targets.hpp"
#include "formats/nets/net_file.hpp"

namespace ergon {

inline NetFile read_text(NetFile (*reader)(Source&, const Budget&), const std::string& text) {
  Source source("net", text);
  return reader(source, Budget::unlimited());
}

/// The alternatives of a formula's target.
inline std::vector<Marking> read_targets(Source& source, NetFile& file) {
  return listed_targets(file.net.with_goal(read_target(source, file).condition)).value();
}

inline NetFile spec(const std::string& text) { return read_text(read_spec, text); }

}  // namespace ergon
