#include "formats/pictures/schedule_lanes.hpp"

namespace ergon::svg {
namespace {

/// Light enough for black text. The last is shared by the locations that get no other.
constexpr std::array lane_colours{"#e4e4e4", "#56b4e9", "#e69f00", "#4cc3a0",
                                  "#f0e442", "#d99abd", "#a99cf0", "#999999"};
constexpr double lane_height = 22;
constexpr std::size_t longest_lane_name = 12;

}  // namespace

Lanes::Lanes(const TimedNetwork& network, const Course& course) : network_(network), course_(course) {
  constexpr std::size_t most_lanes = 24;
  for (std::size_t process = 0; process < network.processes.size(); ++process) {
    if (std::ranges::count(network.locations, process, &TimedNetwork::Location::process) < 2) continue;
    if (lanes_.size() == most_lanes) {
      ++left_out_;
      continue;
    }
    std::map<std::size_t, double> spent;
    for (const Course::Visit& visit : course.visits[process])
      spent[visit.location] += (visit.to - visit.from) * visit.share;
    // The longest stay gets the palest colour, so that the rare ones stand out.
    std::vector<std::pair<std::size_t, double>> order(spent.begin(), spent.end());
    std::ranges::stable_sort(order, std::greater{}, &std::pair<std::size_t, double>::second);
    Lane& lane = lanes_.emplace_back(Lane{process, {}, {}});
    for (const auto& [location, time] : order) {
      if (lane.names.size() < lane_colours.size()) {
        lane.names.push_back(network.locations[location].name);
      } else {
        lane.names.back() = "(others)";
      }
      lane.colours[location] = lane.names.size() - 1;
    }
  }
}

double Lanes::draw(Sheet& sheet, const TimeAxis& axis, double top) {
  // Many lanes share what keeps the file small.
  const std::size_t most_visits = 1000 / std::max<std::size_t>(5, lanes_.size());
  for (const Lane& lane : lanes_) {
    const std::vector<Course::Visit>& all = course_.visits[lane.process];
    const auto first = std::ranges::upper_bound(all, axis.from, {}, &Course::Visit::to);
    const std::span visits(first, std::ranges::lower_bound(first, all.end(), axis.to, {}, &Course::Visit::from));
    sheet.text({TimeAxis::left - 8, top + 16}, shortened(network_.processes[lane.process].name, longest_lane_name),
               "end");
    if (visits.size() > most_visits || std::ranges::any_of(visits, [](const auto& visit) { return visit.share < 1; })) {
      draw_shares(sheet, axis, top, lane, visits);
      has_shares_ = true;
    } else {
      draw_visits(sheet, axis, top, lane, visits);
    }
    top += lane_height + 4;
  }
  return draw_events(sheet, axis, top);
}

void Lanes::draw_visits(Sheet& sheet, const TimeAxis& axis, double top, const Lane& lane,
                        std::span<const Course::Visit> visits) const {
  // A visit that is shorter than a pixel gets a whole one, on top of its neighbours.
  for (const bool brief : {false, true}) {
    for (const Course::Visit& visit : visits) {
      const double from = axis.x(visit.from);
      const double to = axis.x(visit.to);
      if ((to - from < 1) != brief) continue;
      sheet.box({from, top}, {std::max(to, from + 1), top + lane_height},
                lane_colours.at(lane.colours.at(visit.location)));
      const std::string& name = network_.locations[visit.location].name;
      if (letter_width * length_of(name) + 4 < to - from) sheet.text({(from + to) / 2, top + 16}, name, "middle");
    }
  }
}

/// In each column the colours are stacked, each as high as its share of the time.
void Lanes::draw_shares(Sheet& sheet, const TimeAxis& axis, double top, const Lane& lane,
                        std::span<const Course::Visit> visits) const {
  const std::size_t columns = 820 / std::max<std::size_t>(4, lanes_.size());
  const double width = (TimeAxis::right - TimeAxis::left) / static_cast<double>(columns);
  std::vector<std::array<double, lane_colours.size()>> shares(columns);
  for (const Course::Visit& visit : visits) {
    const double from = (axis.x(visit.from) - TimeAxis::left) / width;
    const double to = (axis.x(visit.to) - TimeAxis::left) / width;
    for (auto i = static_cast<std::size_t>(from); i < columns && static_cast<double>(i) < to; ++i) {
      const auto start = static_cast<double>(i);
      shares[i].at(lane.colours.at(visit.location)) += visit.share * (std::min(to, start + 1) - std::max(from, start));
    }
  }
  // Each colour is drawn with the height of all later ones, which then cover their part.
  const std::string bottom = Sheet::pixels(top + lane_height);
  for (std::size_t colour = 0; colour < lane.names.size(); ++colour) {
    std::string path = "M" + Sheet::pixels(TimeAxis::left) + " " + bottom;
    std::string level = bottom;
    for (std::size_t i = 0; i < columns; ++i) {
      double share = 0;
      for (std::size_t later = colour; later < lane.names.size(); ++later) share += shares[i].at(later);
      std::string next = Sheet::pixels(top + lane_height * (1 - share));
      if (next == level) continue;
      path += "H" + fixed(TimeAxis::left + width * static_cast<double>(i), 0) + "V" + next;
      level = std::move(next);
    }
    sheet.add("path", {{"d", path + "H" + Sheet::pixels(TimeAxis::right) + "V" + bottom + "Z"},
                       {"fill", lane_colours.at(colour)}});
  }
}

/// A tick for each moment, and its name in the first row that has room.
double Lanes::draw_events(Sheet& sheet, const TimeAxis& axis, double top) const {
  constexpr std::size_t most_moments = 60;
  constexpr std::size_t longest_name = 24;
  constexpr double row_height = 13;
  const auto first = std::ranges::lower_bound(course_.moments, axis.from, {}, &Course::Moment::time);
  const std::span moments(first, std::ranges::upper_bound(course_.moments, axis.to, {}, &Course::Moment::time));
  const auto hides_events = [&](const auto& summary) {
    return course_.arcs[summary.first].from < axis.to && course_.arcs[summary.first].to > axis.from;
  };
  if (moments.empty() || moments.size() > most_moments || std::ranges::any_of(course_.summaries, hides_events))
    return top;
  sheet.text({TimeAxis::left - 8, top + 16}, "events", "end", "#555555");
  std::array<double, 3> taken{};
  double bottom = top;
  for (const Course::Moment& moment : moments) {
    const double x = axis.x(moment.time);
    sheet.line({{x, top - 2}, {x, top + 5}}, "#555555");
    const std::string name = shortened(moment.events, longest_name);
    const double half = 0.43 * letter_width * length_of(name);
    const double middle = std::clamp(x, TimeAxis::left + half - 4, Sheet::width - half - 2);
    const auto row = std::ranges::find_if(taken, [&](double end) { return end + 4 < middle - half; });
    if (row == taken.end()) continue;
    *row = middle + half;
    const double y = top + 16 + row_height * static_cast<double>(row - taken.begin());
    set(sheet.text({middle, y}, name, "middle", "#555555"), {{"font-size", "11"}});
    bottom = std::max(bottom, y + 4);
  }
  return bottom;
}

double Lanes::draw_legend(Sheet& sheet, double top) const {
  constexpr double row_height = 19;
  constexpr std::size_t longest_name = 40;
  for (const Lane& lane : lanes_) {
    if (lane.names.empty()) continue;
    top += row_height;
    sheet.text({TimeAxis::left - 8, top}, shortened(network_.processes[lane.process].name, longest_lane_name), "end");
    double x = TimeAxis::left;
    for (std::size_t colour = 0; colour < lane.names.size(); ++colour) {
      const std::string name = shortened(lane.names[colour], longest_name);
      const double width = 32 + letter_width * length_of(name);
      if (x + width > Sheet::width) {
        x = TimeAxis::left;
        top += row_height;
      }
      sheet.box({x, top - 11}, {x + 13, top + 2}, lane_colours.at(colour));
      sheet.text({x + 18, top}, name);
      x += width;
    }
  }
  if (left_out_ == 0) return top;
  sheet.text({TimeAxis::left, top + row_height}, "Left out: " + count_of(left_out_, "more lane") + ".");
  return top + row_height;
}

}  // namespace ergon::svg
