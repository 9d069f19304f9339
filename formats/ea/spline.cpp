#include "formats/ea/spline.hpp"

#include <algorithm>

#include "models/function/polynomial_curve.hpp"

namespace ergon {

const Polynomial& Spline::at(const Real& x) const {
  const auto after = std::ranges::partition_point(later_, [&](const Part& part) { return part.from <= x; });
  return after == later_.begin() ? first_ : std::prev(after)->polynomial;
}

/// `choose` is asked once between any two neighbours among the `points` and the starts of both.
Spline Spline::merge(const Spline& a, const Spline& b, std::vector<Real> points, const Choose& choose) {
  for (const Spline* each : {&a, &b}) std::ranges::transform(each->later_, std::back_inserter(points), &Part::from);
  std::erase_if(points, [](const Real& x) { return x <= 0; });
  points.emplace_back(0);
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  Spline result(Polynomial{});
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Real sample = PolynomialCurve::between(points[i], i + 1 < points.size() ? &points[i + 1] : nullptr);
    Polynomial p = choose(a.at(sample), b.at(sample), sample);
    if (i == 0) {
      result.first_ = std::move(p);
    } else if (p != result.at(sample)) {
      result.later_.push_back({points[i], std::move(p)});
    }
  }
  return result;
}

Spline Spline::extreme(const Spline& a, const Spline& b, bool is_maximum) {
  const Spline lead = combine(a, b, std::minus{});
  std::vector<Real> crossings = Real::roots(lead.first_);
  for (const Part& part : lead.later_) std::ranges::copy(Real::roots(part.polynomial), std::back_inserter(crossings));
  return merge(a, b, std::move(crossings), [&](const Polynomial& p, const Polynomial& q, const Real& sample) {
    return (evaluate(p - q, sample) > 0) == is_maximum ? p : q;
  });
}

}  // namespace ergon
