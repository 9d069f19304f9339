#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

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

/// The minimal energies that suffice, in lexicographic order.
using Frontier = std::vector<Energy>;

/// What a solver found out. Only the parts that the question asked for are present.
struct Answer {
  Verdict verdict = Verdict::unknown;
  std::string reason;  ///< Why the verdict is unknown, or a part of the answer is missing.
  std::optional<Threshold> least;
  std::vector<Threshold> states;  ///< The least energy of every state.
  /// For a model with polynomial functions these two stand in place of `least` and `states`.
  std::optional<RealThreshold> real_least;
  std::vector<RealThreshold> real_states;
  std::optional<Threshold> least_capacity;
  std::optional<Frontier> frontier;
  std::vector<Frontier> state_frontiers;
  std::optional<Witness> witness;
  std::optional<Strategies> strategies;
  Statistics statistics;

  static Answer unknown(std::string reason) {
    Answer answer;
    answer.reason = std::move(reason);
    return answer;
  }
};

}  // namespace ergon
