#pragma once

#include <memory>

#include "models/result/findings.hpp"
#include "multidim/cover/options.hpp"

namespace ergon {

/// Answers many questions about one net. Random walks look out for all of them at once, and one table of pairs and one
/// set of invariants serve all. Each run that is found is tried on the other questions, and the walks go on from it.
///
/// When a budget stops it, it throws Undecided, keeps what it has found, and can go on with another.
class Survey {
 public:
  Survey(const Net& net, std::vector<NetQuery> queries, const CoverOptions& options);
  ~Survey();

  /// It returns without an answer only if the engine is incomplete, or if a condition is not monotone and a bounded
  /// search finds no run.
  void settle(std::size_t query, const Budget& budget);
  /// The same for all, the easy ones first.
  void settle_all(const Budget& budget);

  /// Each run has been replayed on the net.
  const Findings& findings() const;
  Statistics statistics() const;

 private:
  class Work;

  std::unique_ptr<Work> work_;
};

}  // namespace ergon
