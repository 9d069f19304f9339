#pragma once

#include <string>

#include "core/budget.hpp"
#include "models/function/polynomial_curve.hpp"

namespace ergon {

/// The bound of a threshold as far as it can be written down.
struct SpeltBound {
  std::string exact;    ///< Empty if the minimal polynomial would exceed the limit on degree.
  std::string decimal;  ///< Empty if the bound is rational.

  explicit SpeltBound(const Real& bound) {
    try {
      exact = to_string(bound);
    } catch (const LimitReached&) {
      // The decimal says what is known.
    }
    if (exact.empty() || exact.starts_with("root")) decimal = to_decimal(bound);
  }

  std::string text() const {
    return decimal.empty() ? exact : exact + (exact.empty() ? "about " : ", about ") + decimal;
  }
};

inline std::string relation_of(const RealThreshold& u) { return u.is_strict() ? ">" : ">="; }

}  // namespace ergon
