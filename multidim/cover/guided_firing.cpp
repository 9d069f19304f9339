#include "multidim/cover/guided_firing.hpp"

#include <algorithm>

#include "models/net/firing.hpp"

namespace ergon {
namespace {

/// How often each transition occurs in some steps.
Marking occurrences(std::span<const NetStep> steps) {
  Marking result;
  for (const NetStep& step : steps) {
    const Marking part =
        step.is_repeat() ? add({}, occurrences(step.body()), step.count()) : Marking{{step.action().transition, 1}};
    result.insert(result.end(), part.begin(), part.end());
  }
  return normalized(std::move(result));
}

class GuidedFiring {
 public:
  GuidedFiring(const Net& net, Marking counts) : net_(net), remaining_(std::move(counts)), marking_(net.initial) {}

  std::optional<NetRun> run(const Marking& goal, const Budget& budget) {
    constexpr std::size_t most_rounds = 200;
    constexpr std::size_t longest_period = 4;
    std::vector<std::size_t> round_starts;
    while (!covers(goal)) {
      round_starts.push_back(steps_.size());
      for (const Tokens& entry : Marking(remaining_)) {
        budget.check();
        fire_in_bulk({NetStep::take(entry.place)});
      }
      if (steps_.size() == round_starts.back() || round_starts.size() > most_rounds) return std::nullopt;
      for (std::size_t period = 1; period <= std::min(longest_period, round_starts.size()); ++period) {
        const auto start = steps_.begin() + static_cast<std::ptrdiff_t>(round_starts[round_starts.size() - period]);
        if (occurs_shallowly(start) && fire_in_bulk({start, steps_.end()})) break;
      }
    }
    return NetRun{summarize(net_, steps_).before(goal), std::move(steps_)};
  }

 private:
  static std::size_t depth(const NetStep& step) {
    if (!step.is_repeat()) return 0;
    std::size_t deepest = 0;
    for (const NetStep& inner : step.body()) deepest = std::max(deepest, depth(inner) + 1);
    return deepest;
  }

  /// Repeats of repeats copy their bodies, so their depth is limited.
  bool occurs_shallowly(std::vector<NetStep>::iterator start) {
    constexpr std::size_t deepest = 3;
    return std::all_of(start, steps_.end(), [](const NetStep& step) { return depth(step) < deepest; });
  }

  bool covers(const Marking& tokens) const {
    return std::ranges::all_of(
        tokens, [&](const Tokens& t) { return net_.open[t.place] || t.count <= count_at(marking_, t.place); });
  }

  /// Fires the steps as often as the tokens and the remaining counts allow.
  bool fire_in_bulk(std::vector<NetStep> body) {
    const Summary summary = summarize(net_, body);
    if (!covers(summary.hurdle)) return false;
    const Marking used = occurrences(body);
    Rational count = count_at(remaining_, used.front().place);
    for (const auto& [transition, uses] : used) count = std::min(count, floor(count_at(remaining_, transition) / uses));
    for (const auto& [place, change] : summary.effect) {
      if (change > 0 || net_.open[place]) continue;
      count = std::min(count, 1 + floor((count_at(marking_, place) - count_at(summary.hurdle, place)) / -change));
    }
    if (count == 0) return false;
    marking_ = add(marking_, summary.effect, count);
    remaining_ = add(remaining_, used, -count);
    append_repeat(steps_, count, std::move(body));
    return true;
  }

  const Net& net_;
  Marking remaining_;  ///< By transition.
  Marking marking_;    ///< Its entries for open places mean nothing.
  std::vector<NetStep> steps_;
};

}  // namespace

std::optional<NetRun> fire_counts(const Net& net, Marking counts, const Marking& goal, const Budget& budget) {
  return GuidedFiring(net, std::move(counts)).run(goal, budget);
}

}  // namespace ergon
