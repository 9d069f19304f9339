#pragma once

#include <string>

#include "api/include/ergon/context.hpp"

namespace ergon::cli {

/// Lays a graph out with Graphviz's `dot`, which is run without a shell. Throws InputError if it is missing or fails.
std::string dot_to_svg(const std::string& graph, const api::Context& context);

}  // namespace ergon::cli
