#include "ergon/formats/pictures/plots.hpp"

#include <cmath>
#include <pugixml.hpp>
#include <sstream>

#include "ergon/algebra/model/replay.hpp"

namespace ergon {
namespace {

struct Point {
  double x;
  double y;
};

constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7"};

std::string spell(double value) {
  std::ostringstream text;
  text << value;
  return text.str();
}

double approximate(const Real& x) { return x.enclose(64).low.to_double(); }

/// Axes from the origin to a corner, and what is drawn between them.
class Canvas {
 public:
  Canvas(Point corner, const std::string& x_name, const std::string& y_name) : corner_(corner) {
    if (!(corner.x < 1e300 && corner.y < 1e300)) throw LimitReached("the numbers are too large to draw");
    root_ = document_.append_child("svg");
    set(root_, {{"xmlns", "http://www.w3.org/2000/svg"},
                {"width", "640"},
                {"height", "400"},
                {"viewBox", "0 0 640 400"},
                {"font-family", "sans-serif"},
                {"font-size", "13"}});
    set(root_.append_child("rect"), {{"width", "640"}, {"height", "400"}, {"fill", "white"}});
    for (const double y : ticks(corner.y)) {
      line({{0, y}, {corner.x, y}}, y == 0 ? "black" : "#dddddd", 1);
      text({0, y}, {-8, 4}, spell(y), "end");
    }
    line({{0, 0}, {0, corner.y}}, "black", 1);
    text({corner.x / 2, 0}, {0, 40}, x_name, "middle");
    text({0, corner.y}, {0, -14}, y_name, "middle");
  }

  void number_x_axis() {
    for (const double x : ticks(corner_.x)) text({x, 0}, {0, 20}, spell(x), "middle");
  }

  void line(const std::vector<Point>& points, const std::string& colour, int width = 2,
            const std::string& fill = "none") {
    std::string list;
    for (const Point& point : points) list += spell(place(point).x) + "," + spell(place(point).y) + " ";
    set(root_.append_child("polyline"), {{"points", list},
                                         {"fill", fill},
                                         {"fill-opacity", "0.15"},
                                         {"stroke", colour},
                                         {"stroke-width", spell(width)}});
  }

  void dot(Point at, const std::string& colour, bool filled = true) {
    set(root_.append_child("circle"), {{"cx", spell(place(at).x)},
                                       {"cy", spell(place(at).y)},
                                       {"r", "4"},
                                       {"fill", filled ? colour : "white"},
                                       {"stroke", colour},
                                       {"stroke-width", "2"}});
  }

  void text(Point at, Point pixels, const std::string& words, const std::string& anchor,
            const std::string& colour = "black") {
    pugi::xml_node node = root_.append_child("text");
    set(node, {{"x", spell(place(at).x + pixels.x)},
               {"y", spell(place(at).y + pixels.y)},
               {"text-anchor", anchor},
               {"fill", colour}});
    node.text() = words.c_str();
  }

  void write(std::ostream& out) const { document_.save(out, "  "); }

 private:
  static void set(pugi::xml_node node, const std::vector<std::pair<const char*, std::string>>& attributes) {
    for (const auto& [name, value] : attributes) node.append_attribute(name) = value.c_str();
  }

  /// At most eight, at multiples of 1, 2 or 5 times a power of ten.
  static std::vector<double> ticks(double end) {
    const double power = std::pow(10, std::floor(std::log10(end / 7)));
    const double step = power * (end / power <= 14 ? 2 : (end / power <= 35 ? 5 : 10));
    std::vector<double> values;
    for (int i = 0; i * step <= end; ++i) values.push_back(i * step);
    return values;
  }

  Point place(Point point) const { return {70 + 530 * point.x / corner_.x, 345 - 305 * point.y / corner_.y}; }

  Point corner_;
  pugi::xml_document document_;
  pugi::xml_node root_;
};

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
  top = beyond(top, has_inf ? 1.3 : 1.05);
  Canvas canvas({right, top}, "x", "f(x)");
  canvas.number_x_axis();
  if (has_inf) {
    const double from = approximate(f.unbounded_from().bound());
    curves.push_back({{from, top}, {right, top}});
    canvas.text({right, top}, {0, -8}, "inf", "end", colours[0]);
  }
  for (const std::vector<Point>& curve : curves) canvas.line(curve, colours[0]);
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
  positions.front().energy.front() = question.capped(witness.energy.front());
  std::vector<std::string> repeats{""};
  replay(model, question, witness, Budget::unlimited(), [&](const Step& step, const Position& position) {
    positions.push_back(position);
    repeats.push_back(step.is_repeat() ? spell(step.count.to_double()) + " times" : "");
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
  if (positions.size() > most_names) canvas.number_x_axis();
  for (std::size_t i = 0; i < positions.size() && positions.size() <= most_names; ++i) {
    canvas.text({static_cast<double>(i), 0}, {0, 20}, model.name(positions[i].state), "middle");
    if (!repeats[i].empty()) canvas.text({static_cast<double>(i) - 0.5, 0}, {0, -8}, repeats[i], "middle");
  }
  for (std::size_t variable = 0; variable < model.dimension(); ++variable) {
    const char* colour = colours[variable % colours.size()];
    std::vector<Point> points;
    for (const Position& position : positions)
      points.push_back({static_cast<double>(points.size()), position.energy[variable].to_double()});
    canvas.line(points, colour);
    for (const Point& point : points) canvas.dot(point, colour);
    if (model.dimension() > 1)
      canvas.text(corner, {8, 16 * static_cast<double>(variable + 1)}, model.variables()[variable], "start", colour);
  }
  canvas.write(out);
}

void plot_frontier(std::ostream& out, const Automaton& model, const Frontier& frontier) {
  std::vector<Point> points;
  for (const Energy& energy : frontier) points.push_back({energy[0].to_double(), energy[1].to_double()});
  const Point corner{beyond(points.empty() ? 0 : points.back().x, 1.5),
                     beyond(points.empty() ? 0 : points.front().y, 1.5)};
  Canvas canvas(corner, model.variables()[0], model.variables()[1]);
  canvas.number_x_axis();
  std::vector<Point> stairs;
  for (const Point& point : points)
    stairs.insert(stairs.end(), {{point.x, stairs.empty() ? corner.y : stairs.back().y}, point});
  if (!points.empty()) stairs.push_back({corner.x, stairs.back().y});
  canvas.line(stairs, colours[0]);
  stairs.push_back(corner);
  canvas.line(stairs, "none", 0, colours[0]);
  canvas.text(corner, {-8, 20}, points.empty() ? "nothing suffices" : "suffices", "end", colours[0]);
  for (const Point& point : points) canvas.dot(point, colours[0]);
  canvas.write(out);
}

}  // namespace ergon
