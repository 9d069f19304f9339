#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ergon {

/// An exact rational of any size. It lives in two machine words while numerator and denominator fit, and in GMP
/// otherwise. Every value has one representation: lowest terms, and machine words whenever possible.
class Rational {
 public:
  Rational() = default;

  template <std::integral Int>
  Rational(Int value) {  // NOLINT(google-explicit-constructor): integers are rationals.
    if (std::cmp_greater_equal(value, -max_word) && std::cmp_less_equal(value, max_word)) [[likely]] {
      numerator_ = static_cast<std::int64_t>(value);
    } else {
      *this = from_wide(value, 1);
    }
  }

  /// Throws std::domain_error if the denominator is 0.
  Rational(std::int64_t numerator, std::int64_t denominator);

  Rational(const Rational& other) : numerator_(other.numerator_), denominator_(other.denominator_) {
    if (is_big()) [[unlikely]] {
      clone();
    }
  }
  Rational(Rational&& other) noexcept
      : numerator_(std::exchange(other.numerator_, 0)), denominator_(std::exchange(other.denominator_, 1)) {}
  Rational& operator=(Rational other) noexcept {
    std::swap(numerator_, other.numerator_);
    std::swap(denominator_, other.denominator_);
    return *this;
  }
  ~Rational() {
    if (is_big()) [[unlikely]] {
      release();
    }
  }

  /// Reads `12`, `-3/2` or `0.25`.
  static std::optional<Rational> parse(std::string_view text);
  static Rational power_of_two(std::int64_t exponent);

  int sign() const {
    return is_big() ? big_sign() : static_cast<int>(numerator_ > 0) - static_cast<int>(numerator_ < 0);
  }
  bool is_integer() const { return denominator_ == 1 || (is_big() && big_is_integer()); }
  /// The value, if it is an integer that fits a machine word.
  std::optional<std::int64_t> to_int64() const { return denominator_ == 1 ? std::optional(numerator_) : std::nullopt; }
  /// For guidance and drawing only.
  double to_double() const;
  Rational numerator() const;
  Rational denominator() const;
  /// The length of the longer of numerator and denominator.
  std::size_t bits() const;
  std::size_t hash() const;

  friend Rational operator+(const Rational& a, const Rational& b) {
    std::int64_t sum = 0;
    if (both_words(a, b) && !__builtin_add_overflow(a.numerator_, b.numerator_, &sum)) return sum;
    return add(a, b, false);
  }
  friend Rational operator-(const Rational& a, const Rational& b) {
    std::int64_t difference = 0;
    if (both_words(a, b) && !__builtin_sub_overflow(a.numerator_, b.numerator_, &difference)) return difference;
    return add(a, b, true);
  }
  friend Rational operator*(const Rational& a, const Rational& b) {
    std::int64_t product = 0;
    if (both_words(a, b) && !__builtin_mul_overflow(a.numerator_, b.numerator_, &product)) return product;
    return multiply(a, b);
  }
  /// Throws std::domain_error if `b` is 0.
  friend Rational operator/(const Rational& a, const Rational& b) { return b == 1 ? a : divide(a, b); }
  Rational operator-() const { return Rational() - *this; }
  Rational& operator+=(const Rational& other) { return *this = *this + other; }
  Rational& operator-=(const Rational& other) { return *this = *this - other; }
  Rational& operator*=(const Rational& other) { return *this = *this * other; }
  Rational& operator/=(const Rational& other) { return *this = *this / other; }

  friend bool operator==(const Rational& a, const Rational& b) {
    return a.denominator_ == b.denominator_ && (a.is_big() ? compare(a, b) == 0 : a.numerator_ == b.numerator_);
  }
  /// In a large unit GCC runs out of its allowance for inlining before it comes to this.
  [[gnu::always_inline]] friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return both_words(a, b) ? a.numerator_ <=> b.numerator_ : compare(a, b) <=> 0;
  }

  friend Rational floor(const Rational& x);
  /// The greatest common divisor of two integers.
  friend Rational gcd(const Rational& a, const Rational& b);
  friend std::string to_string(const Rational& x);

 private:
  friend class GmpView;
  struct Big;
  __extension__ using Wide = __int128;
  static constexpr std::int64_t max_word = std::numeric_limits<std::int64_t>::max();

  bool is_big() const { return denominator_ == 0; }
  static bool both_words(const Rational& a, const Rational& b) { return a.denominator_ == 1 && b.denominator_ == 1; }
  static Rational from_wide(Wide numerator, Wide denominator);
  static Rational from_big(Big&& value);
  static Rational add(const Rational& a, const Rational& b, bool subtract);
  static Rational multiply(const Rational& a, const Rational& b);
  static Rational divide(const Rational& a, const Rational& b);
  static int compare(const Rational& a, const Rational& b);
  const Big& big() const;
  int big_sign() const;
  bool big_is_integer() const;
  void clone();
  void release() noexcept;

  std::int64_t numerator_ = 0;    ///< Holds the address of a Big when the denominator is 0.
  std::int64_t denominator_ = 1;  ///< Positive, or 0 for a number in GMP.
};

inline Rational ceil(const Rational& x) { return -floor(-x); }
inline Rational abs(const Rational& x) { return x.sign() < 0 ? -x : x; }
/// The greatest multiple of a power of two at or below `x`. That power is about `scale` / 2^`bits`.
Rational round_down(const Rational& x, const Rational& scale, std::size_t bits);
/// The greatest number of which both are whole multiples. It is 0 only if both are.
Rational common_measure(const Rational& a, const Rational& b);
/// The least positive multiple in which every value is an integer.
std::vector<Rational> scaled_to_integers(std::vector<Rational> values);
/// The fraction with the smallest denominator from `low` to `high`, which are not negative.
Rational simplest_between(Rational low, Rational high);
/// Rounded towards zero, with `places` digits after the point.
std::string to_decimal(const Rational& x, std::size_t places);
std::ostream& operator<<(std::ostream& out, const Rational& x);

}  // namespace ergon
