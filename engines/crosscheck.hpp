#pragma once

#include <optional>
#include <string>
#include <vector>

#include "encodings/smt/prover.hpp"
#include "encodings/timed/timed_question.hpp"
#include "engines/registry.hpp"

namespace ergon {

/// What one engine, or Z3, said to a question.
struct Opinion {
  std::string engine;
  Answer answer;
  double seconds = 0;
};

struct Comparison {
  std::vector<Opinion> opinions;
  std::optional<std::string> disagreement;
  bool certified = false;  ///< The answer has a certificate, and the checker has accepted it.

  /// The first definite verdict.
  Verdict verdict() const;
  /// How many definite verdicts were held against an earlier one.
  std::size_t conclusive() const;
};

/// Puts a question to every engine that applies, and to Z3.
class CrossChecker {
 public:
  struct Effort {
    std::uint64_t smt_steps = 10;
    unsigned smt_effort = 3'000'000;
    ExplorationBounds bounds{200'000, std::size_t{16} << 20};
    bool horn = true;
    std::size_t timed_states = ExplorationBounds{}.configurations;  ///< Of an exact graph. An estimate gets a tenth.
  };

  CrossChecker(const std::vector<Engine>& candidates, Effort effort, const Budget& budget)
      : engines_(candidates), effort_(effort), budget_(budget), prover_(effort.smt_effort, budget) {}

  Comparison compare(const Automaton& model, Question question);

  Comparison compare(const TimedSemantics& semantics, Question question, bool seeks_capacity = false,
                     Property* property = nullptr);

  void use_horn(bool horn) { effort_.horn = horn; }

 private:
  /// How the problem that the engines get stands to the one that was asked.
  enum class Form { given, one_set, as_runs };

  void ask_engines(const Problem& problem, Form form, Comparison& comparison) const;
  void ask_references(const TimedQuestion& asked, Comparison& comparison);
  /// The opinions from `first` on are about this problem.
  void ask_z3(const Problem& problem, std::size_t first, Comparison& comparison);

  const std::vector<Engine>& engines_;
  Effort effort_;
  const Budget& budget_;
  smt::Prover prover_;
};

/// `yes`, or `yes, >=12` with what else an answer says that engines must agree on.
std::string summary_of(const Answer& answer);

}  // namespace ergon
