#pragma once

#include <compare>
#include <cstdint>
#include <ostream>
#include <string>
#include <utility>

#include "core/number/rational.hpp"

namespace ergon {

/// An upward-closed set of finite energies: `>= c`, `> c`, or never. These are the elements of the paper's semimodule.
/// They are ordered by where they begin, so the smaller threshold is the larger set and `std::min` is union.
template <class Number>
class BasicThreshold {
 public:
  /// Never.
  BasicThreshold() = default;
  BasicThreshold(Number bound, bool strict) : bound_(std::move(bound)), kind_(strict ? Kind::open : Kind::closed) {}

  static BasicThreshold never() { return {}; }
  static BasicThreshold at_least(Number bound) { return {std::move(bound), false}; }
  static BasicThreshold above(Number bound) { return {std::move(bound), true}; }
  /// Every energy.
  static BasicThreshold always() { return at_least(0); }

  bool is_never() const { return kind_ == Kind::never; }
  bool is_strict() const { return kind_ == Kind::open; }
  const Number& bound() const { return bound_; }

  bool contains(const Number& x) const { return !is_never() && (is_strict() ? x > bound_ : x >= bound_); }

  friend BasicThreshold operator+(const BasicThreshold& u, const Number& amount) {
    return u.is_never() ? u : BasicThreshold(u.bound_ + amount, u.is_strict());
  }
  friend BasicThreshold operator-(const BasicThreshold& u, const Number& amount) {
    return u.is_never() ? u : BasicThreshold(u.bound_ - amount, u.is_strict());
  }

  friend bool operator==(const BasicThreshold& u, const BasicThreshold& v) {
    return u.kind_ == v.kind_ && u.bound_ == v.bound_;
  }
  friend std::strong_ordering operator<=>(const BasicThreshold& u, const BasicThreshold& v) {
    if (!u.is_never() && !v.is_never()) {
      if (const auto order = u.bound_ <=> v.bound_; order != 0) return order;
    }
    return u.kind_ <=> v.kind_;
  }

 private:
  enum class Kind : std::uint8_t { closed, open, never };

  Number bound_{};
  Kind kind_ = Kind::never;
};

using Threshold = BasicThreshold<Rational>;

/// `>=12`, `>3/2` or `never`.
template <class Number>
std::string to_string(const BasicThreshold<Number>& u) {
  if (u.is_never()) return "never";
  return std::string(u.is_strict() ? ">" : ">=").append(to_string(u.bound()));
}

template <class Number>
std::ostream& operator<<(std::ostream& out, const BasicThreshold<Number>& u) {
  return out << to_string(u);
}

/// The least integer in a threshold other than never.
inline Rational least_integer(const Threshold& u) { return u.is_strict() ? floor(u.bound()) + 1 : ceil(u.bound()); }

/// A small member of a threshold other than never: its bound if that belongs to it, else the next integer.
inline Rational member(const Threshold& u) { return u.is_strict() ? least_integer(u) : u.bound(); }

}  // namespace ergon
