#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <memory>

#include "core/number/rational.hpp"

namespace ergon {

/// An integer of any size, for inner loops that only add and compare. Unlike with `Rational`, a sum goes into storage
/// that is already there, and is not formed at all just to be compared.
///
/// Its digits are to the base 10^18, which makes decimal text a quick way from and to `Rational`, and leaves room in a
/// word for a sum of several. They run from -base/2 to below base/2, so a negative number needs no case of its own.
class WideInteger {
 public:
  WideInteger() = default;
  /// Throws std::domain_error for a fraction.
  explicit WideInteger(const Rational& value);
  WideInteger(WideInteger&& other) noexcept { swap(*this, other); }
  WideInteger& operator=(WideInteger&& other) noexcept {
    swap(*this, other);
    return *this;
  }

  friend Rational to_rational(const WideInteger& value);

  /// A number with the sign of a + b - c. It reads from the leading digits down, and only until the sign is certain.
  friend std::int64_t compare_sum(const WideInteger& a, const WideInteger& b, const WideInteger& c);
  /// In these two, `result` must not be an operand.
  friend void set_sum(WideInteger& result, const WideInteger& a, const WideInteger& b) { result.combine(a, b, 1); }
  friend void set_difference(WideInteger& result, const WideInteger& a, const WideInteger& b) {
    result.combine(a, b, -1);
  }

  friend std::strong_ordering operator<=>(const WideInteger& a, const WideInteger& b) {
    return compare_sum(WideInteger(), a, b) <=> 0;
  }
  friend void swap(WideInteger& a, WideInteger& b) noexcept {
    std::swap(a.size_, b.size_);
    std::swap(a.capacity_, b.capacity_);
    std::swap(a.near_, b.near_);
    std::swap(a.far_, b.far_);
  }

 private:
  using Digit = std::int64_t;
  static constexpr Digit base = 1'000'000'000'000'000'000;
  static constexpr std::size_t decimals = 18;
  static constexpr std::uint32_t near_capacity = 4;

  const Digit* digits() const { return far_ ? far_.get() : near_.data(); }
  /// Room for so many digits. The value is lost.
  Digit* make_room(std::size_t count);
  /// Brings `count` digits, each at most `base` in size, into their range. There must be room for one more.
  void normalize(std::size_t count);
  void combine(const WideInteger& a, const WideInteger& b, Digit sign);

  std::uint32_t size_ = 0;  ///< The least digit comes first, and the last is not 0.
  std::uint32_t capacity_ = near_capacity;
  std::unique_ptr<Digit[]> far_;
  std::array<Digit, near_capacity> near_{};
};

}  // namespace ergon
