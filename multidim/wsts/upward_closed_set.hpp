#pragma once

#include <cstdint>
#include <vector>

#include "models/net/marking.hpp"

namespace ergon {

/// The markings at or above some of the inserted ones. They are kept in a trie over their entries, so a query looks
/// only at branches whose places it has itself.
class UpwardClosedSet {
 public:
  void insert(const Marking& marking);
  bool contains(const Marking& marking) const { return search(marking, false); }
  /// Whether an inserted marking is strictly below this one.
  bool contains_below(const Marking& marking) const { return search(marking, true); }

  /// Branches that queries have looked at, as a measure of work.
  std::uint64_t visits() const { return visits_; }

 private:
  struct Branch {
    Rational count;
    Place place = 0;
    std::uint32_t child = 0;
    std::uint64_t common = 0;    ///< A signature of the places that all markings behind this branch have.
    std::uint64_t lightest = 0;  ///< A lower bound on their tokens after this entry.
  };
  struct TrieNode {
    std::vector<Branch> branches;  ///< By place, then count.
    bool terminal = false;
  };
  struct Visit {
    std::uint32_t node;
    std::uint32_t position;  ///< The entries of the query before this one are used up.
    bool equal;              ///< The path so far is those entries exactly.
  };

  bool search(const Marking& marking, bool strictly) const;
  void weigh(const Marking& marking) const;

  std::vector<TrieNode> nodes_{1};
  mutable std::vector<Visit> stack_;
  mutable std::vector<std::uint64_t> weight_from_;
  mutable std::uint64_t visits_ = 0;
};

}  // namespace ergon
