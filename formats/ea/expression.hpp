#pragma once

#include <variant>

#include "formats/text/source.hpp"
#include "models/function/function.hpp"

namespace ergon {

/// Evaluates an expression of `ergon eval`: a function of x as in a model, or `max(f, g, ...)`, `compose(g, f, ...)`,
/// `then(f, g, ...)`, `star(f)`, `omega(f)`, `preimage(f, u)`, where a threshold `u` is `>=c`, `>c` or `never`.
/// Throws InputError.
std::variant<Function, RealThreshold> evaluate_expression(Source& source, const Budget& budget = Budget::unlimited());

}  // namespace ergon
