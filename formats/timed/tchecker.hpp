#pragma once

#include "formats/text/source.hpp"
#include "models/timed/timed_network.hpp"

namespace ergon {

/// Reads a TChecker file with at most one clock (docs/timed.md). Throws InputError.
TimedNetwork read_tchecker(Source& source);

}  // namespace ergon
