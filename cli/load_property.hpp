#pragma once

#include <memory>

#include "cli/system.hpp"

namespace ergon::cli {

/// The runs that `--exists` or `--hoa` looks for, or those that would refute `--forall`. Null if none of them is given.
std::unique_ptr<Property> load_property(Job& job, const System& system);

}  // namespace ergon::cli
