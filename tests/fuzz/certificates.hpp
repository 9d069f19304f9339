#pragma once

#include "formats/text/source.hpp"

namespace ergon {

/// Checks a certificate against a small model whose answer is known, and aborts if a false claim is accepted.
void check_certificate(Source& source);

}  // namespace ergon
