#pragma once

#include "ergon/encodings/sources/timed_network.hpp"
#include "ergon/formats/text/source.hpp"

namespace ergon {

/// Reads a TChecker file with at most one clock (docs/timed.md). Throws InputError.
TimedNetwork read_tchecker(Source& source);

}  // namespace ergon
