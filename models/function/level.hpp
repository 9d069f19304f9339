#pragma once

#include <compare>
#include <cstdint>
#include <ostream>
#include <string>
#include <utility>

#include "models/function/threshold.hpp"

namespace ergon {

/// What a function returns: nothing (the paper's ⊥), a number, or `inf`, which stands for any finite amount.
template <class Number>
class BasicLevel {
 public:
  /// Undefined.
  BasicLevel() = default;
  explicit BasicLevel(Number value) : kind_(Kind::finite), value_(std::move(value)) {}

  static BasicLevel undefined() { return {}; }
  static BasicLevel unbounded() {
    BasicLevel level;
    level.kind_ = Kind::unbounded;
    return level;
  }

  bool is_defined() const { return kind_ != Kind::undefined; }
  bool is_finite() const { return kind_ == Kind::finite; }
  bool is_unbounded() const { return kind_ == Kind::unbounded; }
  const Number& value() const { return value_; }

  /// Whether this is, or can be chosen to be, in `u`.
  bool meets(const BasicThreshold<Number>& u) const {
    return is_finite() ? u.contains(value_) : is_unbounded() && !u.is_never();
  }

  friend std::strong_ordering operator<=>(const BasicLevel&, const BasicLevel&) = default;

 private:
  enum class Kind : std::uint8_t { undefined, finite, unbounded };

  Kind kind_ = Kind::undefined;
  Number value_{};
};

using Level = BasicLevel<Rational>;

template <class Number>
std::string to_string(const BasicLevel<Number>& level) {
  if (level.is_finite()) return to_string(level.value());
  return level.is_unbounded() ? "inf" : "undefined";
}

template <class Number>
std::ostream& operator<<(std::ostream& out, const BasicLevel<Number>& level) {
  return out << to_string(level);
}

}  // namespace ergon
