#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <string>

#include "formats/ea/ea.hpp"
#include "formats/ea/expression.hpp"

namespace ergon {

inline Rational number(const std::string& text) { return Rational::parse(text).value(); }

/// The number of seeds for one of the slowest property tests. ERGON_THOROUGH multiplies it: by 20 for a long hunt, or
/// by 0.25 for a slow build.
inline int costly_rounds(int usual) {
  const char* factor = std::getenv("ERGON_THOROUGH");
  return factor == nullptr ? usual : static_cast<int>(std::ceil(usual * std::stod(factor)));
}

/// The same for any other, which never gets fewer.
inline std::uint64_t rounds(int usual) { return static_cast<std::uint64_t>(std::max(usual, costly_rounds(usual))); }

inline Automaton read_case(const std::string& name) {
  Source source = Source::from_file(ERGON_CASES "/" + name);
  return read_ea(source);
}

/// The value of an expression of `ergon eval`, as it is printed.
inline std::string evaluate(const std::string& expression) {
  Source source("<expression>", expression);
  const auto value = evaluate_expression(source);
  const auto* function = std::get_if<Function>(&value);
  return function != nullptr ? to_string(*function, "x") : to_string(std::get<RealThreshold>(value));
}

/// Whether `action` throws an `Error` whose message contains `part`.
template <class Error = InputError, class Action>
testing::AssertionResult fails_with(Action action, const std::string& part) {
  try {
    action();
  } catch (const Error& error) {
    if (std::string(error.what()).find(part) != std::string::npos) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "expected \"" << part << "\" in: " << error.what();
  }
  return testing::AssertionFailure() << "no error; expected \"" << part << '"';
}

}  // namespace ergon
