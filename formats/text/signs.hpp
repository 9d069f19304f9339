#pragma once

#include <string>

namespace ergon {

/// Signs that come with text pasted from a paper. Each kind includes those before it. Where names stand, only the
/// signs that can separate them are replaced, so that a name keeps its spelling with or without quotes.
enum class Signs {
  arrows,     ///< And curly quotation marks.
  relations,  ///< ≥, ≤, ∧ and the like.
  all         ///< Also dashes, primes, ∞, × and exponents.
};

/// Gives them their ASCII spelling, outside double quotes. On each line, `after_colon` holds from the first colon on.
std::string plain_symbols(std::string text, Signs signs, Signs after_colon);

}  // namespace ergon
