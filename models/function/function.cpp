#include "models/function/function.hpp"

#include "models/function/monotone_function.hpp"

namespace ergon {
namespace {

Affine to_affine(const PolynomialCurve& curve) {
  return {curve.p.coefficient(1), curve.p.coefficient(0), curve.approached};
}

bool is_rational(const RealThreshold& u) { return u.bound().rational().has_value(); }

std::optional<Piecewise<Affine>> to_affine(const Piecewise<PolynomialCurve>& f) {
  std::vector<Piecewise<Affine>::Piece> pieces;
  for (const auto& [from, curve] : f.pieces()) {
    if (curve.p.degree() > 1 || !is_rational(from)) return std::nullopt;
    pieces.push_back({rational_part(from), to_affine(curve)});
  }
  if (!is_rational(f.unbounded_from())) return std::nullopt;
  return Piecewise<Affine>(std::move(pieces), rational_part(f.unbounded_from()));
}

PolynomialFunction iterable(const Function& f) {
  if (const auto point = flat_point(f.polynomial())) {
    throw InvalidFunction(
        "with polynomials, star and omega need an energy function, but the slope of this one is below 1 at " +
        to_string(*point));
  }
  return f.polynomial_energy_function();
}

Function define_narrowly(const std::vector<WrittenClause>& clauses) {
  std::vector<Clause<Affine>> affine;
  for (const auto& [value, from, end] : clauses) {
    if ((value && value->p.degree() > 1) || !is_rational(from) || !is_rational(end)) return Function(define(clauses));
    affine.emplace_back(value ? std::optional(to_affine(*value)) : std::nullopt, rational_part(from),
                        rational_part(end));
  }
  return Function(define(affine));
}

}  // namespace

Function::Function(Piecewise<Affine> f) {
  if (f.domain().is_never() || flat_point(f)) {
    form_ = std::move(f);
  } else {
    form_ = EnergyFunction(std::move(f));
  }
}

Function::Function(Piecewise<PolynomialCurve> f) {
  if (auto affine = to_affine(f)) {
    *this = Function(*std::move(affine));
  } else if (flat_point(f)) {
    form_ = std::move(f);
  } else {
    form_ = PolynomialFunction(std::move(f));
  }
}

Function::Function(const std::vector<WrittenClause>& clauses) : Function(define_narrowly(clauses)) {}

const Piecewise<PolynomialCurve>& Function::stored_polynomial() const {
  if (const auto* f = std::get_if<PolynomialFunction>(&form_)) return *f;
  return std::get<Piecewise<PolynomialCurve>>(form_);
}

Piecewise<PolynomialCurve> Function::polynomial() const {
  if (is_polynomial()) return stored_polynomial();
  std::vector<Piecewise<PolynomialCurve>::Piece> pieces;
  for (const auto& [from, curve] : affine().pieces())
    pieces.push_back({to_real(from), {curve.polynomial(), curve.approached}});
  return {std::move(pieces), to_real(affine().unbounded_from())};
}

PolynomialFunction Function::polynomial_energy_function() const {
  return is_polynomial() ? std::get<PolynomialFunction>(form_) : PolynomialFunction(polynomial());
}

bool Function::has_inf_piece() const {
  return !(is_polynomial() ? stored_polynomial().unbounded_from().is_never() : affine().unbounded_from().is_never());
}

bool Function::has_limit_piece() const {
  const auto is_approached = [](const auto& piece) { return piece.curve.approached; };
  return is_flat() && (is_polynomial() ? std::ranges::any_of(stored_polynomial().pieces(), is_approached)
                                       : std::ranges::any_of(affine().pieces(), is_approached));
}

bool Function::has_constant_piece() const {
  const auto is_constant = [](const auto& piece) { return piece.curve.is_constant(); };
  return is_flat() && (is_polynomial() ? std::ranges::any_of(stored_polynomial().pieces(), is_constant)
                                       : std::ranges::any_of(affine().pieces(), is_constant));
}

Level Function::evaluate_polynomial(const Rational& x) const {
  constexpr std::size_t most_bits = std::size_t{1} << 24;
  const auto too_long = [&](const auto& piece) { return x.bits() * piece.curve.p.degree() > most_bits; };
  if (std::ranges::any_of(stored_polynomial().pieces(), too_long))
    throw LimitReached("a number has outgrown the limit of 2^24 bits");
  const BasicLevel<Real> value = stored_polynomial()(Real(x));
  if (value.is_finite()) return Level(*value.value().plain());
  if (value.is_approached()) return Level::below(*value.value().plain());
  return value.is_unbounded() ? Level::unbounded() : Level::undefined();
}

const Piecewise<Affine>& Function::affine() const {
  if (const auto* f = std::get_if<EnergyFunction>(&form_)) return *f;
  return std::get<Piecewise<Affine>>(form_);
}

bool Function::is_integer() const {
  if (is_polynomial()) return false;
  return affine().unbounded_from().bound().is_integer() &&
         std::ranges::all_of(affine().pieces(), [](const auto& piece) {
           const auto& [from, curve] = piece;
           return curve.slope.is_integer() && curve.offset.is_integer() &&
                  (from.bound().is_integer() || curve(from.bound()) == 0);
         });
}

std::optional<Rational> Function::as_shift() const {
  if (is_polynomial() || is_flat() || affine().pieces().size() != 1) return std::nullopt;
  const auto& [from, curve] = affine().pieces().front();
  const bool unguarded = from == std::max(Threshold::always(), Threshold::at_least(-curve.offset));
  return unguarded && affine().unbounded_from().is_never() ? curve.as_shift() : std::nullopt;
}

Function max(const Function& f, const Function& g) {
  return f.is_polynomial() || g.is_polynomial() ? Function(max(f.polynomial(), g.polynomial()))
                                                : Function(max(f.affine(), g.affine()));
}

Function compose(const Function& g, const Function& f) {
  return f.is_polynomial() || g.is_polynomial() ? Function(compose(g.polynomial(), f.polynomial()))
                                                : Function(compose(g.affine(), f.affine()));
}

Function star(const Function& f) {
  return f.is_polynomial() ? Function(star(iterable(f))) : Function(star(MonotoneFunction(f.affine())));
}

RealThreshold omega(const Function& f) {
  return f.is_polynomial() ? omega(iterable(f)) : to_real(omega(MonotoneFunction(f.affine())));
}

std::string to_string(const Function& f, std::string_view variable) {
  return f.is_polynomial() ? to_string(f.stored_polynomial(), variable) : to_string(f.affine(), variable);
}

}  // namespace ergon
