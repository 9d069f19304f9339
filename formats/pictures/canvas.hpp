#pragma once

#include <algorithm>
#include <cmath>
#include <pugixml.hpp>
#include <sstream>
#include <vector>

#include "core/budget.hpp"
#include "core/text/spelling.hpp"

namespace ergon::svg {

struct Point {
  double x;
  double y;
};

constexpr double letter_width = 7.5;  // In pixels, roughly.

inline std::string spell(double value) {
  constexpr double longest_whole = 1e9;
  if (value == std::floor(value) && std::abs(value) < longest_whole) return std::to_string(std::lround(value));
  std::ostringstream text;
  text << value;
  return text.str();
}

inline double length_of(const std::string& text) {
  return static_cast<double>(std::ranges::count_if(text, starts_character));
}

using Attributes = std::vector<std::pair<const char*, std::string>>;

inline pugi::xml_node set(pugi::xml_node node, const Attributes& attributes) {
  for (const auto& [name, value] : attributes) node.append_attribute(name) = value.c_str();
  return node;
}

/// 1, 2 or 5 times a power of ten, so that an axis of this length has at most eight ticks.
inline double tick_step(double length) {
  const double power = std::pow(10, std::floor(std::log10(length / 7)));
  return power * (length / power <= 14 ? 2 : (length / power <= 35 ? 5 : 10));
}

/// Axes from the origin to a corner, and what is drawn between them.
class Canvas {
 public:
  Canvas(Point corner, const std::string& x_name, const std::string& y_name) : corner_(corner) {
    if (!(corner.x < 1e300 && corner.y < 1e300)) throw LimitReached("the numbers are too large to draw");
    root_ = document_.append_child("svg");
    set(root_, {{"xmlns", "http://www.w3.org/2000/svg"},
                {"width", "640"},
                {"height", "460"},
                {"viewBox", "0 0 640 460"},
                {"font-family", "sans-serif"},
                {"font-size", "13"}});
    set(root_.append_child("rect"), {{"width", "640"}, {"height", "460"}, {"fill", "white"}});
    for (const double y : ticks(corner.y)) {
      line({{0, y}, {corner.x, y}}, y == 0 ? "black" : "#dddddd", 1);
      text({0, y}, {-8, 4}, spell(y), "end");
    }
    line({{0, 0}, {0, corner.y}}, "black", 1);
    text({corner.x / 2, 0}, {0, 80}, x_name, "middle");
    text({0, corner.y}, {0, -46}, y_name, "middle");
  }

  void number_x_axis() {
    for (const double x : ticks(corner_.x)) text({x, 0}, {0, 20}, spell(x), "middle");
  }

  /// Names at whole steps along the x axis. They are slanted and shortened where they would run together.
  void name_x_axis(const std::vector<std::string>& names) {
    constexpr std::size_t longest_slanted = 13;
    const double room = (place({1, 0}).x - place({0, 0}).x) / letter_width;
    const bool fit =
        std::ranges::all_of(names, [&](const std::string& name) { return length_of(name) < std::min(room, 18.0); });
    for (std::size_t i = 0; i < names.size(); ++i) {
      const Point at{static_cast<double>(i), 0};
      if (fit) {
        text(at, {0, 20}, names[i], "middle");
      } else {
        set(text(at, {0, 16}, shortened(names[i], longest_slanted), "end"),
            {{"transform", "rotate(-40 " + spell(place(at).x) + " " + spell(place(at).y + 16) + ")"}});
      }
    }
  }

  void dashed_line(const std::vector<Point>& points, const std::string& colour) {
    set(line(points, colour), {{"stroke-dasharray", "6 4"}});
  }

  pugi::xml_node line(const std::vector<Point>& points, const std::string& colour, int width = 2,
                      const std::string& fill = "none") {
    std::string list;
    for (const Point& point : points) list += spell(place(point).x) + "," + spell(place(point).y) + " ";
    return set(root_.append_child("polyline"), {{"points", list},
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

  pugi::xml_node text(Point at, Point pixels, const std::string& words, const std::string& anchor,
                      const std::string& colour = "black") {
    pugi::xml_node node = root_.append_child("text");
    set(node, {{"x", spell(place(at).x + pixels.x)},
               {"y", spell(place(at).y + pixels.y)},
               {"text-anchor", anchor},
               {"fill", colour}});
    node.text() = words.c_str();
    return node;
  }

  void write(std::ostream& out) const { document_.save(out, "  "); }

 private:
  static std::vector<double> ticks(double end) {
    const double step = tick_step(end);
    std::vector<double> values;
    for (int i = 0; i * step <= end; ++i) values.push_back(i * step);
    return values;
  }

  Point place(Point point) const { return {70 + 530 * point.x / corner_.x, 370 - 305 * point.y / corner_.y}; }

  Point corner_;
  pugi::xml_document document_;
  pugi::xml_node root_;
};

}  // namespace ergon::svg
