#include "encodings/timed/schedule.hpp"

#include <algorithm>

#include "models/timed/timed_replay.hpp"

namespace ergon {
namespace {

using Kind = ClockGraph::Meaning::Kind;

class Scheduler {
 public:
  Scheduler(const ClockGraph& graph, const std::optional<Rational>& capacity, const Budget& budget)
      : graph_(graph), model_(graph.automaton()), capacity_(capacity), budget_(budget) {}

  /// `energy` follows the run of the clock graph, and the timed run always has at least that.
  std::vector<TimedStep> convert(std::span<const Step> steps, Rational& energy) {
    std::vector<TimedStep> timed;
    while (!steps.empty()) {
      const auto end =
          std::ranges::find_if(steps, [&](const Step& step) { return !graph_.is_inside_delay(target_of(step)); });
      const std::span<const Step> part = steps.first(static_cast<std::size_t>(end - steps.begin()) + 1);
      const Rational after = energy_after(model_, part, 0, energy, budget_, capacity_).value();
      if (part.size() > 1) {
        share(part, energy, timed);
      } else if (part.front().is_repeat()) {
        repeat(part.front(), energy, after, timed);
      } else {
        append(part.front().action().edge, timed);
      }
      energy = after;
      steps = steps.subspan(part.size());
    }
    return timed;
  }

  StateId target_of(const Step& step) const {
    return step.is_repeat() ? target_of(step.body().back()) : model_.edge(step.action().edge).target;
  }

  /// Moves steps from the front of a cycle to its end and onto the prefix, until it begins outside a shared delay.
  void rotate(std::vector<Step>& prefix, std::vector<Step>& cycle) const {
    for (std::size_t turns = cycle.size(); turns > 0 && graph_.is_inside_delay(target_of(cycle.back())); --turns) {
      prefix.push_back(cycle.front());
      std::rotate(cycle.begin(), cycle.begin() + 1, cycle.end());
    }
  }

  /// Rotates the body of each repeat in the same way, so that no pass begins in the midst of a shared delay. A repeat
  /// that lies wholly inside one gains nothing.
  std::vector<Step> aligned(const std::vector<Step>& steps) const {
    std::vector<Step> result;
    for (const Step& step : steps) {
      if (!step.is_repeat() || !graph_.is_inside_delay(target_of(step))) {
        result.push_back(step);
        continue;
      }
      std::vector<Step> body = step.body();
      const auto before = std::ssize(result);
      rotate(result, body);
      const auto moved = std::ssize(result) - before;
      append_repeat(result, step.count() - 1, std::move(body));
      result.insert(result.end(), step.body().begin() + moved, step.body().end());
    }
    return result;
  }

 private:
  /// Null unless the step lets time pass.
  static Wait* as_wait(TimedStep& step) { return step.is_repeat() ? nullptr : std::get_if<Wait>(&step.action()); }

  static void wait(const Rational& delay, std::vector<TimedStep>& timed) {
    if (!timed.empty() && as_wait(timed.back()) != nullptr) {
      as_wait(timed.back())->delay += delay;
    } else if (delay != 0) {
      timed.push_back(TimedStep::take(Wait{delay}));
    }
  }

  Rational weight(EdgeId edge) const {
    return graph_.meaning(edge).kind == Kind::jump ? model_.shift_of(model_.update(edge)).value() : 0;
  }

  void append(EdgeId edge, std::vector<TimedStep>& timed) {
    const StateId source = model_.edge(edge).source;
    if (graph_.meaning(edge).kind == Kind::delay) {
      gain_ += graph_.rate(source) * graph_.span(source);
      return wait(graph_.span(source), timed);
    }
    const std::vector<EdgeId>& edges = *graph_.jump_of(edge);
    gain_ += weight(edge);
    timed.push_back(TimedStep::take(Synchronise{edges}));
  }

  /// A timed repeat has the same delays in every pass, those of the first. With more energy, later passes of the clock
  /// graph's run may share their time better and gain more, so the count is raised until `goal` is still reached.
  void repeat(const Step& step, Rational energy, const Rational& goal, std::vector<TimedStep>& timed) {
    const Rational lacking = goal - energy;
    const Rational before = gain_;
    std::vector<TimedStep> body = convert(step.body(), energy);
    const Rational each = gain_ - before;
    const Rational count = each > 0 ? std::max(step.count(), ceil(lacking / each)) : step.count();
    gain_ = before + count * each;
    if (body.size() == 1 && as_wait(body.front()) != nullptr) return wait(count * as_wait(body.front())->delay, timed);
    append_repeat(timed, count, std::move(body));
  }

  /// Finds the delays of a sharing. Each wait but the last is timed so that the lowest energy on the jumps up to the
  /// next wait is exactly 0. The last takes the time that remains.
  void share(std::span<const Step> part, Rational energy, std::vector<TimedStep>& timed) {
    Rational remaining = graph_.span(model_.edge(part.front().action().edge).source);
    const auto is_jump = [&](const Step& step) { return graph_.meaning(step.action().edge).kind == Kind::jump; };
    for (auto at = part.begin(); at + 1 != part.end();) {
      const auto next = std::find_if_not(at + 1, part.end(), is_jump);
      const Rational& rate = graph_.rate(model_.edge(at->action().edge).source);
      Rational level = energy;
      Rational lowest = energy;
      for (auto jump = at + 1; jump != next; ++jump) lowest = std::min(lowest, level += weight(jump->action().edge));
      const Rational delay = next + 1 == part.end() ? remaining : std::clamp<Rational>(-lowest / rate, 0, remaining);
      remaining -= delay;
      gain_ += rate * delay;
      energy = level + rate * delay;
      wait(delay, timed);
      while (++at != next) append(at->action().edge, timed);
    }
  }

  const ClockGraph& graph_;
  const Automaton& model_;
  const std::optional<Rational>& capacity_;
  const Budget& budget_;
  Rational gain_;  ///< Of all timed steps so far.
};

}  // namespace

Schedule schedule(const TimedSemantics& semantics, const ClockGraph& graph, const Witness& run,
                  const std::optional<Rational>& capacity, const Budget& budget) {
  Scheduler scheduler(graph, capacity, budget);
  std::vector<Step> prefix = scheduler.aligned(run.prefix);
  std::vector<Step> cycle = scheduler.aligned(run.cycle);
  scheduler.rotate(prefix, cycle);
  Rational energy = capacity ? std::min(run.energy.front(), *capacity) : run.energy.front();
  Schedule timed{run.energy.front(), scheduler.convert(prefix, energy), {}, capacity};
  timed.cycle = scheduler.convert(cycle, energy);
  settle(semantics, timed, budget);
  return timed;
}

}  // namespace ergon
