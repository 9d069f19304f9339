#include "formats/pictures/schedule_course.hpp"

#include <cmath>
#include <map>

#include "formats/answer/schedule_steps.hpp"
#include "models/timed/discrete_states.hpp"
#include "models/timed/swing.hpp"

namespace ergon {
namespace {

/// Of a repeat or a wait that is too long to draw, so many passes or periods at either end are drawn.
constexpr int passes_at_ends = 3;

/// Follows the exact replay, and fills in what happens within its steps.
class CourseBuilder {
 public:
  CourseBuilder(Course& course, const TimedSemantics& semantics, const TimedPosition& start, const Budget& budget)
      : course_(course), semantics_(semantics), budget_(budget), states_(semantics), state_(start.state) {
    const double energy = start.energy.to_double();
    course.arcs.push_back({0, 0, energy, energy});
    course.visits.resize(semantics.network().processes.size());
  }

  void add(const TimedStep& step, const TimedPosition& at) {
    const double energy = at.energy.to_double();
    if (!(energy < 1e300 && at.time.to_double() < 1e300)) throw LimitReached("the numbers are too large to draw");
    if (step.is_repeat()) {
      summarise(at.time.to_double(), energy, to_string(step.count()) + " passes");
      share_out(step, at.time);
    } else if (const auto* together = std::get_if<Synchronise>(&step.action())) {
      if (energy != last().last) course_.arcs.push_back({last().to, last().to, last().last, energy});
      add_event(spell_events(semantics_.network(), *together));
    } else if (at.time > time_) {
      wait(at.time - time_);
      // Errors of rounding do not add up from step to step.
      course_.arcs.back().to = at.time.to_double();
      course_.arcs.back().last = energy;
      for (std::size_t process = 0; process < course_.visits.size(); ++process) stay(process);
    }
    state_ = at.state;
    time_ = at.time;
  }

 private:
  const Course::Arc& last() const { return course_.arcs.back(); }

  void add_event(const std::string& name) {
    constexpr std::size_t longest = 40;
    if (course_.moments.empty() || course_.moments.back().time != last().to)
      return course_.moments.push_back({last().to, name});
    std::string& events = course_.moments.back().events;
    if (events.size() < longest && events != name) events += ", " + name;
  }

  void stay(std::size_t process) {
    std::vector<Course::Visit>& visits = course_.visits[process];
    const auto location = static_cast<std::size_t>(state_[process]);
    if (visits.empty() || visits.back().location != location || visits.back().share < 1)
      visits.push_back({time_.to_double(), 0, location});
    visits.back().to = last().to;
  }

  void flow(double rate, double growth, double to) {
    budget_.check();
    Course::Arc arc{last().to, to, last().last, 0, rate, growth};
    arc.last = course_.energy_at(arc, to);
    course_.arcs.push_back(arc);
  }

  void summarise(double to, double energy, std::string what) {
    course_.summaries.emplace_back(course_.arcs.size(), std::move(what));
    course_.arcs.push_back({last().to, to, last().last, energy, 0, 0, true});
  }

  void wait(const Rational& delay) {
    constexpr std::size_t most_arcs = 4'000'000;
    const Stay& here = states_.stay(states_.number(state_)).value();
    const double growth = here.growth.to_double();
    const Profile* profile = semantics_.profile();
    if (profile == nullptr) return flow(here.rate.to_double(), growth, (time_ + delay).to_double());
    Rational now = time_;
    const auto follow = [&](const Rational& duration) {
      profile->for_each_part(Rational(now), duration, [&](const Rational& rate, const Rational& part) {
        flow((here.rate + rate).to_double(), growth, (now += part).to_double());
      });
    };
    const Rational periods = floor(delay / profile->period()) - 2 * passes_at_ends;
    // With growth the replay has just gone through all rows, so they are not too many.
    if (periods <= 0 || here.growth != 0 || periods * profile->rates().size() + course_.arcs.size() <= most_arcs)
      return follow(delay);
    follow(passes_at_ends * profile->period());
    double energy = last().last;
    for (const Rational& amount : Swings(*profile).over(now, periods * profile->period(), here.rate).as_steps())
      energy = std::min(energy + amount.to_double(), course_.capacity.value_or(HUGE_VAL));
    now += periods * profile->period();
    summarise(now.to_double(), energy, to_string(periods) + " periods");
    follow(time_ + delay - now);
  }

  /// Adds the time that `times` passes spend in each location.
  void measure(const std::vector<TimedStep>& steps, const Rational& times, std::map<std::size_t, Rational>& spent) {
    const TimedNetwork& network = semantics_.network();
    for (const TimedStep& step : steps) {
      if (step.is_repeat()) {
        measure(step.body(), times * step.count(), spent);
      } else if (const auto* wait = std::get_if<Wait>(&step.action())) {
        for (const std::int64_t id : semantics_.locations(state_))
          spent[static_cast<std::size_t>(id)] += times * wait->delay;
      } else {
        for (const EdgeId id : std::get<Synchronise>(step.action()).edges)
          state_[network.locations[network.edges[id].target].process] = network.edges[id].target;
      }
    }
  }

  void share_out(const TimedStep& repeat, const Rational& end) {
    if (end == time_) return;
    std::map<std::size_t, Rational> spent;
    measure(repeat.body(), repeat.count(), spent);
    for (const auto& [location, time] : spent) {
      course_.visits[semantics_.network().locations[location].process].push_back(
          {time_.to_double(), end.to_double(), location, (time / (end - time_)).to_double()});
    }
  }

  Course& course_;
  const TimedSemantics& semantics_;
  const Budget& budget_;
  DiscreteStates states_;
  DiscreteState state_;
  Rational time_;
};

/// The first from `begin` on that ends lowest, but for errors of rounding.
std::size_t lowest_arc_from(const std::vector<Course::Arc>& arcs, std::size_t begin) {
  std::size_t lowest = std::min(begin, arcs.size() - 1);
  for (std::size_t i = lowest; i < arcs.size(); ++i) {
    if (arcs[i].last < arcs[lowest].last - 1e-9 * std::abs(arcs[i].first - arcs[i].last)) lowest = i;
  }
  return lowest;
}

}  // namespace

Course::Course(const TimedSemantics& semantics, const Schedule& schedule, const Budget& budget) {
  if (schedule.capacity) capacity = schedule.capacity->to_double();
  const TimedPosition start = start_of(semantics, schedule);
  if (!(capacity.value_or(start.energy.to_double()) < 1e300)) throw LimitReached("the numbers are too large to draw");
  const UnrolledSchedule unrolled(semantics.network(), schedule, passes_at_ends);
  CourseBuilder builder(*this, semantics, start, budget);
  LowestEnergy lowest(start);
  bool is_bound = false;
  std::size_t steps = 0;
  replay(semantics, unrolled.run, budget, [&](const TimedStep& step, const TimedPosition& at) {
    if (steps++ == unrolled.cycle_start) cycle_start = arcs.back().to;
    const std::size_t known = arcs.size();
    builder.add(step, at);
    if (!lowest.note(at, cycle_start.has_value())) return;
    lowest_arc = lowest_arc_from(arcs, known);
    is_bound = !at.exact;
  });
  lowest_energy = spell_briefly(lowest.energy, "≥ ", is_bound);
}

double Course::energy_at(const Arc& arc, double time) const {
  const double passed = time - arc.from;
  if (arc.is_summary)
    return passed > 0 ? arc.first + (arc.last - arc.first) * (passed / (arc.to - arc.from)) : arc.first;
  const double slope = arc.rate + arc.growth * arc.first;
  if (slope == 0) return arc.first;
  const double change = slope * (arc.growth == 0 ? passed : std::expm1(arc.growth * passed) / arc.growth);
  return std::clamp(arc.first + change, 0.0, capacity.value_or(1e300));
}

std::optional<double> Course::time_when_full(const Arc& arc) const {
  const double slope = arc.rate + arc.growth * arc.first;
  if (!capacity || slope <= 0) return std::nullopt;
  const double steady = (*capacity - arc.first) / slope;
  const double time = arc.from + (arc.growth == 0 ? steady : std::log1p(arc.growth * steady) / arc.growth);
  return time > arc.from && time < arc.to ? std::optional(time) : std::nullopt;
}

}  // namespace ergon
