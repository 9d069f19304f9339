#include <algorithm>

#include "models/timed/timed_semantics.hpp"

namespace ergon {
namespace {

/// What some steps have done, as far as it matters for repeating them.
struct Trace {
  Rational gain;  ///< Before any loss to the capacity.
  Rational time;
  bool jumped = false;
  bool set_clock = false;
  bool bounded_clock = false;  ///< Some guard or invariant on the way has an upper bound.
};

class TimedReplay {
 public:
  TimedReplay(const TimedSemantics& semantics, const std::optional<Rational>& capacity, const Rational& energy)
      : semantics_(semantics), capacity_(capacity), at_{semantics.initial(), 0, 0} {
    Trace ignored;
    add_energy(energy, ignored);
    stay(ignored);
  }

  const TimedPosition& position() const { return at_; }

  void take(const TimedStep& step, Trace& trace) {
    if (step.is_repeat()) return repeat(step, trace);
    if (const auto* together = std::get_if<Synchronise>(&step.action())) return jump(together->edges, trace);
    const Rational& delay = std::get<Wait>(step.action()).delay;
    const Stay here = stay(trace);
    if (delay < 0 || (delay > 0 && !here.may_wait))
      throw InvalidWitness("time cannot pass in " + semantics_.name(at_.state));
    at_.clock += delay;
    trace.time += delay;
    add_energy(here.rate * delay, trace);
    stay(trace);
  }

  /// The steps can be taken again if they have led to the same state with no less energy, and with the same clock or
  /// a later one that nothing on their way bounds from above.
  void check_repeatable(const TimedPosition& start, const Trace& trace) const {
    const bool clock_fits = at_.clock == start.clock || (!trace.set_clock && !trace.bounded_clock);
    if (at_.state != start.state || !clock_fits) throw InvalidWitness("a cycle does not end where it began");
    if (at_.energy < start.energy) throw InvalidWitness("a cycle returns with less energy");
  }

 private:
  Stay stay(Trace& trace) const {
    const std::optional<Stay> here = semantics_.stay(at_.state);
    if (!here || !here->invariant.contains(at_.clock))
      throw InvalidWitness("the invariant of " + semantics_.name(at_.state) + " fails");
    trace.bounded_clock = trace.bounded_clock || !here->invariant.end.is_never();
    return *here;
  }

  void add_energy(const Rational& amount, Trace& trace) {
    trace.gain += amount;
    at_.energy += amount;
    if (at_.energy < 0) throw InvalidWitness("the energy runs out");
    if (capacity_) at_.energy = std::min(at_.energy, *capacity_);
  }

  void jump(const std::vector<EdgeId>& edges, Trace& trace) {
    std::optional<Jump> taken;
    semantics_.for_each_jump(at_.state, [&](const Jump& each) {
      if (each.edges == edges && each.guard.contains(at_.clock)) taken = each;
    });
    if (!taken)
      throw InvalidWitness("edge " + std::to_string(edges.at(0)) + " is disabled in " + semantics_.name(at_.state));
    at_.state = taken->target;
    at_.clock = taken->clock.value_or(at_.clock);
    trace.jumped = true;
    trace.set_clock = trace.set_clock || taken->clock;
    trace.bounded_clock = trace.bounded_clock || !taken->guard.end.is_never();
    add_energy(taken->weight, trace);
    stay(trace);
  }

  /// Every pass adds the same, up to what a pass leaves of a full battery. The first pass may start with another
  /// clock than the others.
  void repeat(const TimedStep& step, Trace& trace) {
    if (!step.count().is_integer() || step.count() < 1) throw InvalidWitness("a repeat needs a positive whole count");
    for (const TimedStep& inner : step.body()) take(inner, trace);
    if (step.count() == 1) return;
    const TimedPosition start = at_;
    Trace pass;
    for (const TimedStep& inner : step.body()) take(inner, pass);
    check_repeatable(start, pass);
    const Rational more = step.count() - 2;
    trace.gain += (more + 1) * pass.gain;
    trace.time += (more + 1) * pass.time;
    Rational energy = at_.energy + more * pass.gain;
    if (capacity_) {
      TimedReplay full = *this;
      full.at_.energy = *capacity_;
      Trace ignored;
      for (const TimedStep& inner : step.body()) full.take(inner, ignored);
      energy = std::min(energy, full.at_.energy);
    }
    at_.energy = std::move(energy);
    at_.clock += more * (at_.clock - start.clock);
  }

  const TimedSemantics& semantics_;
  const std::optional<Rational>& capacity_;
  TimedPosition at_;
};

}  // namespace

void replay(const TimedSemantics& semantics, const Schedule& witness, const std::optional<Rational>& capacity,
            const std::function<void(const TimedStep&, const TimedPosition&)>& observe) {
  TimedReplay run(semantics, capacity, witness.energy);
  const auto take_all = [&](const std::vector<TimedStep>& steps) {
    Trace trace;
    for (const TimedStep& step : steps) {
      run.take(step, trace);
      if (observe) observe(step, run.position());
    }
    return trace;
  };
  take_all(witness.prefix);
  if (witness.cycle.empty()) return;
  const TimedPosition start = run.position();
  const Trace cycle = take_all(witness.cycle);
  run.check_repeatable(start, cycle);
  if (!cycle.jumped || cycle.time == 0) throw InvalidWitness("a cycle needs an edge, and time has to pass in it");
}

}  // namespace ergon
