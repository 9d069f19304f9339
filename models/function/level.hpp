#pragma once

#include <compare>
#include <cstdint>
#include <ostream>
#include <string>
#include <utility>

#include "models/function/threshold.hpp"

namespace ergon {

/// What a function returns: nothing (the paper's ⊥), a number, any amount below a number, or `inf`, which stands
/// for any finite amount.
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

  /// Any amount below `limit`, but not that itself.
  static BasicLevel below(Number limit) {
    BasicLevel level(std::move(limit));
    level.kind_ = Kind::approached;
    return level;
  }

  bool is_defined() const { return kind_ != Kind::undefined; }
  bool is_finite() const { return kind_ == Kind::finite; }
  bool is_unbounded() const { return kind_ == Kind::unbounded; }
  bool is_approached() const { return kind_ == Kind::approached; }
  /// Whether the run has to choose an amount.
  bool is_choice() const { return is_unbounded() || is_approached(); }
  const Number& value() const { return value_; }

  /// Whether this is, or can be chosen to be, in `u`.
  bool meets(const BasicThreshold<Number>& u) const {
    if (is_finite()) return u.contains(value_);
    return !u.is_never() && (is_unbounded() || (is_approached() && value_ > u.bound()));
  }

  friend bool operator==(const BasicLevel&, const BasicLevel&) = default;
  friend std::strong_ordering operator<=>(const BasicLevel& a, const BasicLevel& b) {
    if ((a.is_finite() || a.is_approached()) && (b.is_finite() || b.is_approached())) {
      if (const auto order = a.value_ <=> b.value_; order != 0) return order;
    }
    return a.kind_ <=> b.kind_;
  }

 private:
  enum class Kind : std::uint8_t { undefined, approached, finite, unbounded };

  Kind kind_ = Kind::undefined;
  Number value_{};
};

using Level = BasicLevel<Rational>;

template <class Number>
std::string to_string(const BasicLevel<Number>& level) {
  if (level.is_finite()) return to_string(level.value());
  if (level.is_approached()) return "below " + to_string(level.value());
  return level.is_unbounded() ? "inf" : "undefined";
}

template <class Number>
std::ostream& operator<<(std::ostream& out, const BasicLevel<Number>& level) {
  return out << to_string(level);
}

}  // namespace ergon
