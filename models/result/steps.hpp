#pragma once

#include <algorithm>
#include <iterator>
#include <variant>
#include <vector>

#include "core/number/rational.hpp"

namespace ergon {

/// A step of a run: one action, such as taking an edge, or several steps repeated.
template <class Action>
class StepOf {
 public:
  template <class... Parts>
  static StepOf take(Parts... parts) {
    return StepOf(Action{std::move(parts)...});
  }
  static StepOf repeat(Rational count, std::vector<StepOf> body) {
    return StepOf(Repeat{std::move(count), std::move(body)});
  }

  bool is_repeat() const { return form_.index() == 1; }

  /// For a step that is no repeat.
  const Action& action() const { return std::get<Action>(form_); }
  Action& action() { return std::get<Action>(form_); }

  /// For a repeat: how often its body is taken.
  const Rational& count() const { return std::get<Repeat>(form_).count; }
  const std::vector<StepOf>& body() const { return std::get<Repeat>(form_).body; }
  std::vector<StepOf>& body() { return std::get<Repeat>(form_).body; }

 private:
  struct Repeat {
    Rational count;
    std::vector<StepOf> body;
  };

  explicit StepOf(Action action) : form_(std::move(action)) {}
  explicit StepOf(Repeat repeat) : form_(std::move(repeat)) {}

  std::variant<Action, Repeat> form_;
};

/// Appends `body` as often as `count` says, in the shortest form.
template <class Action>
void append_repeat(std::vector<StepOf<Action>>& steps, const Rational& count, std::vector<StepOf<Action>> body) {
  if (count == 1) {
    std::ranges::move(body, std::back_inserter(steps));
  } else if (count > 1 && body.size() == 1 && body.front().is_repeat()) {
    steps.push_back(StepOf<Action>::repeat(count * body.front().count(), std::move(body.front().body())));
  } else if (count > 1 && !body.empty()) {
    steps.push_back(StepOf<Action>::repeat(count, std::move(body)));
  }
}

/// Calls `visit` once on every action, however deep in repeats.
template <class Steps, class Visit>
void for_each_action(Steps& steps, const Visit& visit) {
  for (auto& step : steps) {
    if (step.is_repeat()) {
      for_each_action(step.body(), visit);
    } else {
      visit(step.action());
    }
  }
}

}  // namespace ergon
