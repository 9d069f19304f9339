#pragma once

#include "formats/text/scanner.hpp"

namespace ergon {

/// A scanner for HOA and LTL, in which line ends are blank and `/* */` comments nest. Neither has `//` comments, so one
/// of those throws InputError.
Scanner scanner_with_block_comments(const Source& source);

}  // namespace ergon
