#include "core/number/rational.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <bit>
#include <numeric>
#include <ostream>
#include <stdexcept>
#include <tuple>
#include <vector>

#include "core/hash.hpp"

namespace ergon {

static_assert(sizeof(long) == sizeof(std::int64_t) && GMP_NUMB_BITS == 64, "Ergon needs a 64-bit platform");

struct Rational::Big {
  mpq_class value;
};

/// A read-only GMP view of any Rational, without allocation.
class GmpView {
 public:
  explicit GmpView(const Rational& x) {
    if (x.is_big()) {
      pointer_ = x.big().value.get_mpq_t();
      return;
    }
    numerator_ = static_cast<mp_limb_t>(std::abs(x.numerator_));
    denominator_ = static_cast<mp_limb_t>(x.denominator_);
    mpz_roinit_n(mpq_numref(&local_), &numerator_, x.sign());
    mpz_roinit_n(mpq_denref(&local_), &denominator_, 1);
  }
  GmpView(const GmpView&) = delete;
  GmpView& operator=(const GmpView&) = delete;

  mpq_srcptr get() const { return pointer_; }
  mpz_srcptr numerator() const { return mpq_numref(pointer_); }
  mpz_srcptr denominator() const { return mpq_denref(pointer_); }

 private:
  mp_limb_t numerator_ = 0;
  mp_limb_t denominator_ = 1;
  __mpq_struct local_{};
  mpq_srcptr pointer_ = &local_;
};

namespace {

bool all_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

}  // namespace

Rational::Rational(std::int64_t numerator, std::int64_t denominator)
    : Rational(Rational(numerator) / Rational(denominator)) {}

const Rational::Big& Rational::big() const { return *std::bit_cast<const Big*>(numerator_); }
int Rational::big_sign() const { return sgn(big().value); }
bool Rational::big_is_integer() const { return big().value.get_den() == 1; }
void Rational::clone() { numerator_ = std::bit_cast<std::int64_t>(new Big(big())); }
void Rational::release() noexcept { delete std::bit_cast<Big*>(numerator_); }

Rational Rational::from_big(Big&& value) {
  Rational result;
  const mpz_class& numerator = value.value.get_num();
  const mpz_class& denominator = value.value.get_den();
  if (numerator.fits_slong_p() && denominator.fits_slong_p() && numerator.get_si() >= -max_word) {
    result.numerator_ = numerator.get_si();
    result.denominator_ = denominator.get_si();
  } else {
    result.numerator_ = std::bit_cast<std::int64_t>(new Big(std::move(value)));
    result.denominator_ = 0;
  }
  return result;
}

/// The fraction is in lowest terms, and the denominator is positive.
Rational Rational::from_wide(Wide numerator, Wide denominator) {
  if (numerator >= -max_word && numerator <= max_word && denominator <= max_word) {
    Rational result;
    result.numerator_ = static_cast<std::int64_t>(numerator);
    result.denominator_ = static_cast<std::int64_t>(denominator);
    return result;
  }
  const auto assign = [](mpz_class& target, Wide value) {
    target = static_cast<std::int64_t>(value >> 64);
    target <<= 64;
    target += static_cast<std::uint64_t>(value);
  };
  Big result;
  assign(result.value.get_num(), numerator);
  assign(result.value.get_den(), denominator);
  return from_big(std::move(result));
}

Rational Rational::add(const Rational& a, const Rational& b, bool subtract) {
  if (a.is_big() || b.is_big()) {
    Big result;
    (subtract ? mpq_sub : mpq_add)(result.value.get_mpq_t(), GmpView(a).get(), GmpView(b).get());
    return from_big(std::move(result));
  }
  // Each product is below 2^126, so their sum fits. Only a divisor of `shared` can cancel (Knuth, TAOCP 4.5.1).
  const Wide right = subtract ? -b.numerator_ : b.numerator_;
  const bool has_integer = a.denominator_ == 1 || b.denominator_ == 1;
  const std::int64_t shared = has_integer ? 1 : std::gcd(a.denominator_, b.denominator_);
  if (shared == 1) {
    return from_wide(Wide{a.numerator_} * b.denominator_ + right * a.denominator_,
                     Wide{a.denominator_} * b.denominator_);
  }
  const Wide sum = Wide{a.numerator_} * (b.denominator_ / shared) + right * (a.denominator_ / shared);
  const std::int64_t cancelled = std::gcd(static_cast<std::int64_t>(sum % shared), shared);
  return from_wide(sum / cancelled, Wide{a.denominator_ / shared} * (b.denominator_ / cancelled));
}

Rational Rational::multiply(const Rational& a, const Rational& b) {
  if (a.is_big() || b.is_big()) {
    Big result;
    mpq_mul(result.value.get_mpq_t(), GmpView(a).get(), GmpView(b).get());
    return from_big(std::move(result));
  }
  const auto shared = [](std::int64_t numerator, std::int64_t denominator) {
    return denominator == 1 ? 1 : std::gcd(numerator % denominator, denominator);
  };
  const std::int64_t first = shared(a.numerator_, b.denominator_);
  const std::int64_t second = shared(b.numerator_, a.denominator_);
  return from_wide(Wide{a.numerator_ / first} * (b.numerator_ / second),
                   Wide{a.denominator_ / second} * (b.denominator_ / first));
}

Rational Rational::divide(const Rational& a, const Rational& b) {
  if (b.sign() == 0) throw std::domain_error("division by zero");
  if (!b.is_big()) return multiply(a, from_wide(Wide{b.denominator_} * b.sign(), std::abs(b.numerator_)));
  Big result;
  mpq_div(result.value.get_mpq_t(), GmpView(a).get(), GmpView(b).get());
  return from_big(std::move(result));
}

int Rational::compare(const Rational& a, const Rational& b) {
  if (a.is_big() || b.is_big()) return mpq_cmp(GmpView(a).get(), GmpView(b).get());
  const Wide left = Wide{a.numerator_} * b.denominator_;
  const Wide right = Wide{b.numerator_} * a.denominator_;
  return static_cast<int>(left > right) - static_cast<int>(left < right);
}

std::optional<Rational> Rational::parse(std::string_view text) {
  const auto natural = [](std::string_view digits) -> Rational {
    if (digits.size() > std::numeric_limits<std::int64_t>::digits10) {
      return from_big({mpq_class(mpz_class(std::string(digits), 10))});
    }
    std::int64_t value = 0;
    for (const char digit : digits) value = value * 10 + (digit - '0');
    return value;
  };
  const int sign = text.starts_with('-') ? -1 : 1;
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  if (all_digits(text)) return sign * natural(text);

  const std::size_t mark = text.find_first_of("./");
  if (mark == std::string_view::npos) return std::nullopt;
  const std::string_view left = text.substr(0, mark);
  const std::string_view right = text.substr(mark + 1);
  if (!all_digits(right) || !(all_digits(left) || (left.empty() && text[mark] == '.'))) return std::nullopt;
  if (text[mark] == '.') return sign * (natural(left) + natural(right) / natural("1" + std::string(right.size(), '0')));
  const Rational denominator = natural(right);
  if (denominator == 0) return std::nullopt;
  return sign * natural(left) / denominator;
}

Rational Rational::power_of_two(std::int64_t exponent) {
  Big result{1};
  if (exponent >= 0) {
    result.value <<= static_cast<mp_bitcnt_t>(exponent);
  } else {
    result.value >>= static_cast<mp_bitcnt_t>(-exponent);
  }
  return from_big(std::move(result));
}

double Rational::to_double() const {
  return is_big() ? big().value.get_d() : static_cast<double>(numerator_) / static_cast<double>(denominator_);
}

Rational Rational::numerator() const { return is_big() ? from_big({big().value.get_num()}) : Rational(numerator_); }

Rational Rational::denominator() const { return is_big() ? from_big({big().value.get_den()}) : Rational(denominator_); }

std::size_t Rational::bits() const {
  if (!is_big()) return std::bit_width(static_cast<std::uint64_t>(std::max(std::abs(numerator_), denominator_)));
  const GmpView view(*this);
  return std::max(mpz_sizeinbase(view.numerator(), 2), mpz_sizeinbase(view.denominator(), 2));
}

std::size_t Rational::hash() const {
  const auto of_both = [](auto a, auto b) {
    return hash_combine(hash_combine(0, static_cast<std::uint64_t>(a)), static_cast<std::uint64_t>(b));
  };
  if (!is_big()) return of_both(numerator_, denominator_);
  constexpr unsigned long prime = 0x1fffffffffffffff;
  const GmpView view(*this);
  return of_both(mpz_fdiv_ui(view.numerator(), prime), mpz_fdiv_ui(view.denominator(), prime));
}

Rational floor(const Rational& x) {
  if (x.is_integer()) return x;
  if (!x.is_big()) return x.numerator_ / x.denominator_ - static_cast<std::int64_t>(x.numerator_ < 0);
  Rational::Big result;
  const GmpView view(x);
  mpz_fdiv_q(result.value.get_num_mpz_t(), view.numerator(), view.denominator());
  return Rational::from_big(std::move(result));
}

Rational gcd(const Rational& a, const Rational& b) {
  if (Rational::both_words(a, b)) return std::gcd(a.numerator_, b.numerator_);
  Rational::Big result;
  mpz_gcd(result.value.get_num_mpz_t(), GmpView(a).numerator(), GmpView(b).numerator());
  return Rational::from_big(std::move(result));
}

std::vector<Rational> scaled_to_integers(std::vector<Rational> values) {
  Rational multiple = 1;
  for (const Rational& value : values) multiple *= (multiple * value).denominator();
  Rational divisor;
  for (Rational& value : values) divisor = gcd(divisor, value *= multiple);
  for (Rational& value : values) value = divisor == 0 ? value : value / divisor;
  return values;
}

std::string to_string(const Rational& x) {
  if (x.is_big()) return x.big().value.get_str();
  const std::string numerator = std::to_string(x.numerator_);
  return x.denominator_ == 1 ? numerator : numerator + "/" + std::to_string(x.denominator_);
}

Rational round_down(const Rational& x, const Rational& scale, std::size_t bits) {
  const auto magnitude =
      static_cast<std::int64_t>(scale.numerator().bits()) - static_cast<std::int64_t>(scale.denominator().bits());
  const Rational unit = Rational::power_of_two(magnitude - static_cast<std::int64_t>(bits));
  return floor(x / unit) * unit;
}

Rational common_measure(const Rational& a, const Rational& b) {
  if (a.is_integer() && b.is_integer()) return gcd(a, b);
  return b == 0 ? abs(a) : abs(b) / (a / b).denominator();
}

Rational simplest_between(Rational low, Rational high) {
  std::vector<Rational> terms;
  while (ceil(low) > high) {
    terms.push_back(floor(low));
    std::tie(low, high) = std::pair(1 / (high - terms.back()), 1 / (low - terms.back()));
  }
  Rational result = ceil(low);
  for (auto term = terms.rbegin(); term != terms.rend(); ++term) result = *term + 1 / result;
  return result;
}

std::string to_decimal(const Rational& x, std::size_t places) {
  std::string digits = to_string(floor(abs(x) * Rational::parse("1" + std::string(places, '0')).value()));
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  if (places > 0) digits.insert(digits.size() - places, ".");
  return x.sign() < 0 ? "-" + digits : digits;
}

std::ostream& operator<<(std::ostream& out, const Rational& x) { return out << to_string(x); }

}  // namespace ergon
