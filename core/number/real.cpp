#include "core/number/real.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <mutex>
#include <ostream>

#include "core/budget.hpp"
#include "core/memo.hpp"
#include "core/number/root_isolation.hpp"

namespace ergon {
namespace {

/// Refinement recurses along a computation, so its length is limited.
constexpr std::size_t max_depth = 500;
constexpr std::size_t cheap_degree = 16;
/// From this bound on the degree on, the search for a minimal polynomial is not begun.
constexpr std::size_t hopeless_degree = 8 * max_degree;

Enclosure outward(const Enclosure& interval, std::int64_t bits) {
  const Rational unit = Rational::power_of_two(-bits);
  return {floor(interval.low / unit) * unit, ceil(interval.high / unit) * unit};
}

/// By Horner's rule on intervals.
Enclosure image(const Polynomial& p, const Enclosure& x) {
  Enclosure value;
  for (std::size_t power = p.coefficients().size(); power-- > 0;) {
    const auto [low, high] =
        std::minmax({value.low * x.low, value.low * x.high, value.high * x.low, value.high * x.high});
    value = {low + p.coefficient(power), high + p.coefficient(power)};
  }
  return value;
}

}  // namespace

/// No lock is held during a computation, so a thread never waits for the long work of another.
class Real::Term {
 public:
  enum class Kind { root, value, solution, sum };

  /// A root of an irreducible polynomial.
  Term(const Polynomial& minimal, std::size_t number, Enclosure isolating)
      : kind(Kind::root), degree(minimal.degree()), rank{number, 0}, best_{std::move(isolating)} {
    minimal_.fill(minimal);
  }

  /// The operands are x for a value; y, low and perhaps high for a solution; and the two parts of a sum.
  Term(Kind how, Polynomial polynomial, std::vector<Real> from)
      : kind(how), p(std::move(polynomial)), operands(std::move(from)) {
    for (std::size_t i = 0; i < operands.size(); ++i) {
      if (!operands[i].term_) continue;
      depth = std::max(depth, operands[i].term_->depth + 1);
      if (i == 0 || kind == Kind::sum) degree *= operands[i].term_->degree;
    }
    degree = std::min(degree * (kind == Kind::solution ? p.degree() : 1), hopeless_degree);
    if (depth > max_depth)
      throw LimitReached("a threshold has passed through more than " + std::to_string(max_depth) + " polynomials");
  }

  Enclosure enclose(std::int64_t bits) {
    std::unique_lock lock(mutex_);
    if (best_.bits >= bits) return *best_.enclosure;
    Approximation own = best_;
    lock.unlock();
    for (std::int64_t extra = 4; own.bits < bits; extra *= 2) {
      own.enclosure = outward(attempt(own, bits + 2, bits + extra), bits + 2);
      if (own.enclosure->high - own.enclosure->low <= Rational::power_of_two(-bits)) own.bits = bits;
    }
    lock.lock();
    if (best_.bits < own.bits) best_ = std::move(own);
    return *best_.enclosure;
  }

  const ExactReal& exact() {
    if (const ExactReal* known = exact_.get()) return *known;
    if (kind == Kind::root) return exact_.fill(ExactReal::roots(minimal_polynomial()).at(rank[0] - 1));
    if (degree == hopeless_degree) check_degree(degree);
    const ExactReal first = operands.front().exact();
    if (kind == Kind::value) return exact_.fill(evaluate(p, first));
    if (kind == Kind::sum) return exact_.fill(first + operands.back().exact());
    check_degree(first.degree() * p.degree());
    std::vector<ExactReal> candidates = ExactReal::roots(compose(first.minimal_polynomial(), p));
    for (std::int64_t bits = 16; candidates.size() > 1; bits *= 2) {
      const Enclosure own = enclose(bits);
      std::erase_if(candidates, [&](const ExactReal& root) {
        const Enclosure other = root.enclose(bits);
        return other.high < own.low || own.high < other.low;
      });
    }
    return exact_.fill(candidates.at(0));
  }

  /// That of a solution is a factor of a composition, and needs no root to be isolated.
  const Polynomial& minimal_polynomial() {
    if (const Polynomial* known = minimal_.get()) return *known;
    if (exact_.get() != nullptr || kind != Kind::solution || degree == hopeless_degree)
      return minimal_.fill(exact().minimal_polynomial());
    const Polynomial outer = operands.front().minimal_polynomial();
    check_degree(outer.degree() * p.degree());
    std::vector<Polynomial> candidates = irreducible_factors(compose(outer, p));
    for (std::int64_t bits = 16; candidates.size() > 1; bits *= 2) {
      std::erase_if(candidates, [&](const Polynomial& factor) {
        const Enclosure value = image(factor, enclose(bits));
        return value.high < 0 || 0 < value.low;
      });
    }
    return minimal_.fill(primitive(candidates.at(0)));
  }

  Kind kind;
  Polynomial p;
  std::vector<Real> operands;
  std::size_t degree = 1;  ///< An upper bound.
  std::size_t depth = 0;
  std::array<std::atomic<std::size_t>, 2> rank{};  ///< Of its positive and of its negative multiples, once it is known.

 private:
  struct Approximation {
    Enclosure isolating;  ///< Of a root. It holds no other root.
    std::optional<Enclosure> enclosure{};
    std::int64_t bits = INT64_MIN;  ///< The enclosure is at most 2^-`bits` wide.
  };

  /// An enclosure from those of the operands at a finer precision. It may be wider than 2^-`bits`.
  Enclosure attempt(Approximation& own, std::int64_t bits, std::int64_t finer) {
    if (const ExactReal* known = exact_.get()) return known->enclose(bits);
    if (kind == Kind::root) {
      const Polynomial& minimal = minimal_polynomial();
      const int sign_below = minimal(own.isolating.low).sign();
      const auto side_of = [&](const Rational& x) {
        return minimal(x).sign() == sign_below ? Side::below : Side::above;
      };
      return own.isolating = narrow(own.isolating, bits, minimal, side_of);
    }
    const Enclosure first = operands.front().enclose(finer);
    if (kind == Kind::value) return image(p, first);
    const Enclosure second = operands[1].enclose(finer);
    if (kind == Kind::sum) return {first.low + second.low, first.high + second.high};

    // The polynomial is known to increase only between the ends, so only points there are evaluated.
    const std::optional<Enclosure> end = operands.size() > 2 ? std::optional(operands[2].enclose(finer)) : std::nullopt;
    const auto side_of = [&](const Rational& x) {
      if (x <= second.low) return Side::below;
      if (end && x >= end->high) return Side::above;
      if (x < second.high || (end && x > end->low)) return Side::unknown;
      const Rational y = p(x);
      return y <= first.low ? Side::below : (y >= first.high ? Side::above : Side::unknown);
    };
    return narrow(own.enclosure ? *own.enclosure : bracket(floor(second.low), side_of), bits,
                  p - Polynomial::constant(first.low), side_of);
  }

  Memo<ExactReal> exact_;
  Memo<Polynomial> minimal_;
  std::mutex mutex_;  ///< Guards `best_`.
  Approximation best_;
};

std::vector<Real> Real::roots(const Polynomial& p) {
  if (p.degree() == 1) return {-p.coefficient(0) / p.coefficient(1)};
  std::vector<Real> result;
  if (p.degree() == 0) return result;
  for (const Polynomial& factor : irreducible_factors(p)) {
    if (factor.degree() == 1) {
      result.push_back(roots(factor).front());
      continue;
    }
    const Polynomial minimal = primitive(factor);
    std::size_t rank = 0;
    for (Enclosure& interval : isolate_roots(minimal))
      result.push_back(Real(std::make_shared<Term>(minimal, ++rank, std::move(interval)), 1, 0));
  }
  std::sort(result.begin(), result.end());
  return result;
}

Real Real::solve(const Polynomial& p, const Real& y, const Real& low, const Real* high) {
  if (p.degree() == 1) return (y - p.coefficient(0)) * (1 / p.coefficient(1));
  std::vector<Real> operands{y, low};
  if (high != nullptr) operands.push_back(*high);
  Real solution(std::make_shared<Term>(Term::Kind::solution, p, std::move(operands)), 1, 0);
  // Ties are common with rational numbers and costly with terms, so a small rational solution is looked for.
  constexpr std::int64_t bits = 24;
  if (y.term_) return solution;
  const Enclosure near = solution.enclose(bits);
  const Rational guess = simplest_between(std::max<Rational>(0, near.low), std::max<Rational>(0, near.high));
  return p(guess) == y.offset_ && low <= guess && (high == nullptr || guess <= *high) ? guess : solution;
}

Real evaluate(const Polynomial& p, const Real& x) {
  using Term = Real::Term;
  if (!x.term_) return p(x.offset_);
  if (p.degree() <= 1) return x * p.coefficient(1) + p.coefficient(0);
  const Polynomial of_term = compose(p, Polynomial({x.offset_, x.scale_}));
  if (x.term_->kind == Term::Kind::solution) {
    if (const Polynomial rest = of_term - x.term_->p; rest.degree() <= 1) {
      return x.term_->operands.front() + evaluate(rest, Real(x.term_, 1, 0));
    }
  }
  if (x.term_->kind == Term::Kind::root) {
    const Polynomial reduced = of_term % x.term_->minimal_polynomial();
    if (reduced.degree() <= 1) return evaluate(reduced, Real(x.term_, 1, 0));
  }
  return {std::make_shared<Term>(Term::Kind::value, p, std::vector{x}), 1, 0};
}

Real Real::add(const Real& a, const Real& b) {
  if (!a.term_ || a.term_ == b.term_) return {b.term_, a.scale_ + b.scale_, a.offset_ + b.offset_};
  return {std::make_shared<Term>(Term::Kind::sum, Polynomial(), std::vector{a, b}), 1, 0};
}

Enclosure Real::enclose(std::int64_t bits) const {
  if (!term_) return {offset_, offset_};
  const Enclosure term =
      term_->enclose(abs(scale_) <= 1 ? bits : bits + static_cast<std::int64_t>(ceil(abs(scale_)).bits()));
  const auto [low, high] = std::minmax({term.low * scale_ + offset_, term.high * scale_ + offset_});
  return {low, high};
}

ExactReal Real::exact() const {
  if (!term_) return ExactReal(offset_);
  return scale_ == 1 && offset_ == 0 ? term_->exact() : evaluate(Polynomial({offset_, scale_}), term_->exact());
}

Polynomial Real::minimal_polynomial() const {
  if (!term_) return primitive(Polynomial({-offset_, 1}));
  // Whole coefficients are much faster, so x is scaled last.
  const Rational unit = (offset_ / scale_).denominator();
  const Polynomial whole = primitive(compose(term_->minimal_polynomial(), Polynomial({0, 1 / unit})));
  const Polynomial moved = compose(whole, Polynomial({-offset_ / scale_ * unit, 1}));
  return primitive(compose(moved, Polynomial({0, unit / scale_})));
}

std::size_t Real::rank() const {
  if (!term_ || term_->minimal_polynomial().degree() == 1) return 1;
  std::atomic<std::size_t>& rank = term_->rank[scale_ > 0 ? 0 : 1];
  if (rank > 0) return rank;
  const Real x(term_, scale_.sign(), 0);
  const std::vector<Enclosure> roots = isolate_roots(x.minimal_polynomial());
  rank = static_cast<std::size_t>(std::ranges::count_if(roots, [&](const Enclosure& root) { return x > root.low; }));
  return rank;
}

std::optional<Rational> Real::rational() const {
  if (!term_) return offset_;
  if (term_->degree > cheap_degree || term_->minimal_polynomial().degree() > 1) return std::nullopt;
  return *roots(minimal_polynomial()).front().plain();
}

Rational Real::rounded_up(std::int64_t bits) const {
  const std::optional<Rational> value = rational();
  return value ? *value : outward(enclose(bits), bits).high;
}

bool Real::same_computation(const Real& a, const Real& b) {
  if (a.scale_ != b.scale_ || a.offset_ != b.offset_) return false;
  if (a.term_ == b.term_) return true;
  return a.term_->kind == b.term_->kind && a.term_->kind != Term::Kind::root && a.term_->p == b.term_->p &&
         std::ranges::equal(a.term_->operands, b.term_->operands, same_computation);
}

std::strong_ordering Real::compare(const Real& a, const Real& b) {
  constexpr std::int64_t first_bits = 24;
  constexpr std::int64_t most_bits = 1536;
  const auto degree = [](const Real& x) { return x.term_ ? x.term_->degree : 1; };
  const std::size_t most = std::max(degree(a), degree(b));
  // The dearer the minimal polynomials are, the later a tie is suspected.
  const std::int64_t tie_bits = most <= cheap_degree ? first_bits : (most <= max_degree ? 4 * first_bits : most_bits);
  for (std::int64_t bits = first_bits;; bits *= 4) {
    const Enclosure left = a.enclose(bits);
    const Enclosure right = b.enclose(bits);
    if (left.high < right.low) return std::strong_ordering::less;
    if (right.high < left.low) return std::strong_ordering::greater;
    if (same_computation(a, b) ||
        (bits == tie_bits && a.minimal_polynomial() == b.minimal_polynomial() && a.rank() == b.rank()))
      return std::strong_ordering::equal;
  }
}

Rational Real::between(const Real& low, const Real& high) {
  for (std::int64_t bits = 8;; bits *= 2) {
    const Rational from = low.enclose(bits).high;
    const Rational third = (high.enclose(bits).low - from) / 3;
    if (third > 0) return floor(from) + simplest_between(from - floor(from) + third, from - floor(from) + 2 * third);
  }
}

std::string to_string(const Real& x) {
  if (x.plain() != nullptr) return to_string(*x.plain());
  const Polynomial minimal = x.minimal_polynomial();
  if (minimal.degree() == 1) return to_string(-minimal.coefficient(0) / minimal.coefficient(1));
  return "root(" + to_string(minimal) + ", " + std::to_string(x.rank()) + ")";
}

std::string to_decimal(const Real& x) {
  constexpr std::int64_t most_bits = 4096;
  std::int64_t bits = 80;
  Enclosure near = x.enclose(bits);
  while (bits < most_bits && abs(near.low) < Rational::power_of_two(72 - bits)) near = x.enclose(bits *= 2);
  std::size_t places = 15;
  for (Rational scaled = abs(near.low) * 10; scaled < 1 && scaled > 0; scaled *= 10) ++places;
  return to_decimal(near.low, places);
}

std::ostream& operator<<(std::ostream& out, const Real& x) { return out << to_string(x); }

}  // namespace ergon
