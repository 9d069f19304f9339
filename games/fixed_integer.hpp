#pragma once

#include <concepts>
#include <cstdint>

#include "core/number/rational.hpp"

namespace ergon {

// The operations of `WideInteger` on one or two machine words, so that one algorithm serves every width. The caller
// must have ruled out overflow.

__extension__ using DoubleWord = __int128;

template <class Number>
concept FixedInteger = std::same_as<Number, std::int64_t> || std::same_as<Number, DoubleWord>;

constexpr std::size_t word_bits = 63;
/// A little less than it holds, so that each half is a word for `Rational` too, whatever the sign.
constexpr std::size_t double_word_bits = 124;
constexpr std::int64_t half_of_double_word = std::int64_t{1} << (double_word_bits / 2);

/// For an integer of at most `double_word_bits`.
inline DoubleWord to_double_word(const Rational& value) {
  if (const auto word = value.to_int64()) return *word;
  const Rational high = floor(value / half_of_double_word);
  const Rational low = value - high * half_of_double_word;
  return DoubleWord{high.to_int64().value()} * half_of_double_word + low.to_int64().value();
}

inline Rational to_rational(std::int64_t value) { return value; }
inline Rational to_rational(DoubleWord value) {
  return Rational(static_cast<std::int64_t>(value / half_of_double_word)) * half_of_double_word +
         static_cast<std::int64_t>(value % half_of_double_word);
}

inline std::int64_t compare_sum(std::int64_t a, std::int64_t b, std::int64_t c) { return a + b - c; }
inline std::int64_t compare_sum(DoubleWord a, DoubleWord b, DoubleWord c) {
  return static_cast<std::int64_t>(a + b > c) - static_cast<std::int64_t>(a + b < c);
}

template <FixedInteger Number>
void set_sum(Number& result, Number a, Number b) {
  result = a + b;
}

template <FixedInteger Number>
void set_difference(Number& result, Number a, Number b) {
  result = a - b;
}

}  // namespace ergon
