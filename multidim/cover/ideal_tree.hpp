#pragma once

#include <array>
#include <map>
#include <span>
#include <unordered_map>
#include <vector>

#include "core/large_vector.hpp"
#include "models/result/cover_proof.hpp"
#include "multidim/cover/omega_marking.hpp"
#include "multidim/cover/pairs.hpp"

namespace ergon {

/// The markings with ω that a forward search has found, with an index of the maximal ones.
///
/// A marking is compared only with those that agree with it on the safe places, which mostly are control states. That
/// may miss that one is below another, which costs time but changes no answer.
class IdealTree {
 public:
  using Id = std::uint32_t;
  static constexpr Id none = UINT32_MAX;

  /// Four words that tell most pairs of markings apart: a marking's bits are among those of any above it.
  struct Signature {
    std::array<std::uint64_t, 4> words{};

    void add(Place place, std::int32_t count);
    bool is_within(const Signature& other) const {
      return ((words[0] & ~other.words[0]) | (words[1] & ~other.words[1]) | (words[2] & ~other.words[2]) |
              (words[3] & ~other.words[3])) == 0;
    }
  };

  /// A marking that may be added.
  struct Candidate {
    std::uint32_t omega_set = 0;
    SmallMarking finite;  ///< By ascending place.
    std::uint64_t control = 0;
    Signature signature;
  };

  IdealTree(Place places, const Pairs& pairs) : places_(places), pairs_(pairs) {}

  /// Describes `marking`, which is node `parent`, or all zeros if that is `none`, with the changes from `first` on.
  void describe(Candidate& candidate, const OmegaMarking& marking, Id parent, std::size_t first);
  bool is_covered(const Candidate& candidate);
  /// Adds it, and retires the markings below it.
  Id add(const Candidate& candidate, const OmegaMarking& marking, Id parent);

  /// Whether a node is at or below a candidate, which `marking` holds.
  bool is_below(Id node, const Candidate& candidate, const OmegaMarking& marking) const;
  bool is_retired(Id node) const { return nodes_[node].retired; }
  Id parent(Id node) const { return nodes_[node].parent; }
  std::span<const SmallTokens> finite(Id node) const {
    return {entries_.data() + nodes_[node].first, nodes_[node].size};
  }
  const std::vector<Place>& omegas(Id node) const { return omega_sets_[nodes_[node].omega_set].places; }
  void load(Id node, OmegaMarking& marking) const;
  std::vector<Ideal> maximal_ideals() const;

  std::size_t size() const { return nodes_.size(); }
  std::size_t bytes() const;
  /// Comparisons so far.
  std::uint64_t work() const { return work_; }

 private:
  struct OmegaSet {
    BitSet members;
    std::vector<Place> places;
    Signature signature;
  };
  struct TreeNode {
    std::size_t first;
    std::uint32_t size;
    std::uint32_t omega_set;
    Id parent;
    bool retired;
  };
  struct Member {
    Signature signature;
    Id node;
  };

  std::uint32_t intern(const BitSet& members);
  bool is_subset(std::uint32_t small, std::uint32_t large) const {
    return small == large || omega_sets_[small].members.is_subset_of(omega_sets_[large].members);
  }
  bool is_above(Id node, const Candidate& candidate) const;

  Place places_;
  const Pairs& pairs_;
  LargeVector<TreeNode> nodes_;
  LargeVector<SmallTokens> entries_;
  std::vector<OmegaSet> omega_sets_;
  std::map<BitSet, std::uint32_t> omega_set_ids_;
  std::size_t omega_bytes_ = 0;
  std::unordered_map<std::uint64_t, std::vector<Member>> maximal_;  ///< By control.
  std::uint64_t work_ = 0;
};

}  // namespace ergon
