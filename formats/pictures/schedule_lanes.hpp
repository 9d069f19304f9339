#pragma once

#include <map>

#include "formats/pictures/schedule_course.hpp"
#include "formats/pictures/sheet.hpp"

namespace ergon::svg {

/// A lane for each process that has several locations, and one for the events. Each drawing returns where it ends.
class Lanes {
 public:
  Lanes(const TimedNetwork& network, const Course& course);

  double draw(Sheet& sheet, const TimeAxis& axis, double top);
  double draw_legend(Sheet& sheet, double top) const;
  /// Whether some lane has had to show shares of time.
  bool has_shares() const { return has_shares_; }

 private:
  struct Lane {
    std::size_t process;
    std::map<std::size_t, std::size_t> colours;  ///< By location.
    std::vector<std::string> names;              ///< By colour.
  };

  void draw_visits(Sheet& sheet, const TimeAxis& axis, double top, const Lane& lane,
                   std::span<const Course::Visit> visits) const;
  void draw_shares(Sheet& sheet, const TimeAxis& axis, double top, const Lane& lane,
                   std::span<const Course::Visit> visits) const;
  double draw_events(Sheet& sheet, const TimeAxis& axis, double top) const;

  const TimedNetwork& network_;
  const Course& course_;
  std::vector<Lane> lanes_;
  std::size_t left_out_ = 0;
  bool has_shares_ = false;
};

}  // namespace ergon::svg
