#include "games/wide_integer.hpp"

#include <algorithm>
#include <stdexcept>

namespace ergon {

WideInteger::WideInteger(const Rational& value) {
  if (!value.is_integer()) throw std::domain_error("a fraction where an integer is needed");
  const std::string text = to_string(value);
  const Digit sign = value.sign();
  std::string_view rest = std::string_view(text).substr(sign < 0 ? 1 : 0);
  Digit* const out = make_room(rest.size() / decimals + 2);
  std::size_t count = 0;
  while (!rest.empty()) {
    const std::size_t length = std::min(decimals, rest.size());
    Digit digit = 0;
    for (const char decimal : rest.substr(rest.size() - length)) digit = digit * 10 + (decimal - '0');
    out[count++] = sign * digit;
    rest.remove_suffix(length);
  }
  normalize(count);
}

Rational to_rational(const WideInteger& value) {
  using Digit = WideInteger::Digit;
  const Digit* const digits = value.digits();
  const std::size_t size = value.size_;
  if (size <= 1) return size == 0 ? 0 : digits[0];
  const Digit sign = digits[size - 1] < 0 ? -1 : 1;
  std::string text(1 + size * WideInteger::decimals, sign < 0 ? '-' : '+');
  auto out = text.rbegin();
  Digit borrow = 0;
  for (std::size_t i = 0; i < size; ++i) {
    Digit digit = sign * digits[i] - borrow;
    borrow = digit < 0 ? 1 : 0;
    digit += borrow * WideInteger::base;
    for (std::size_t place = 0; place < WideInteger::decimals; ++place, digit /= 10)
      *out++ = static_cast<char>('0' + digit % 10);
  }
  return Rational::parse(text).value();
}

/// What follows a digit is worth barely more than half a unit of it, so three such tails cannot outweigh a lead of 2.
/// A lead of at most 1 and three more digits come to at most 2.5 * base, which fits a word.
std::int64_t compare_sum(const WideInteger& a, const WideInteger& b, const WideInteger& c) {
  using Digit = WideInteger::Digit;
  const Digit* const x = a.digits();
  const Digit* const y = b.digits();
  const Digit* const z = c.digits();
  std::size_t i = std::max({a.size_, b.size_, c.size_});
  // Two large numbers often differ by a small one, and then their leading digits cancel.
  if (b.size_ == c.size_) {
    while (i > a.size_ && y[i - 1] == z[i - 1]) --i;
  }
  Digit lead = 0;
  while (i-- > 0) {
    const Digit column = (i < a.size_ ? x[i] : 0) + (i < b.size_ ? y[i] : 0) - (i < c.size_ ? z[i] : 0);
    if ((lead | column) == 0) continue;
    lead = lead * WideInteger::base + column;
    if (lead < -1 || lead > 1) break;
  }
  return lead;
}

WideInteger::Digit* WideInteger::make_room(std::size_t count) {
  if (count > capacity_) {
    if (count >= UINT32_MAX) throw std::length_error("a number with more than 2^32 words");
    far_ = std::make_unique_for_overwrite<Digit[]>(count);
    capacity_ = static_cast<std::uint32_t>(count);
  }
  return far_ ? far_.get() : near_.data();
}

void WideInteger::normalize(std::size_t count) {
  Digit* const out = make_room(0);
  Digit carry = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Digit column = out[i] + carry;
    carry = static_cast<Digit>(column >= base / 2) - static_cast<Digit>(column < -base / 2);
    out[i] = column - carry * base;
  }
  out[count++] = carry;
  while (count > 0 && out[count - 1] == 0) --count;
  size_ = static_cast<std::uint32_t>(count);
}

void WideInteger::combine(const WideInteger& a, const WideInteger& b, Digit sign) {
  const std::size_t count = std::max(a.size_, b.size_);
  Digit* const out = make_room(count + 1);
  const Digit* const x = a.digits();
  const Digit* const y = b.digits();
  for (std::size_t i = 0; i < count; ++i) out[i] = (i < a.size_ ? x[i] : 0) + (i < b.size_ ? sign * y[i] : 0);
  normalize(count);
}

}  // namespace ergon
