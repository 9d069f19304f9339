#include "ergon/encodings/smt/prover.hpp"

#include "ergon/multidim/linear/z3_context.hpp"

namespace ergon::smt {

Prover::Prover(unsigned effort, const Budget& budget) : effort_(effort), budget_(budget) {}
Prover::~Prover() = default;

Satisfiability Prover::check(const std::string& script) {
  constexpr unsigned steps_in_a_millisecond = 1000;
  constexpr unsigned uses_of_a_context = 200;  // A context keeps every term that it has seen.
  if (uses_++ % uses_of_a_context == 0) context_ = std::make_unique<Z3Context>(budget_);
  z3::context& z3 = context_->get();
  const auto uses = [&](const std::string& logic) {
    return script.find("(set-logic " + logic + ")\n") == script.find("(set-logic ");
  };
  z3::solver solver = uses("HORN") ? z3::solver(z3, "HORN")
                                   : (uses("QF_NRA") ? z3::solver(z3, "QF_NRA") : z3::solver(z3, z3::solver::simple()));
  z3::check_result result = z3::unknown;
  try {
    solver.set("rlimit", effort_);
    // The Horn and nonlinear engines do not count all their steps, so they get a time limit too.
    if (effort_ > 0 && (uses("HORN") || uses("QF_NRA"))) solver.set("timeout", effort_ / steps_in_a_millisecond);
    solver.add(z3.parse_string(script.c_str()));
  } catch (const z3::exception& error) {
    budget_.check();
    throw std::logic_error(std::string("Z3 refused a script: ") + error.msg());
  }
  try {
    result = solver.check();
  } catch (const z3::exception&) {
    // Some of its engines report a limit this way.
  }
  budget_.check();
  if (result == z3::unknown) return Satisfiability::unknown;
  return result == z3::sat ? Satisfiability::sat : Satisfiability::unsat;
}

}  // namespace ergon::smt
