#pragma once

#include <map>

#include "algebra/bands/ascent.hpp"
#include "algebra/bands/plan.hpp"

namespace ergon {

// What the rules of a finished Ascent say. The question's start has a finite threshold.

/// A rule of one of the descents.
struct RulePlace {
  std::size_t set = 0;
  std::uint32_t rule = 0;

  friend auto operator<=>(const RulePlace&, const RulePlace&) = default;
};

/// After a marked move the play turns to the next acceptance set.
template <class Needs>
RulePlace place_after(const Ascent<Needs>& ascent, RulePlace at, const MoveGraph::Move& move) {
  const auto& descents = ascent.descents();
  if (!descents[at.set].is_marked(move)) return {at.set, descents[at.set].next(at.rule, move.other)};
  const std::size_t set = (at.set + 1) % descents.size();
  return {set, descents[set].latest(move.other)};
}

/// The highest need of any rule that a play from the start can come to. A battery that holds it is enough.
template <class Needs>
typename Needs::Need highest_need(Board<Needs>& board, const Ascent<Needs>& ascent) {
  std::vector<std::vector<bool>> seen;
  for (const auto& descent : ascent.descents()) seen.emplace_back(descent.rules().size());
  typename Needs::Need highest = Needs::always();
  std::vector<RulePlace> waiting{{0, ascent.descents().front().latest(board.question.from)}};
  while (!waiting.empty()) {
    const RulePlace at = waiting.back();
    waiting.pop_back();
    if (seen[at.set][at.rule]) continue;
    seen[at.set][at.rule] = true;
    const auto& rule = ascent.descents()[at.set].rules()[at.rule];
    if (board.is_less(highest, rule.need)) highest = rule.need;
    if (rule.band_end != 0) waiting.push_back({at.set, rule.previous});
    for (const MoveGraph::Move& move : board.graph.from(rule.node)) {
      if (board.is_of_b(rule.node) || move.edge == rule.edge) waiting.push_back(place_after(ascent, at, move));
    }
  }
  return highest;
}

/// Without an adversary, the rules are followed until a goal, or until one of them comes again.
template <class Needs>
Plan plan_of(Board<Needs>& board, const Ascent<Needs>& ascent) {
  const auto rule_at = [&](RulePlace at) -> const auto& { return ascent.descents()[at.set].rules()[at.rule]; };
  const auto move_of = [&](RulePlace at) -> const MoveGraph::Move& {
    return *board.graph.find(rule_at(at).node, rule_at(at).edge);
  };
  const auto hop = [&](const MoveGraph::Move& move, RulePlace goal) {
    return Plan::Hop{move.edge,
                     board.model.has_choice(move.update) ? board.needs.exact(rule_at(goal).need) : Threshold{}};
  };
  // The edges of the band's cycle through a rule. None if the rule leads out of its band.
  const auto cycle_through = [&](RulePlace start) {
    std::vector<Plan::Hop> hops;
    for (RulePlace at = start; rule_at(start).band_end != 0 && (hops.empty() || at != start);) {
      const MoveGraph::Move& move = move_of(at);
      at = place_after(ascent, at, move);
      if (rule_at(at).band_end != rule_at(start).band_end) return std::vector<Plan::Hop>{};
      hops.push_back(hop(move, {at.set, rule_at(at).previous}));
    }
    return hops;
  };

  Plan plan;
  std::map<RulePlace, std::size_t> legs_before;
  RulePlace at{0, ascent.descents().front().latest(board.question.from)};
  while (board.graph.owner(rule_at(at).node) != MoveGraph::Owner::goal) {
    board.budget.check();
    if (const auto [entry, is_new] = legs_before.try_emplace(at, plan.prefix.size()); !is_new) {
      const auto knot = plan.prefix.begin() + static_cast<std::ptrdiff_t>(entry->second);
      plan.cycle.assign(std::make_move_iterator(knot), std::make_move_iterator(plan.prefix.end()));
      plan.prefix.erase(knot, plan.prefix.end());
      plan.knot = board.needs.exact(rule_at(at).need);
      break;
    }
    if (std::vector<Plan::Hop> cycle = cycle_through(at); !cycle.empty()) {
      at.rule = rule_at(at).previous;
      plan.prefix.push_back({std::move(cycle), board.needs.exact(rule_at(at).need)});
    } else {
      const MoveGraph::Move& move = move_of(at);
      at = place_after(ascent, at, move);
      plan.prefix.push_back({{hop(move, at)}});
    }
  }
  return plan;
}

/// A follows the oldest rule that applies, which leads to an older one. Rules in a row with one edge become one.
template <class Needs>
std::vector<Rule> strategy_of_a(Board<Needs>& board, const Ascent<Needs>& ascent) {
  const Descent<Needs>& descent = ascent.descents().front();
  std::vector<Rule> rules;
  for (StateId state = 0; state < board.model.state_count(); ++state) {
    if (board.graph.owner(state) != MoveGraph::Owner::a) continue;
    const std::size_t first = rules.size();
    for (auto id = descent.latest(state); id != Descent<Needs>::no_rule; id = descent.rules()[id].previous) {
      const auto& rule = descent.rules()[id];
      const MoveGraph::Move& move = *board.graph.find(state, rule.edge);
      Take step{rule.edge};
      if (board.model.has_choice(move.update)) {
        const auto goal = descent.is_marked(move) ? descent.latest(move.other) : descent.before(id, move.other);
        step.to = board.question.capped(
            amount_for(board.model.function_of(move.update), board.needs.exact(descent.rules()[goal].need)));
      }
      if (rules.size() > first && rules.back().step.edge == step.edge &&
          (!step.to || !board.model.function_of(move.update).has_limit_piece())) {
        rules.back().step.to = std::max(rules.back().step.to, step.to);
      } else {
        rules.push_back({state, std::move(step), {board.needs.exact(rule.need)}});
      }
    }
    std::reverse(rules.begin() + static_cast<std::ptrdiff_t>(first), rules.end());
  }
  return rules;
}

/// B keeps the energy in the band that it is in, or sends it to a lower one. Needs the evidence to have been kept.
template <class Needs>
std::vector<Rule> strategy_of_b(Board<Needs>& board, const Ascent<Needs>& ascent) {
  auto choices = ascent.choices();
  std::erase_if(choices, [&](const auto& choice) { return !board.model.adversary()[choice.node]; });
  std::ranges::reverse(choices);
  std::ranges::stable_sort(choices, {}, &Ascent<Needs>::Choice::node);
  std::vector<Rule> rules;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    const auto& [node, edge, old] = choices[i];
    const bool is_lowest = i + 1 == choices.size() || choices[i + 1].node != node;
    if (!is_lowest && choices[i + 1].edge == edge) continue;
    rules.push_back({node, {edge}});
    if (!is_lowest) rules.back().when = {board.needs.exact(old)};
  }
  return rules;
}

}  // namespace ergon
