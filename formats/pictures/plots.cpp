#include "formats/pictures/plots.hpp"

#include <array>
#include <cmath>

#include "formats/pictures/canvas.hpp"
#include "models/automaton/replay.hpp"

namespace ergon {
namespace {

using namespace svg;

constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7"};

double approximate(const Real& x) { return x.enclose(64).low.to_double(); }

/// A little beyond a value, and never 0.
double beyond(double value, double factor) { return value > 1e-300 ? value * factor : 5; }

}  // namespace

void plot_function(std::ostream& out, const Function& function) {
  constexpr int samples = 48;
  const Piecewise<PolynomialCurve> f = function.polynomial();
  const bool has_inf = !f.unbounded_from().is_never();
  const double right =
      beyond(approximate((has_inf || f.pieces().empty() ? f.unbounded_from() : f.pieces().back().from).bound()), 1.6);
  std::vector<std::vector<Point>> curves;
  double top = 0;
  for (std::size_t i = 0; i < f.pieces().size(); ++i) {
    const double from = approximate(f.pieces()[i].from.bound());
    const double to = f.end_of(i).is_never() ? right : approximate(f.end_of(i).bound());
    const std::vector<Rational>& coefficients = f.pieces()[i].curve.p.coefficients();
    std::vector<Point>& curve = curves.emplace_back();
    for (int k = 0; k <= samples; ++k) {
      Point& point = curve.emplace_back(Point{from + (to - from) * k / samples, 0});
      for (auto c = coefficients.rbegin(); c != coefficients.rend(); ++c) point.y = point.y * point.x + c->to_double();
    }
    top = std::isnan(curve.back().y) ? HUGE_VAL : std::max(top, curve.back().y);
  }
  top = beyond(top, 1.05);
  Canvas canvas({right, top}, "x", "f(x)");
  canvas.number_x_axis();
  if (has_inf) {
    const double from = approximate(f.unbounded_from().bound());
    const double beyond_axis = top * 1.09;
    curves.push_back({{from, beyond_axis}, {right, beyond_axis}});
    canvas.text({0, beyond_axis}, {-10, 4}, "inf", "end");
  }
  for (const std::vector<Point>& curve : curves) {
    const auto i = static_cast<std::size_t>(&curve - curves.data());
    if (i < f.pieces().size() && f.pieces()[i].curve.approached) {
      canvas.dashed_line(curve, colours[0]);
    } else {
      canvas.line(curve, colours[0]);
    }
  }
  for (const bool closed : {false, true}) {
    for (std::size_t i = 0; i < curves.size(); ++i) {
      const bool is_piece = i < f.pieces().size();
      if ((is_piece ? f.pieces()[i].from : f.unbounded_from()).is_strict() != closed)
        canvas.dot(curves[i].front(), colours[0], closed);
      if (is_piece && !f.end_of(i).is_never() && f.end_of(i).is_strict() == closed)
        canvas.dot(curves[i].back(), colours[0], closed);
    }
  }
  canvas.write(out);
}

void plot_energy(std::ostream& out, const Automaton& model, const Question& question, const Witness& witness) {
  constexpr std::size_t most_names = 16;
  std::vector<Position> positions{{question.from, witness.energy}};
  positions.front().energy = question.capped(witness.energy);
  std::vector<std::string> repeats{""};
  replay(model, question, witness, Budget::unlimited(), [&](const Step& step, const Position& position) {
    positions.push_back(position);
    repeats.push_back(step.is_repeat() ? spell(step.count().to_double()) + " times" : "");
  });
  double top = 0;
  for (const Position& position : positions) top = std::max(top, std::ranges::max(position.energy).to_double());
  const Point corner{std::max(1.0, static_cast<double>(positions.size() - 1)), beyond(top, 1.1)};
  Canvas canvas(corner, "steps", "energy");
  if (!witness.cycle.empty()) {
    const auto start = static_cast<double>(witness.prefix.size());
    canvas.line({{start, 0}, {start, corner.y}, corner, {corner.x, 0}}, "none", 0, colours[1]);
    canvas.text({(start + corner.x) / 2, corner.y}, {0, -6}, "for ever", "middle", colours[1]);
  }
  std::vector<std::string> names;
  for (std::size_t i = 0; i < positions.size() && positions.size() <= most_names; ++i) {
    names.push_back(model.name(positions[i].state));
    if (!repeats[i].empty()) canvas.text({static_cast<double>(i) - 0.5, 0}, {0, -8}, repeats[i], "middle");
  }
  names.empty() ? canvas.number_x_axis() : canvas.name_x_axis(names);
  double legend = 50;
  for (std::size_t variable = 0; variable < model.dimension(); ++variable) {
    const char* colour = colours[variable % colours.size()];
    std::vector<Point> points;
    for (const Position& position : positions)
      points.push_back({static_cast<double>(points.size()), position.energy[variable].to_double()});
    for (std::size_t i = 1; i < points.size(); ++i) {
      const std::vector<Point> step{points[i - 1], points[i]};
      repeats[i].empty() ? static_cast<void>(canvas.line(step, colour)) : canvas.dashed_line(step, colour);
    }
    for (const Point& point : points) canvas.dot(point, colour);
    if (model.dimension() == 1) continue;
    canvas.text({0, corner.y}, {legend, -46}, model.variables()[variable], "start", colour);
    legend += letter_width * (length_of(model.variables()[variable]) + 2);
  }
  canvas.write(out);
}

void plot_frontier(std::ostream& out, const Automaton& model, const Frontier& frontier, std::size_t across,
                   std::size_t up) {
  constexpr std::size_t most_dots = 30;
  std::vector<Point> points;
  for (const Energy& energy : frontier) points.push_back({energy[across].to_double(), energy[up].to_double()});
  const Point corner{beyond(points.empty() ? 0 : points.back().x, 1.5),
                     beyond(points.empty() ? 0 : points.front().y, 1.5)};
  Canvas canvas(corner, model.variables()[across], model.variables()[up]);
  canvas.number_x_axis();
  std::vector<Point> stairs;
  for (const Point& point : points)
    stairs.insert(stairs.end(), {{point.x, stairs.empty() ? corner.y : stairs.back().y}, point});
  if (!points.empty()) stairs.push_back({corner.x, stairs.back().y});
  canvas.line(stairs, colours[0]);
  stairs.push_back(corner);
  canvas.line(stairs, "none", 0, colours[0]);
  canvas.text(corner, {-8, 20}, points.empty() ? "nothing suffices" : "suffices", "end", colours[0]);
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (points.size() <= most_dots || i == 0 || i + 1 == points.size()) canvas.dot(points[i], colours[0]);
  }
  canvas.write(out);
}

}  // namespace ergon
