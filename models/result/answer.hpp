#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/one_of.hpp"
#include "models/result/frontier.hpp"
#include "models/result/witness.hpp"

namespace ergon {

enum class Verdict { no, yes, unknown };

inline Verdict verdict_of(bool holds) { return holds ? Verdict::yes : Verdict::no; }

inline std::string to_string(Verdict verdict) {
  if (verdict == Verdict::unknown) return "unknown";
  return verdict == Verdict::yes ? "yes" : "no";
}

inline std::ostream& operator<<(std::ostream& out, Verdict verdict) { return out << to_string(verdict); }

struct Statistics {
  std::string engine;
  std::map<std::string, std::uint64_t> counts;
};

/// A least value that is only enclosed: nothing below `low` suffices, and `high` does.
struct Enclosed {
  Rational low;
  Rational high;

  friend bool operator==(const Enclosed&, const Enclosed&) = default;
};

/// The initial energies that suffice: a threshold for one variable, which polynomial functions may make irrational,
/// or a frontier for several. That of a timed network may be only enclosed.
using Least = OneOf<Threshold, RealThreshold, Frontier, Enclosed>;

/// The same for every state.
using LeastByState = OneOf<std::vector<Threshold>, std::vector<RealThreshold>, std::vector<Frontier>>;

/// What shows the verdict.
using AnyWitness = OneOf<Witness, Strategies, Schedule, FiringSequence>;

/// What a solver found out. Only the parts that the question asked for are present.
struct Answer {
  Verdict verdict = Verdict::unknown;
  std::string reason;  ///< Why the verdict is unknown, or a part of the answer is missing.
  Least least;
  LeastByState states;
  OneOf<Threshold, Enclosed> least_capacity;
  AnyWitness witness;
  Statistics statistics;

  /// With a least capacity, the one that the rest of the answer is about: the least or, if there is none, one just
  /// above.
  std::optional<Rational> battery() const {
    if (const auto* range = least_capacity.find<Enclosed>()) return range->high;
    const auto* exact = least_capacity.find<Threshold>();
    return exact != nullptr && !exact->is_never() ? std::optional(member(*exact)) : std::nullopt;
  }

  static Answer only(Verdict verdict) {
    Answer answer;
    answer.verdict = verdict;
    return answer;
  }
  static Answer unknown(std::string reason) {
    Answer answer;
    answer.reason = std::move(reason);
    return answer;
  }
};

/// A least energy of one variable in the wider of its two types. Nothing for a frontier.
inline std::optional<RealThreshold> threshold_of(const Least& least) {
  if (const auto* rational = least.find<Threshold>()) return to_real(*rational);
  return least.find<RealThreshold>() != nullptr ? std::optional(least.get<RealThreshold>()) : std::nullopt;
}

}  // namespace ergon
