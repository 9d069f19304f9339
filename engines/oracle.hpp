#pragma once

#include "engines/registry.hpp"
#include "models/result/evidence.hpp"

namespace ergon {

/// Answers the questions about energy automata that a task is reduced to. Solving, solving with proofs, and checking a
/// certificate go through the same reductions, and differ only in their oracle.
class Oracle {
 public:
  virtual ~Oracle() = default;

  virtual Answer answer(checker::Subject subject, const Automaton& model, const Question& question) = 0;
};

/// Asks the registry.
class SolvingOracle : public Oracle {
 public:
  SolvingOracle(Settings settings, std::string engine, bool seeks_capacity, const Budget& budget)
      : settings_(settings), engine_(std::move(engine)), seeks_capacity_(seeks_capacity), budget_(budget) {}

  Answer answer(checker::Subject /*subject*/, const Automaton& model, const Question& question) override {
    const Problem asked = problem(model, question);
    return seeks_capacity_ ? solve_for_least_capacity(asked, engine_) : solve(asked, engine_);
  }

  Problem problem(const Automaton& model, const Question& question) const {
    return {model, question, settings_, budget_};
  }
  bool is_automatic() const { return engine_ == "auto"; }

 private:
  Settings settings_;
  std::string engine_;
  bool seeks_capacity_;
  const Budget& budget_;
};

}  // namespace ergon
