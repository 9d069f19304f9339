#include "models/timed/timed_replay.hpp"

#include <algorithm>
#include <set>

#include "models/timed/discrete_states.hpp"
#include "models/timed/growth.hpp"
#include "models/timed/swing.hpp"

namespace ergon {
namespace {

constexpr std::size_t few_bits = 32;
constexpr std::size_t many_bits = 320;

/// More bits may mend this fault.
class ShortOfEnergy : public InvalidWitness {
 public:
  using InvalidWitness::InvalidWitness;
};

/// What some steps have done, as far as it matters for repeating them.
struct Trace {
  explicit Trace(std::size_t clocks) : set(clocks), bounded(clocks) {}

  Rational gain;  ///< Before any loss to the capacity, and without growth.
  bool jumped = false;
  std::vector<bool> set;      ///< By clock.
  std::vector<bool> bounded;  ///< Some guard or invariant on the way has an upper bound on the clock.
  std::set<std::pair<std::size_t, std::size_t>> differences;  ///< The same for the first clock less the second.
};

class TimedReplay {
 public:
  TimedReplay(const TimedSemantics& semantics, const Schedule& schedule, bool is_limit, std::size_t bits,
              const Budget& budget)
      : semantics_(semantics),
        schedule_(schedule),
        budget_(budget),
        is_limit_(is_limit),
        bits_(bits),
        states_(semantics),
        growth_(static_cast<std::int64_t>(bits)),
        at_(start_of(semantics, schedule)) {
    if (semantics.profile() != nullptr) swings_.emplace(*semantics.profile());
  }

  void run(const TimedObserver& observe) {
    const auto take_observed = [&](const std::vector<TimedStep>& steps) {
      Trace trace(at_.clocks.size());
      stay(trace);
      for (const TimedStep& step : steps) {
        at_.lowest = at_.energy;
        take(step, trace);
        if (observe) observe(step, at_);
      }
      return trace;
    };
    if (at_.energy < 0) throw InvalidWitness("the energy is negative at the start");
    take_observed(schedule_.prefix);
    if (schedule_.cycle.empty()) return;
    TimedPosition start = at_;
    const Trace cycle = take_observed(schedule_.cycle);
    check_returns(start, cycle);
    if (!cycle.jumped || (at_.time == start.time && !is_limit_))
      throw InvalidWitness("a cycle needs an edge, and time has to pass in it");
    if (schedule_.floor) {
      if (start.energy < *schedule_.floor || *schedule_.floor < 0)
        throw ShortOfEnergy("a cycle begins below its floor");
      at_.energy = start.energy = *schedule_.floor;
      pass(schedule_.cycle);
    }
    check_keeps(start);
  }

 private:
  void take(const TimedStep& step, Trace& trace) {
    budget_.check();
    if (step.is_repeat()) return repeat(step, trace);
    if (const auto* together = std::get_if<Synchronise>(&step.action())) return jump(together->edges, trace);
    wait(std::get<Wait>(step.action()).delay, trace);
  }

  Trace pass(const std::vector<TimedStep>& steps) {
    Trace trace(at_.clocks.size());
    stay(trace);
    for (const TimedStep& step : steps) take(step, trace);
    return trace;
  }

  /// The steps are enabled again if they have led to the same state at the same point of the profile, and each clock is
  /// the same, or later and bounded from above by nothing on their way.
  void check_returns(const TimedPosition& start, const Trace& trace) const {
    const Rational time = at_.time - start.time;
    bool returns = at_.state == start.state;
    for (std::size_t clock = 0; clock < at_.clocks.size(); ++clock)
      returns = returns && (at_.clocks[clock] == start.clocks[clock] || (!trace.set[clock] && !trace.bounded[clock]));
    for (const auto& [clock, minus] : trace.differences)
      returns = returns && (time == 0 || trace.set[clock] || !trace.set[minus]);
    if (semantics_.profile() != nullptr) returns = returns && (time / semantics_.profile()->period()).is_integer();
    if (const auto& step = semantics_.timing().step)
      returns = returns && (!trace.jumped || (time / *step).is_integer());
    if (!returns) throw InvalidWitness("a cycle does not end where it began");
  }

  void check_keeps(const TimedPosition& start) const {
    if (at_.energy < start.energy) throw ShortOfEnergy("a cycle returns with less energy");
  }

  bool allows(const Zone& zone) const {
    return is_limit_ ? zone.closure_contains(at_.clocks) : zone.contains(at_.clocks);
  }

  static void note(const Zone& zone, Trace& trace) {
    for (std::size_t clock = 0; clock < zone.intervals.size(); ++clock) {
      if (!zone.intervals[clock].end.is_never()) trace.bounded[clock] = true;
    }
    for (const Zone::Difference& each : zone.differences) trace.differences.emplace(each.clock, each.minus);
  }

  const Stay& stay(Trace& trace) const {
    const std::optional<Stay>& here = states_.stay(discrete_);
    if (!here || !allows(here->invariant))
      throw InvalidWitness("the invariant of " + semantics_.name(at_.state) + " fails");
    note(here->invariant, trace);
    return *here;
  }

  void set_energy(Rational energy) {
    if (energy < 0) throw ShortOfEnergy("the energy runs out");
    at_.energy = std::move(energy);
    if (schedule_.capacity && at_.energy > *schedule_.capacity) at_.energy = *schedule_.capacity;
    if (at_.energy < at_.lowest) at_.lowest = at_.energy;
  }

  void add_energy(const Rational& amount, Trace& trace) {
    trace.gain += amount;
    set_energy(at_.energy + amount);
  }

  /// Under one rate the energy moves one way, so it is lowest at an end.
  void grow(const Rational& rate, const Rational& growth, const Rational& delay) {
    budget_.check();
    Rational energy = growth_.after(at_.energy, rate, growth, delay, Side::below);
    if (energy != at_.energy && energy > 0) {
      at_.exact = false;
      energy = round_down(energy, energy, bits_ + bits_ / 2);
    }
    set_energy(std::move(energy));
  }

  void wait(const Rational& delay, Trace& trace) {
    const Stay& here = *states_.stay(discrete_);
    if (delay < 0 || (delay > 0 && !here.may_wait))
      throw InvalidWitness("time cannot pass in " + semantics_.name(at_.state));
    const Profile* profile = semantics_.profile();
    if (here.growth != 0 && profile != nullptr) {
      growth_.for_each_delay(*profile, at_.time, delay, here.rate, here.growth, Side::below,
                             std::bind_front(&TimedReplay::grow, this));
    } else if (here.growth != 0) {
      grow(here.rate, here.growth, delay);
    } else if (profile != nullptr) {
      const Swing swing = swings_->over(at_.time, delay, here.rate);
      for (const Rational& amount : swing.as_steps()) add_energy(amount, trace);
    } else {
      add_energy(here.rate * delay, trace);
    }
    at_.time += delay;
    for (Rational& clock : at_.clocks) clock += delay;
    stay(trace);
  }

  void jump(const std::vector<EdgeId>& edges, Trace& trace) {
    std::vector<DiscreteStates::Move>& moves = states_.moves(discrete_);
    const auto move = std::find_if(moves.rbegin(), moves.rend(), [&](const DiscreteStates::Move& each) {
      return each.jump.edges == edges && allows(each.jump.guard);
    });
    if (move == moves.rend())
      throw InvalidWitness("edge " + std::to_string(edges.at(0)) + " is disabled in " + semantics_.name(at_.state));
    if (const auto& step = semantics_.timing().step; step && !(at_.time / *step).is_integer())
      throw InvalidWitness("edge " + std::to_string(edges.at(0)) + " is taken between two steps of time");
    discrete_ = states_.target(*move);
    at_.state = move->jump.target;
    note(move->jump.guard, trace);
    for (std::size_t clock = 0; clock < at_.clocks.size(); ++clock) {
      if (!move->jump.clocks[clock]) continue;
      at_.clocks[clock] = *move->jump.clocks[clock];
      trace.set[clock] = true;
    }
    trace.jumped = true;
    add_energy(move->jump.weight, trace);
    stay(trace);
  }

  /// The first pass may start with other clocks than the rest, and may lose a surplus to the capacity.
  void repeat(const TimedStep& step, Trace& trace) {
    if (!step.count().is_integer() || step.count() < 1) throw InvalidWitness("a repeat needs a positive whole count");
    for (const TimedStep& inner : step.body()) take(inner, trace);
    if (step.count() == 1) return;
    const TimedPosition start = at_;
    const Trace second = pass(step.body());
    check_returns(start, second);
    check_keeps(start);
    const Rational more = step.count() - 2;
    trace.gain += (more + 1) * second.gain;
    // With other values of the variables, the later passes may read and set other clocks than the first.
    for (std::size_t clock = 0; clock < trace.set.size(); ++clock) {
      trace.set[clock] = trace.set[clock] || second.set[clock];
      trace.bounded[clock] = trace.bounded[clock] || second.bounded[clock];
    }
    trace.differences.insert(second.differences.begin(), second.differences.end());
    TimedPosition end = at_;
    end.energy = energy_after_more(step.body(), more, second.gain);
    end.exact = at_.exact;
    end.time += more * (end.time - start.time);
    for (std::size_t clock = 0; clock < end.clocks.size(); ++clock)
      end.clocks[clock] += more * (end.clocks[clock] - start.clocks[clock]);
    at_ = std::move(end);
  }

  /// Without growth every pass adds the same, up to what a pass leaves of a full battery. With growth the passes are
  /// taken one by one. None of them loses, so the last ones of very many can be left out.
  Rational energy_after_more(const std::vector<TimedStep>& body, const Rational& passes, const Rational& gain) {
    constexpr int most_passes = 200'000;
    if (semantics_.network().has_growth()) {
      Rational before = -1;
      for (int done = 0; done < std::min<Rational>(passes, most_passes) && at_.energy > before; ++done) {
        before = at_.energy;
        pass(body);
      }
      return at_.energy;
    }
    Rational energy = at_.energy + passes * gain;
    if (!schedule_.capacity) return energy;
    at_.energy = *schedule_.capacity;
    pass(body);
    return std::min(energy, at_.energy);
  }

  const TimedSemantics& semantics_;
  const Schedule& schedule_;
  const Budget& budget_;
  bool is_limit_;
  std::size_t bits_;
  DiscreteStates states_;
  Growth growth_;
  std::optional<Swings> swings_;
  std::uint32_t discrete_ = 0;
  TimedPosition at_;
};

}  // namespace

TimedPosition start_of(const TimedSemantics& semantics, const Schedule& schedule) {
  const Rational energy = std::min(schedule.energy, schedule.capacity.value_or(schedule.energy));
  return {semantics.initial(), std::vector<Rational>(semantics.clock_count()), 0, energy, energy};
}

void replay(const TimedSemantics& semantics, const Schedule& schedule, const Budget& budget,
            const TimedObserver& observe) {
  // Both bound the energy from below. The first is quicker on a long profile, and the second has far more bits than any
  // estimate, so that it does not spoil a run that has little to spare.
  if (!observe && semantics.profile() != nullptr && semantics.network().has_growth()) {
    try {
      return TimedReplay(semantics, schedule, false, few_bits, budget).run({});
    } catch (const ShortOfEnergy&) {
      // The next one may succeed.
    }
  }
  TimedReplay(semantics, schedule, false, many_bits, budget).run(observe);
}

void replay_limit(const TimedSemantics& semantics, const Schedule& schedule, const Budget& budget) {
  TimedReplay(semantics, schedule, true, many_bits, budget).run({});
}

void settle(const TimedSemantics& semantics, Schedule& schedule, const Budget& budget) {
  try {
    replay(semantics, schedule, budget);
  } catch (const InvalidWitness&) {
    // The first pass may lose a surplus to the capacity, or begin with a clock that only later passes agree on.
    schedule.prefix.insert(schedule.prefix.end(), schedule.cycle.begin(), schedule.cycle.end());
    replay(semantics, schedule, budget);
  }
}

}  // namespace ergon
