#pragma once

#include "core/text/spelling.hpp"
#include "formats/certificate/field.hpp"
#include "formats/text/scanner.hpp"
#include "models/result/steps.hpp"

namespace ergon {

// What the proofs for all kinds of model are made of.

inline Rational parse_number(const Field& field, std::string_view text) {
  constexpr std::size_t most_digits = 10'000'000;
  std::optional<Rational> value = text.size() <= most_digits ? Rational::parse(text) : std::nullopt;
  if (!value) field.fail("a number such as \"12\" or \"3/2\"");
  return *std::move(value);
}

inline Rational number(const Field& field) { return parse_number(field, field.text()); }

inline Rational amount(const Field& field) {
  Rational value = number(field);
  if (value < 0) field.fail("at least 0");
  return value;
}

template <class Action>
std::vector<StepOf<Action>> read_steps(const Field& steps, Action (*read_action)(const Field&), std::size_t depth = 0) {
  if (depth > max_nesting) steps.fail("nested at most " + std::to_string(max_nesting) + " levels deep");
  return steps.list([&](const Field& field) {
    if (field["repeat"].is_absent()) return StepOf<Action>::take(read_action(field));
    if (field["steps"].size() == 0) field["steps"].fail("a list of steps");
    return StepOf<Action>::repeat(number(field["repeat"]), read_steps(field["steps"], read_action, depth + 1));
  });
}

}  // namespace ergon
