#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "models/result/answer.hpp"
#include "models/result/cover_proof.hpp"

namespace ergon {

// Many questions about one net, and their answers, which share their evidence.

/// Can a marking be reached that meets the condition? Unless that is monotone, only a yes can be found.
struct CanReach {
  Condition condition;

  friend bool operator==(const CanReach&, const CanReach&) = default;
};

/// How large can this sum of tokens be? The weights are positive integers.
struct MostTokens {
  Marking weights;

  friend bool operator==(const MostTokens&, const MostTokens&) = default;
};

using NetQuery = std::variant<CanReach, MostTokens>;

/// The marking after the first `steps` steps of one of the runs. A repeat is one step.
struct Sighting {
  std::size_t run = 0;
  std::size_t steps = 0;
};

/// What is known about a query.
struct Finding {
  /// Where the condition holds, or where the sum is `most`.
  std::optional<Sighting> seen{};
  /// The proof that the condition never holds, or that the sum never exceeds `most`.
  std::optional<std::size_t> proof{};
  Rational most{};
  /// The sum has no bound: the run that `seen` names raises it as far as one likes, if its repeats go on longer.
  bool is_unbounded = false;

  /// For CanReach.
  Verdict verdict() const { return seen ? Verdict::yes : (proof ? Verdict::no : Verdict::unknown); }
  /// For MostTokens.
  bool has_bound() const { return seen && (proof || is_unbounded); }
  bool settles(const NetQuery& query) const {
    return std::holds_alternative<CanReach>(query) ? verdict() != Verdict::unknown : has_bound();
  }
};

struct Findings {
  std::vector<Finding> of_queries;
  std::vector<FiringSequence> runs;
  /// The target of each is that one of the findings which name it, in their order, is wrong.
  std::vector<CoverProof> proofs;

  /// The run up to a sighting, as a witness of its own.
  FiringSequence run_to(const Sighting& seen) const {
    const FiringSequence& run = runs[seen.run];
    return {run.marking, {run.steps.begin(), run.steps.begin() + static_cast<std::ptrdiff_t>(seen.steps)}};
  }
};

/// What a proof has to exclude for this finding.
inline Condition excluded_by(const NetQuery& query, const Finding& finding) {
  if (const auto* reach = std::get_if<CanReach>(&query)) return reach->condition;
  return Condition::at_least(std::get<MostTokens>(query).weights, finding.most + 1);
}

}  // namespace ergon
