#include "formats/pictures/schedule_plot.hpp"

#include "formats/answer/schedule_steps.hpp"
#include "formats/pictures/schedule_lanes.hpp"

namespace ergon {
namespace {

using namespace svg;

constexpr const char* energy_colour = "#0072b2";
constexpr const char* cycle_colour = "#d55e00";
constexpr const char* lowest_colour = "#b00020";
constexpr const char* quiet_colour = "#555555";

/// With the places that tell apart numbers which differ by `step`.
std::string spell_tick(double value, double step) {
  if (value >= 1e12 || step < 1e-9) {
    std::ostringstream text;
    text.precision(value > step ? 2 + static_cast<int>(std::log10(value / step)) : 2);
    text << value;
    return text.str();
  }
  return fixed(value, std::max(0, static_cast<int>(std::ceil(-std::log10(step) - 1e-9))));
}

/// At most eight round numbers, with their spelling.
std::vector<std::pair<double, std::string>> ticks_between(double low, double high) {
  const double step = tick_step(high - low);
  std::vector<std::pair<double, std::string>> ticks;
  for (int i = 0; i < 8; ++i) {
    const double value = (std::ceil(low / step) + i) * step;
    if (value <= high) ticks.emplace_back(value, spell_tick(value, step));
  }
  return ticks;
}

/// Whether doubles can tell the pixels between two numbers apart.
bool is_drawable(double low, double high) { return high - low > std::max(1e-290, 1e-12 * high); }

/// The stretch around the lowest energy in which single events can be seen, if they cannot in the whole.
std::optional<TimeAxis> close_up(const Course& course) {
  constexpr std::ptrdiff_t moments_aside = 12;
  constexpr std::size_t arcs_aside = 1500;
  const std::vector<Course::Arc>& arcs = course.arcs;
  if (course.moments.size() <= 60 && arcs.size() <= 2 * arcs_aside && course.summaries.empty()) return std::nullopt;
  std::size_t first = course.lowest_arc;
  std::size_t last = first;
  while (first > 0 && course.lowest_arc - first < arcs_aside && !arcs[first - 1].is_summary) --first;
  while (last + 1 < arcs.size() && last - course.lowest_arc < arcs_aside && !arcs[last + 1].is_summary) ++last;
  const double time = arcs[course.lowest_arc].to;
  const double aside = arcs.back().to / 12;
  TimeAxis axis{std::max(arcs[first].from, time - aside), std::min(arcs[last].to, time + aside)};
  // What one side lacks at an end of the schedule goes to the other.
  const auto count = std::ssize(course.moments);
  const auto near = std::ranges::lower_bound(course.moments, time, {}, &Course::Moment::time) - course.moments.begin();
  const std::ptrdiff_t begin = std::max<std::ptrdiff_t>(0, std::min(near + moments_aside, count) - 2 * moments_aside);
  if (begin > 0) axis.from = std::max(axis.from, course.moments[static_cast<std::size_t>(begin)].time);
  if (const std::ptrdiff_t end = begin + 2 * moments_aside; end < count)
    axis.to = std::min(axis.to, course.moments[static_cast<std::size_t>(end)].time);
  return is_drawable(axis.from, axis.to) ? std::optional(axis) : std::nullopt;
}

/// A horizontal line.
struct EnergyLimit {
  double energy;
  std::string name;
};

/// The energy in a stretch of time.
class EnergyPanel {
 public:
  static constexpr double height = 250;

  EnergyPanel(Sheet& sheet, const Course& course, TimeAxis axis, double top)
      : sheet_(sheet), course_(course), axis_(axis), top_(top) {
    const auto first = std::ranges::lower_bound(course.arcs, axis.from, {}, &Course::Arc::to);
    arcs_ = {first, std::ranges::upper_bound(course.arcs, axis.to, {}, &Course::Arc::from)};
    for (const Course::Arc& arc : arcs_) {
      low_ = std::min({low_, energy(arc, axis.from, false), energy(arc, axis.to, true)});
      high_ = std::max({high_, energy(arc, axis.from, false), energy(arc, axis.to, true)});
    }
  }

  /// The whole schedule is shown from 0 to its limits, and a close-up only as far as its energy goes.
  void draw(const std::vector<EnergyLimit>& limits, bool is_whole) {
    if (is_whole || !is_drawable(low_, high_)) {
      low_ = 0;
      for (const EnergyLimit& limit : limits) high_ = std::max(high_, limit.energy);
      if (!is_drawable(low_, high_)) high_ = 1;
    }
    high_ += (high_ - low_) * 0.1;
    draw_cycle();
    draw_grid();
    is_band() ? draw_band() : draw_curve();
    draw_summaries();
    for (const EnergyLimit& limit : limits) draw_limit(limit, &limit == limits.data());
    draw_lowest();
  }

  bool is_band() const { return arcs_.size() > 1500; }

 private:
  /// The room at the bottom is for the label of the lowest energy, where it hides nothing.
  double y(double energy) const { return top_ + (height - 26) * (high_ - energy) / (high_ - low_); }
  Point place(double time, double energy) const { return {axis_.x(time), y(energy)}; }

  /// At the time of the arc that is nearest. `late` is for one that takes no time.
  double energy(const Course::Arc& arc, double time, bool late) const {
    if (arc.from == arc.to) return late ? arc.last : arc.first;
    return time >= arc.to ? arc.last : course_.energy_at(arc, std::max(time, arc.from));
  }

  /// On white, since the curve may be anywhere.
  void note(Point at, const std::string& words, const char* colour) {
    const double half = 0.47 * letter_width * length_of(words) + 3;
    at.x = std::max(TimeAxis::left + half + 2, std::min(at.x, TimeAxis::right - half));
    set(sheet_.box({at.x - half, at.y - 12}, {at.x + half, at.y + 4}, "white"), {{"fill-opacity", "0.85"}});
    sheet_.text(at, words, "middle", colour);
  }

  void draw_cycle() {
    if (!course_.cycle_start || *course_.cycle_start > axis_.to) return;
    const double from = std::min(axis_.x(*course_.cycle_start), TimeAxis::right - 2);
    set(sheet_.box({from, top_}, {TimeAxis::right, top_ + height}, cycle_colour), {{"fill-opacity", "0.1"}});
    sheet_.text({(from + TimeAxis::right) / 2, top_ - 6}, "for ever", "middle", cycle_colour);
  }

  void draw_grid() {
    for (const auto& [energy, name] : ticks_between(low_, high_)) {
      sheet_.line({{TimeAxis::left, y(energy)}, {TimeAxis::right, y(energy)}}, energy == 0 ? "black" : "#dddddd");
      sheet_.text({TimeAxis::left - 8, y(energy) + 4}, name, "end");
    }
    sheet_.line({{TimeAxis::left, top_}, {TimeAxis::left, top_ + height}}, "black");
    sheet_.text({TimeAxis::left - 8, top_ - 10}, "energy", "end");
  }

  void draw_curve() {
    std::vector<Point> points;
    const auto flush = [&] {
      if (!points.empty()) set(sheet_.line(points, energy_colour, 1.8), {{"stroke-linejoin", "round"}});
      points.clear();
    };
    const auto add = [&](double time, double energy) {
      const Point point = place(time, energy);
      if (points.empty() || points.back().x != point.x || points.back().y != point.y) points.push_back(point);
    };
    for (const Course::Arc& arc : arcs_) {
      if (arc.is_summary) {
        flush();
        continue;
      }
      const double from = std::max(arc.from, axis_.from);
      const double to = std::min(arc.to, axis_.to);
      const double bend = std::clamp(course_.time_when_full(arc).value_or(to), from, to);
      const int parts = arc.growth == 0 ? 1 : 1 + static_cast<int>((axis_.x(bend) - axis_.x(from)) / 2);
      for (int i = 0; i <= parts; ++i) {
        const double time = from + (bend - from) * i / parts;
        add(time, energy(arc, time, false));
      }
      add(to, energy(arc, to, true));
    }
    flush();
  }

  /// From the least to the greatest energy in each column of pixels.
  void draw_band() {
    constexpr auto columns = static_cast<std::size_t>(TimeAxis::right - TimeAxis::left);
    const auto column = [&](double time) {
      return std::min(columns - 1, static_cast<std::size_t>(axis_.x(time) - TimeAxis::left));
    };
    std::vector<std::pair<double, double>> ranges(columns, {HUGE_VAL, -HUGE_VAL});
    for (const Course::Arc& arc : arcs_) {
      for (std::size_t i = column(arc.from); i <= column(arc.to) && !arc.is_summary; ++i) {
        const double x = TimeAxis::left + static_cast<double>(i);
        const double first = energy(arc, axis_.time(x), false);
        const double last = energy(arc, axis_.time(x + 1), true);
        ranges[i] = {std::min({ranges[i].first, first, last}), std::max({ranges[i].second, first, last})};
      }
    }
    // A summary leaves a gap.
    for (std::size_t begin = 0, end = 0; begin < columns; begin = ++end) {
      while (end < columns && ranges[end].first <= ranges[end].second) ++end;
      std::vector<Point> outline;
      const auto middle = [](std::size_t i) { return TimeAxis::left + static_cast<double>(i) + 0.5; };
      for (std::size_t i = begin; i < end; ++i) outline.push_back({middle(i), y(ranges[i].second)});
      for (std::size_t i = end; i > begin; --i) outline.push_back({middle(i - 1), y(ranges[i - 1].first)});
      if (outline.empty()) continue;
      outline.push_back(outline.front());
      set(sheet_.line(outline, energy_colour, 1, energy_colour),
          {{"stroke-linejoin", "round"}, {"fill-opacity", "0.35"}});
    }
  }

  /// Those that are narrower than a dash are lost in the curve.
  void draw_summaries() {
    for (const auto& [number, what] : course_.summaries) {
      const Course::Arc& arc = course_.arcs[number];
      const Point from = place(arc.from, energy(arc, axis_.from, false));
      const Point to = place(arc.to, energy(arc, axis_.to, true));
      if (to.x - from.x < 1 && (std::abs(to.y - from.y) < 4 || arc.to < axis_.from || arc.from > axis_.to)) continue;
      set(sheet_.line({from, to}, energy_colour, 1.8), {{"stroke-dasharray", "3 4"}});
      const std::string words = shortened(what, 40) + ", not drawn";
      if (to.x - from.x > letter_width * length_of(words))
        note({(from.x + to.x) / 2, (from.y + to.y) / 2 - 10 - std::abs(to.y - from.y) / 5}, words, energy_colour);
    }
  }

  /// The names are at opposite ends, since two limits may be close.
  void draw_limit(const EnergyLimit& limit, bool is_first) {
    if (limit.energy < low_ || limit.energy > high_) return;
    const double level = y(limit.energy);
    set(sheet_.line({{TimeAxis::left, level}, {TimeAxis::right, level}}, quiet_colour), {{"stroke-dasharray", "6 4"}});
    const bool lowest_is_right = axis_.x(course_.arcs[course_.lowest_arc].to) > Sheet::width / 2;
    note({lowest_is_right == is_first ? 0 : Sheet::width, level - 6}, limit.name, quiet_colour);
  }

  void draw_lowest() {
    const Course::Arc& arc = course_.arcs[course_.lowest_arc];
    const Point at = place(arc.to, arc.last);
    const std::string words =
        "lowest " + shortened(course_.lowest_energy, 24) + " at time " +
        spell_tick(arc.to, arc.to > 0 && arc.to < 1 ? arc.to / 1000 : std::max(0.001, arc.to / 1e11));
    note({at.x, at.y + 19}, words, lowest_colour);
    sheet_.add("circle",
               {{"cx", Sheet::pixels(at.x)}, {"cy", Sheet::pixels(at.y)}, {"r", "4.5"}, {"fill", lowest_colour}});
  }

  Sheet& sheet_;
  const Course& course_;
  TimeAxis axis_;
  double top_;
  std::span<const Course::Arc> arcs_;
  double low_ = HUGE_VAL;
  double high_ = 0;
};

/// Returns the baseline of the last line.
double write_wrapped(Sheet& sheet, double top, const std::string& text, const char* colour) {
  constexpr double margin = 20;
  constexpr double line_height = 18;
  std::istringstream words(text);
  std::string line;
  for (std::string word; words >> word;) {
    if (!line.empty() && letter_width * (length_of(line) + length_of(word)) > Sheet::width - 2 * margin)
      sheet.text({margin, top += line_height}, std::exchange(line, ""), "start", colour);
    line += (line.empty() ? "" : " ") + shortened(word, 100);
  }
  if (!line.empty()) sheet.text({margin, top += line_height}, line, "start", colour);
  return top;
}

double number_time_axis(Sheet& sheet, const TimeAxis& axis, double top) {
  sheet.line({{TimeAxis::left, top}, {TimeAxis::right, top}}, "black");
  for (const auto& [time, name] : ticks_between(axis.from, axis.to)) {
    const double x = axis.x(time);
    sheet.line({{x, top}, {x, top + 5}}, "black");
    sheet.text({std::min(x, Sheet::width - letter_width * length_of(name) / 2 - 4), top + 19}, name, "middle");
  }
  sheet.text({TimeAxis::left - 45, top + 19}, "time", "end");
  return top + 24;
}

}  // namespace

void plot_schedule(std::ostream& out, const TimedSemantics& semantics, const Schedule& schedule,
                   const std::optional<Rational>& reserve, const std::string& caption, const Budget& budget) {
  const Course course(semantics, schedule, budget);
  std::vector<EnergyLimit> limits;
  if (reserve) limits.push_back({reserve->to_double(), "reserve " + spell_briefly(*reserve, "≈ ")});
  if (schedule.capacity)
    limits.push_back({schedule.capacity->to_double(), "capacity " + spell_briefly(*schedule.capacity, "≈ ")});

  Sheet sheet;
  Lanes lanes(semantics.network(), course);
  bool has_band = false;
  double bottom = write_wrapped(sheet, 8, caption, "black");
  const auto draw_panel = [&](const TimeAxis& axis, bool is_whole) {
    EnergyPanel panel(sheet, course, axis, bottom + 38);
    panel.draw(limits, is_whole);
    has_band = has_band || panel.is_band();
    bottom = lanes.draw(sheet, axis, bottom + 38 + EnergyPanel::height + 4);
    bottom = number_time_axis(sheet, axis, bottom + 4);
  };
  const double end = course.arcs.back().to;
  draw_panel({0, is_drawable(0, end) ? end : 1}, true);
  if (const std::optional<TimeAxis> axis = close_up(course)) {
    bottom = write_wrapped(sheet, bottom + 14, "Around the lowest energy:", "black");
    draw_panel(*axis, false);
  }
  bottom = lanes.draw_legend(sheet, bottom + 6);

  std::string notes;
  if (has_band) notes += "The band reaches from the least to the greatest energy in each column of pixels. ";
  if (lanes.has_shares())
    notes += "Where visits are too many to draw, a lane stacks its locations by their share of the time. ";
  if (!course.summaries.empty())
    notes += "A dotted line only joins the ends of a stretch that repeats too often to draw. ";
  if (schedule.floor)
    notes += "Later passes of the cycle may be lower, but each begins with at least " +
             spell_briefly(*schedule.floor, "about ") + ".";
  sheet.write(out, write_wrapped(sheet, bottom + 6, notes, quiet_colour) + 14);
}

}  // namespace ergon
