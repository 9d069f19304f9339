#pragma once

#include "formats/text/source.hpp"

namespace ergon {

/// LoLA ends a `{` comment at the last `}` of the line, and people expect the first. Refuses a text in which that
/// makes a difference. A formula may also have quoted names and `#` comments.
void refuse_unclear_comments(const Source& source, bool is_formula);

}  // namespace ergon
