#pragma once

#include <string>
#include <vector>

#include "ergon/algebra/function/function.hpp"
#include "ergon/formats/text/scanner.hpp"

namespace ergon {

/// The highest degree that a polynomial in a model may have.
constexpr std::size_t max_written_degree = 32;

/// Reads `PIECE | PIECE ...`, a function of `variables[own]`. Stops at the first token that cannot continue it.
Function read_function(Scanner& scanner, const std::vector<std::string>& variables, std::size_t own);

/// Reads arithmetic on numbers, such as `-3/2` or `10^18`.
Rational read_constant(Scanner& scanner, const std::vector<std::string>& variables);

/// Fails with advice if the scanner stands at a comma between two digits.
void refuse_decimal_comma(const Scanner& scanner);

}  // namespace ergon
