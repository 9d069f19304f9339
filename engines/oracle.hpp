#pragma once

#include "engines/registry.hpp"
#include "formats/certificate/certificate.hpp"
#include "models/result/evidence.hpp"

namespace ergon {

/// Why an answer has no certificate.
struct Obstacle {
  std::string reason;
};

/// How to solve a task.
struct Method {
  Settings settings{};
  std::string engine = "auto";
  bool with_proofs = false;
};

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

/// Solves, and keeps a proof for each energy automaton.
class ProvingOracle : public Oracle {
 public:
  explicit ProvingOracle(SolvingOracle& solver) : solver_(solver) {}

  Answer answer(checker::Subject subject, const Automaton& model, const Question& question) override;

  OneOf<Proofs, Obstacle> evidence = Proofs{};

 private:
  SolvingOracle& solver_;
};

/// Takes each answer from a certificate, once it is checked.
class CheckingOracle : public Oracle {
 public:
  CheckingOracle(const CertificateReader& certificate, bool seeks_capacity, const Budget& budget)
      : certificate_(certificate), seeks_capacity_(seeks_capacity), budget_(budget) {}

  Answer answer(checker::Subject subject, const Automaton& model, const Question& question) override;

 private:
  const CertificateReader& certificate_;
  bool seeks_capacity_;
  const Budget& budget_;
  std::size_t position_ = 0;
};

}  // namespace ergon
