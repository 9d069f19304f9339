#include "ergon/algebra/function/function.hpp"

#include "ergon/algebra/function/definition.hpp"

namespace ergon {

Function::Function(Piecewise<Affine> f) {
  if (flat_point(f)) {
    form_ = std::move(f);
  } else {
    form_ = EnergyFunction(std::move(f));
  }
}

Function::Function(const std::vector<WrittenClause>& clauses) {
  std::vector<Clause<Affine>> affine;
  for (const auto& [value, from, end] : clauses) {
    if (value && value->degree() > 1) {
      form_ = clauses;
      return;
    }
    affine.push_back(
        {value ? std::optional(Affine{value->coefficient(1), value->coefficient(0)}) : std::nullopt, from, end});
  }
  *this = Function(define(affine));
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

std::vector<WrittenClause> Function::clauses() const {
  if (is_polynomial()) return std::get<Written>(form_);
  const Piecewise<Affine>& f = affine();
  std::vector<WrittenClause> result;
  for (std::size_t i = 0; i < f.pieces().size(); ++i)
    result.push_back({f.pieces()[i].curve.polynomial(), f.pieces()[i].from, f.end_of(i)});
  if (has_inf_piece()) result.push_back({std::nullopt, f.unbounded_from()});
  return result;
}

std::string to_string(const Function& f, std::string_view variable) {
  if (!f.is_polynomial()) return to_string(f.affine(), variable);
  std::string text;
  for (const auto& [value, from, end] : std::get<Function::Written>(f.form_)) {
    if (from >= end) continue;
    if (!text.empty()) text += " | ";
    text += (value ? to_string(*value, variable) : "inf") + condition_text(from, end, variable);
  }
  return text;
}

}  // namespace ergon
