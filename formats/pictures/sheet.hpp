#pragma once

#include <array>
#include <charconv>

#include "formats/pictures/canvas.hpp"

namespace ergon::svg {

/// With at most so many places, and never an exponent.
inline std::string fixed(double value, int places) {
  std::array<char, 700> digits{};
  std::string text(
      digits.data(),
      std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::fixed, places).ptr);
  if (places > 0) text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

/// A picture in pixels, whose height is known only at the end.
class Sheet {
 public:
  static constexpr double width = 960;

  Sheet() : root_(document_.append_child("svg")) {
    set(root_, {{"xmlns", "http://www.w3.org/2000/svg"}, {"font-family", "sans-serif"}, {"font-size", "13"}});
    add("rect", {{"width", "100%"}, {"height", "100%"}, {"fill", "white"}});
  }

  static std::string pixels(double value) { return fixed(value, 1); }

  pugi::xml_node add(const char* name, const Attributes& attributes) {
    return set(root_.append_child(name), attributes);
  }

  pugi::xml_node box(Point from, Point to, const std::string& fill) {
    return add("rect", {{"x", pixels(from.x)},
                        {"y", pixels(from.y)},
                        {"width", pixels(to.x - from.x)},
                        {"height", pixels(to.y - from.y)},
                        {"fill", fill}});
  }

  pugi::xml_node line(const std::vector<Point>& points, const std::string& colour, double thickness = 1,
                      const std::string& fill = "none") {
    std::string list;
    for (const Point& point : points) list += pixels(point.x) + "," + pixels(point.y) + " ";
    return add("polyline", {{"points", list}, {"fill", fill}, {"stroke", colour}, {"stroke-width", spell(thickness)}});
  }

  pugi::xml_node text(Point at, const std::string& words, const std::string& anchor = "start",
                      const std::string& colour = "black") {
    pugi::xml_node node =
        add("text", {{"x", pixels(at.x)}, {"y", pixels(at.y)}, {"text-anchor", anchor}, {"fill", colour}});
    node.text() = visible(words).c_str();
    return node;
  }

  void write(std::ostream& out, double height) {
    set(root_, {{"width", pixels(width)},
                {"height", pixels(height)},
                {"viewBox", "0 0 " + pixels(width) + " " + pixels(height)}});
    document_.save(out, "  ");
  }

 private:
  pugi::xml_document document_;
  pugi::xml_node root_;
};

/// A stretch of time, as wide as the room between the margins of a sheet.
struct TimeAxis {
  static constexpr double left = 110;
  static constexpr double right = Sheet::width - 30;

  double from;
  double to;

  double x(double time) const { return left + (right - left) * std::clamp((time - from) / (to - from), 0.0, 1.0); }
  double time(double x) const { return from + (to - from) * (x - left) / (right - left); }
};

}  // namespace ergon::svg
