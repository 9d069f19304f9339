#pragma once

#include <gtest/gtest.h>

#include <string>

#include "formats/ea/ea.hpp"
#include "formats/ea/expression.hpp"

namespace ergon {

inline Rational number(const std::string& text) { return Rational::parse(text).value(); }

/// The number of seeds for a property test. ERGON_THOROUGH=N multiplies it, for a longer hunt.
inline std::uint64_t rounds(std::uint64_t usual) {
  const char* factor = std::getenv("ERGON_THOROUGH");
  return factor == nullptr ? usual : usual * std::stoull(factor);
}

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
