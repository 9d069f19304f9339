#pragma once

#include <memory>
#include <variant>

#include "encodings/temporal/product.hpp"
#include "engines/oracle.hpp"
#include "formats/certificate/certificate.hpp"
#include "formats/nets/questionnaire.hpp"
#include "models/timed/timed_semantics.hpp"

namespace ergon {

struct LtlFormula {
  Formulas formulas;
  Formulas::Id root = Formulas::truth;
};

/// What is asked about the runs or plays of a model.
struct RunQuestion {
  Question question;
  bool seeks_capacity = false;
  /// With a property, the question is whether some infinite run has it.
  OneOf<LtlFormula, OmegaAutomaton> property{};
  /// Then the property is the negation of the user's, and the verdict is yes just if no run has it.
  bool about_all_runs = false;
  bool all_adversary = false;  ///< Player B makes every move.
  Timing timing{};             ///< For a timed network.
};

template <class System>
struct RunTask {
  const System& system;
  RunQuestion asked;
};

struct NetTask {
  std::shared_ptr<const NetFile> file;  ///< With the initial marking and the targets that are asked about.
  bool wants_witness = false;
  bool is_negated = false;                               ///< The verdict is yes just if no target can be covered.
  std::shared_ptr<const Questionnaire> questionnaire{};  ///< If there is one, it is asked in place of the targets.
};

/// A model of any kind with a question about it.
using Task = std::variant<RunTask<Automaton>, RunTask<OmegaAutomaton>, RunTask<TimedNetwork>, NetTask>;

inline const Automaton& graph_of(const Automaton& model) { return model; }
inline const Automaton& graph_of(const OmegaAutomaton& model) { return model.graph; }

/// Null if the question has no property.
std::unique_ptr<Property> property_of(const RunQuestion& asked, const Budget& budget);

/// The runs of a model that have a property.
Unfolding product(const Automaton& model, const Question& question, Property& property, const Budget& budget);
Unfolding product(const OmegaAutomaton& model, const Question& question, Property& property, const Budget& budget);

/// What else was found on the way to an answer about all runs.
struct AllRuns {
  Least least_counterexample{};         ///< With a no.
  Verdict has_runs = Verdict::unknown;  ///< With a yes, which is vacuous if this is no.
};

struct Outcome {
  Answer answer;
  std::optional<AllRuns> all_runs{};
  OneOf<Proofs, Obstacle> evidence{};  ///< If it was asked for.
  std::vector<Reply> replies{};        ///< To a questionnaire. The answer is then their summary.

  /// Whether anything was decided.
  bool has_result() const {
    return answer.verdict != Verdict::unknown || std::ranges::any_of(replies, [](const Reply& each) {
             return each.verdict != Verdict::unknown || each.most;
           });
  }
};

/// Throws Undecided when the budget stops it, except for a questionnaire, whose replies say what is known by then.
Outcome solve(const Task& task, const Method& method, const Budget& budget);

/// The answer that a certificate proves. Throws checker::Rejection if it proves none, or another than it says.
Outcome check(const Task& task, const CertificateReader& certificate, const Budget& budget);

}  // namespace ergon
