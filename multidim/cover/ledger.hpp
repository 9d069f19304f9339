#pragma once

#include "models/net/firing.hpp"
#include "models/result/findings.hpp"
#include "multidim/runs/trail.hpp"

namespace ergon {

/// What is known about some queries, with its evidence. No run enters without being replayed.
class Ledger {
 public:
  Ledger(const Net& net, std::vector<NetQuery> queries);

  const std::vector<NetQuery>& queries() const { return queries_; }
  const Findings& findings() const { return findings_; }
  const Finding& operator[](std::size_t query) const { return findings_.of_queries[query]; }
  bool is_open(std::size_t query) const { return !(*this)[query].settles(queries_[query]); }
  std::vector<std::size_t> open_queries() const;
  /// What an open query asks for next: its condition, or one token more than has been seen.
  Condition next_target(std::size_t query) const { return excluded_by(queries_[query], (*this)[query]); }

  /// Looks at each query of `hints` after its number of steps, which ascend, and at all open ones at the end.
  void add(FiringSequence run, const std::vector<std::pair<std::size_t, std::size_t>>& hints, const Budget& budget);
  /// The proof excludes the `next_target` of these queries, which ascend.
  void add(CoverProof proof, const std::vector<std::size_t>& queries);

 private:
  const Net& net_;
  std::vector<NetQuery> queries_;
  Findings findings_;
  std::vector<std::size_t> users_;  ///< For each run, the findings that name it. Without one, it is emptied.
};

}  // namespace ergon
