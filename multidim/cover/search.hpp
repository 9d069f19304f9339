#pragma once

#include <functional>
#include <memory>
#include <variant>

#include "models/net/predecessors.hpp"
#include "multidim/cover/portfolio.hpp"
#include "multidim/cover/reduction.hpp"

namespace ergon {

/// One way to decide coverability, which can be run in slices beside another.
class CoverSearch {
 public:
  using Unfinished = Contender::Unfinished;
  using Retired = Contender::Retired;
  using Outcome = std::variant<Unfinished, Retired, NetRun, CoverProof>;

  virtual ~CoverSearch() = default;
  /// Does about a millisecond of work, measured by counters and not by a clock.
  virtual Outcome advance() = 0;
  virtual void report(Statistics& statistics) const = 0;

 protected:
  /// In units of about 100 ns.
  static constexpr std::uint64_t slice = 10'000;
  /// The slices so far. One linear program may take many, and then its search sits out as many turns.
  std::uint64_t allowance_ = 0;
};

std::unique_ptr<CoverSearch> backward_search(const Net& net, const Pairs& pairs, const CoverOptions& options,
                                             const Budget& budget);
std::unique_ptr<CoverSearch> forward_search(const Net& net, const Pairs& pairs, const Budget& budget);

/// It may retire on any net.
std::unique_ptr<CoverSearch> case_search(const Net& net, const Budget& budget);

/// The step by which `transition` leads to `goal` or above from a marking within `limit`. `goal` becomes that
/// marking.
NetStep step_back(const Net& net, TransitionId transition, Marking& goal, const TokenLimit& limit,
                  const Budget& budget);

}  // namespace ergon
