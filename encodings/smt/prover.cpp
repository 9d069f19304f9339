#include "encodings/smt/prover.hpp"

namespace ergon::smt {

Satisfiability Prover::check(const std::string& script) {
  constexpr unsigned steps_in_a_millisecond = 1000;
  constexpr unsigned uses_of_a_context = 200;  // A context keeps every term that it has seen.
  if (uses_++ % uses_of_a_context == 0) z3_ = std::make_unique<Z3Solver>(budget_);
  const auto uses = [&](const std::string& logic) {
    return script.find("(set-logic " + logic + ")\n") == script.find("(set-logic ");
  };
  const char* logic = uses("HORN") ? "HORN" : (uses("QF_NRA") ? "QF_NRA" : nullptr);
  try {
    z3_->reset(logic);
    z3_->set("rlimit", effort_);
    z3_->add_script(script);
  } catch (const Z3Error& error) {
    budget_.check();
    throw std::logic_error(std::string("Z3 refused a script: ") + error.what());
  }
  Satisfiability result = Satisfiability::unknown;
  try {
    // The Horn and nonlinear engines do not count all their steps, so they get a time limit too.
    const std::chrono::milliseconds time(effort_ / steps_in_a_millisecond);
    result = effort_ > 0 && logic != nullptr ? z3_->check_within(time) : z3_->check();
  } catch (const Z3Error&) {
    // Some of its engines report a limit this way.
  }
  budget_.check();
  return result;
}

}  // namespace ergon::smt
