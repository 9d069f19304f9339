#pragma once

#include "engines/registry.hpp"
#include "multidim/cover/options.hpp"

namespace ergon {

/// An engine for nets is a choice among the techniques of one solver.
struct NetEngine {
  std::string_view name;
  std::string_view summary;
  CoverOptions techniques;
};

/// The first is the one that `auto` means.
const std::vector<NetEngine>& net_engines();

/// The techniques of the named engine. Throws InputError if there is no such engine.
CoverOptions cover_options(std::string_view engine, const Settings& settings);

}  // namespace ergon
