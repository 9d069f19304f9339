#include "models/net/firing.hpp"

#include <algorithm>

namespace ergon {
namespace {

bool covers(const Energy& marking, const Marking& tokens) {
  return std::ranges::all_of(tokens, [&](const Tokens& entry) { return marking[entry.place] >= entry.count; });
}

void add_to(Energy& marking, const Marking& tokens, const Rational& factor = 1) {
  for (const auto& [place, count] : tokens) marking[place] += factor * count;
}

void check_shape(const Net& net, const NetStep& step) {
  if (step.is_repeat()) {
    if (!step.count().is_integer() || step.count() < 1) throw InvalidWitness("a repeat needs a positive whole count");
    for (const NetStep& inner : step.body()) check_shape(net, inner);
  } else if (step.action().transition >= net.transitions.size()) {
    throw InvalidWitness("there is no transition " + std::to_string(step.action().transition));
  }
}

/// A summary knows nothing of transfers, so in a repeat they must find their places empty.
void check_idle_transfers(const Net& net, const std::vector<NetStep>& body, Energy marking) {
  for_each_action(body, [&](const Fire& step) { add_to(marking, excess(net.transitions[step.transition].give, {})); });
  for_each_action(body, [&](const Fire& step) {
    for (const Transfer& transfer : net.transitions[step.transition].transfers) {
      if (marking[transfer.from] != 0) throw InvalidWitness("a transfer of tokens cannot stand in a repeat");
    }
  });
}

void check_start(const Net& net, const Energy& marking) {
  if (marking.size() != net.place_count) throw InvalidWitness("the initial marking needs a count for each place");
  for (Place place = 0; place < net.place_count; ++place) {
    const Rational least = count_at(net.initial, place);
    if (!marking[place].is_integer() || (net.open[place] ? marking[place] < least : marking[place] != least)) {
      throw InvalidWitness("the run does not start in an initial marking");
    }
  }
}

std::optional<Energy> take_step(const Net& net, const NetStep& step, Energy marking) {
  check_shape(net, step);
  if (!step.is_repeat())
    return fire(net.transitions[step.action().transition], step.action().moves, std::move(marking));
  check_idle_transfers(net, step.body(), marking);
  const Summary summary = summarize(net, {&step, 1});
  if (!covers(marking, summary.hurdle)) return std::nullopt;
  add_to(marking, summary.effect);
  return marking;
}

}  // namespace

Summary Summary::repeated(const Rational& count) const {
  return {add(hurdle, excess({}, effect), count - 1), add({}, effect, count)};
}

Summary summarize(const Net& net, std::span<const NetStep> steps) {
  if (steps.empty()) return {};
  if (steps.size() > 1) {
    const Summary first = summarize(net, steps.first(steps.size() / 2));
    const Summary second = summarize(net, steps.subspan(steps.size() / 2));
    return {first.before(second.hurdle), add(first.effect, second.effect)};
  }
  if (steps[0].is_repeat()) return summarize(net, steps[0].body()).repeated(steps[0].count());
  const Transition& transition = net.transitions[steps[0].action().transition];
  return {add(transition.take, excess({}, transition.give)), add(transition.give, transition.take, -1)};
}

std::optional<Energy> fire(const Transition& transition, const std::vector<Move>& moves, Energy marking) {
  if (!covers(marking, transition.take)) return std::nullopt;
  add_to(marking, transition.take, -1);
  Marking arriving = transition.give;
  for (const auto& [from, to, count] : moves) {
    const Transfer* transfer = transition.transfer_from(from);
    if (transfer == nullptr || !count.is_integer() || count < 0 || count > marking[from]) return std::nullopt;
    if (std::ranges::find(transfer->choices, Marking{{to, 1}}) == transfer->choices.end()) return std::nullopt;
    marking[from] -= count;
    arriving.push_back({to, count});
  }
  for (const Transfer& transfer : transition.transfers) {
    const Rational leaving = std::exchange(marking[transfer.from], 0);
    for (const auto& [place, count] : transfer.choices.front()) arriving.push_back({place, count * leaving});
  }
  add_to(marking, arriving);
  if (std::ranges::any_of(transition.give, [&](const Tokens& entry) { return marking[entry.place] < 0; }))
    return std::nullopt;
  return marking;
}

Energy follow(const Net& net, const FiringSequence& run, const Budget& budget, const StepObserver& observe) {
  check_start(net, run.marking);
  Energy marking = run.marking;
  for (std::size_t i = 0; i < run.steps.size(); ++i) {
    budget.check();
    std::optional<Energy> next = take_step(net, run.steps[i], std::move(marking));
    if (!next) throw InvalidWitness("step " + std::to_string(i + 1) + " of the run is disabled");
    marking = *std::move(next);
    if (observe) observe(run.steps[i], marking);
  }
  return marking;
}

void replay(const Net& net, const FiringSequence& witness, const Budget& budget, const StepObserver& observe) {
  if (!net.goal().holds(follow(net, witness, budget, observe)))
    throw InvalidWitness("the run does not end at or above a target");
}

/// More tokens never disable a step. So a repeat that loses only in pumped places can go on at
/// will. A transfer hands on what is pumped, and tokens with a choice can share themselves out.
std::vector<bool> pumped_places(const Net& net, const FiringSequence& run, const Budget& budget) {
  std::vector<bool> pumped = net.open;
  for (const NetStep& step : run.steps) {
    budget.check();
    if (step.is_repeat()) {
      for_each_action(step.body(), [&](const Fire& inner) {
        for (const Transfer& transfer : net.transitions[inner.transition].transfers) pumped[transfer.from] = false;
      });
      const Marking effect = summarize(net, step.body()).effect;
      const auto is_affordable = [&](const Tokens& change) { return change.count > 0 || pumped[change.place]; };
      if (!std::ranges::all_of(effect, is_affordable)) continue;
      for (const Tokens& change : effect) pumped[change.place] = true;
      continue;
    }
    Marking arriving;
    for (const Transfer& transfer : net.transitions[step.action().transition].transfers) {
      if (!pumped[transfer.from]) continue;
      pumped[transfer.from] = false;
      for (const Marking& choice : transfer.choices) arriving.insert(arriving.end(), choice.begin(), choice.end());
    }
    for (const Tokens& tokens : arriving) pumped[tokens.place] = true;
  }
  return pumped;
}

}  // namespace ergon
