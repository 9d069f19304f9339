#pragma once

#include <functional>
#include <memory>
#include <variant>
#include <vector>

#include "models/result/answer.hpp"
#include "models/result/cover_proof.hpp"

namespace ergon {

/// A search in a portfolio. What it finds is about the original net.
class Contender {
 public:
  struct Unfinished {};
  /// It cannot decide this net.
  struct Retired {};
  using Outcome = std::variant<Unfinished, Retired, FiringSequence, CoverProof>;

  virtual ~Contender() = default;
  /// Does about a millisecond of work, measured by counters and not by a clock. The first call may take longer.
  virtual Outcome advance() = 0;
  virtual void report(Statistics& statistics) const = 0;
};

struct Entrant {
  /// Called on the thread that will run the contender, when its first turn comes. Null if it has nothing to do.
  std::function<std::unique_ptr<Contender>()> make;
  /// It sits out so many turns of its lane, in which most questions are answered without it.
  std::uint64_t delay = 0;
};

/// The searches that take turns on one thread.
using Lane = std::vector<Entrant>;

/// Runs the lanes side by side until a search decides, or each lane has had `slices` turns or has no search left. The
/// searches obey `race`, which is stopped at the end.
Contender::Outcome run_race(std::vector<Lane> lanes, std::uint64_t slices, Budget& race, Statistics& statistics);

}  // namespace ergon
