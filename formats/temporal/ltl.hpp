#pragma once

#include <string_view>
#include <vector>

#include "formats/text/source.hpp"
#include "models/temporal/formula.hpp"

namespace ergon {

/// Reads a formula in Spot's or Spin's spelling. Its propositions must be among the `known` ones, which also settle
/// whether a word such as `Go` or `W` is a name. A word with two readings gets Spot's, and the source a warning.
/// Throws InputError.
Formulas::Id read_ltl(Source& source, Formulas& formulas, const std::vector<std::string_view>& known);

}  // namespace ergon
