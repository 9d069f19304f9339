#pragma once

#include <string>
#include <vector>

#include "formats/text/scanner.hpp"
#include "models/function/function.hpp"

namespace ergon {

/// Then `2e-1` is no number.
bool has_variable_e(const std::vector<std::string>& variables);

/// What a function means whose values do not use the variable. Without `x :=`, a constant might be one to add.
enum class Constants { set_the_energy, ambiguous };

/// Reads `PIECE | PIECE ...`, a function of `variables[own]`. Stops at the first token that cannot continue it.
Function read_function(Scanner& scanner, const std::vector<std::string>& variables, std::size_t own,
                       Constants constants);

/// Reads arithmetic on numbers, such as `-3/2` or `10^18`.
Rational read_constant(Scanner& scanner, const std::vector<std::string>& variables);

/// The same, or `root(POLYNOMIAL, K)`: the K-th smallest real root.
Real read_real(Scanner& scanner, const std::vector<std::string>& variables);

}  // namespace ergon
