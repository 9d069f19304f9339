#include "encodings/timed/acceptance.hpp"

#include <map>
#include <set>

namespace ergon {
namespace {

/// Follows a schedule with all runs of the property at once. Without a property there is one state, and the jumps into
/// accepting locations are its one acceptance set.
class ScheduleReader {
 public:
  /// The states that runs can be in, each with the acceptance sets that some run to it has met.
  using Runs = std::map<std::uint32_t, std::uint64_t>;

  explicit ScheduleReader(const TimedQuestion& asked)
      : asked_(asked), letters_(asked), state_(asked.semantics.initial()) {}

  bool is_accepting() const { return letters_.of_state(state_) != 0; }

  Runs read(const std::vector<TimedStep>& steps, Runs runs) {
    for (const TimedStep& step : steps) {
      asked_.budget.check();
      if (step.is_repeat()) {
        runs = read_often(step.body(), step.count(), std::move(runs));
      } else if (const auto* wait = std::get_if<Wait>(&step.action())) {
        delayed_ = delayed_ || wait->delay > 0;
      } else {
        runs = jump(std::get<Synchronise>(step.action()).edges, std::move(runs));
      }
    }
    return runs;
  }

 private:
  /// Every pass goes through the same locations, so the runs come to repeat.
  Runs read_often(const std::vector<TimedStep>& body, Rational left, Runs runs) {
    std::map<std::pair<bool, Runs>, Rational> seen;
    while (left > 0) {
      runs = read(body, std::move(runs));
      left -= 1;
      if (const auto [entry, fresh] = seen.try_emplace({delayed_, runs}, left); !fresh) {
        const Rational period = entry->second - left;
        left -= floor(left / period) * period;
      }
    }
    return runs;
  }

  Runs jump(const std::vector<EdgeId>& edges, Runs runs) {
    const TimedNetwork& network = asked_.network();
    for (const EdgeId id : edges)
      state_[network.locations[network.edges[id].target].process] = network.edges[id].target;
    const Letter letter = letters_.of_state(state_) | letters_.of_jump(edges, std::exchange(delayed_, false));
    if (asked_.property == nullptr) return {{0, runs[0] | letter}};
    if (network.is_choice(edges.front())) return runs;
    Runs after;
    for (const auto& [state, met] : runs) {
      const auto [entry, fresh] = successors_.try_emplace({state, letter});
      if (fresh) entry->second = asked_.property->successors(state, letter);
      for (const auto [next, marks] : entry->second) after[next] |= met | marks;
    }
    return after;
  }

  const TimedQuestion& asked_;
  TimedLetters letters_;
  DiscreteState state_;  ///< Only its locations are kept up to date.
  bool delayed_ = false;
  std::map<std::pair<std::uint32_t, Letter>, std::vector<Property::Successor>> successors_;
};

}  // namespace

/// After one pass through the cycle, each further pass is an edge between states of the property. Some of these edges
/// have to lie on a common cycle, and meet all acceptance sets between them.
bool meets_objective(const TimedQuestion& asked, const Schedule& schedule) {
  using Runs = ScheduleReader::Runs;
  ScheduleReader reader(asked);
  const Runs after_prefix = reader.read(schedule.prefix, {{0, 0}});
  if (asked.property == nullptr && asked.question.objective == Objective::reach)
    return schedule.cycle.empty() && reader.is_accepting();
  if (schedule.cycle.empty()) return false;

  std::map<std::uint32_t, Runs> passes;
  const auto reached_from = [&](Runs waiting) {
    std::set<std::uint32_t> reached;
    while (!waiting.empty()) {
      asked.budget.check();
      const std::uint32_t state = waiting.extract(waiting.begin()).key();
      if (!reached.insert(state).second) continue;
      if (!passes.contains(state)) passes[state] = reader.read(schedule.cycle, {{state, 0}});
      waiting.insert(passes[state].begin(), passes[state].end());
    }
    return reached;
  };
  std::map<std::uint32_t, std::set<std::uint32_t>> reach;
  for (const std::uint32_t state : reached_from(reader.read(schedule.cycle, after_prefix)))
    reach[state] = reached_from({{state, 0}});
  // Two states lie on a common cycle just if they reach the same states.
  std::map<std::set<std::uint32_t>, std::uint64_t> met;
  const std::uint64_t all = Marks::all_of(asked.property != nullptr ? asked.property->set_count() : 1);
  for (const auto& [state, reached] : reach) {
    for (const auto& [next, marks] : passes[state]) {
      if (reach.at(next) == reached && (met[reached] |= marks) == all) return true;
    }
  }
  return false;
}

}  // namespace ergon
