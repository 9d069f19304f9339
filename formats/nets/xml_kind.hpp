#pragma once

#include "formats/text/source.hpp"

namespace ergon {

/// For a text that begins with `<`. Throws an InputError that says what the document is, unless it is PNML or too
/// damaged to tell. It reads only the beginning.
void require_pnml(const Source& source);

}  // namespace ergon
