#pragma once

#include <map>

#include "models/result/cover_proof.hpp"

namespace ergon::checker {

/// The markings that the parts of a proof say cannot be covered. Whether they are right is for the rules to check.
class Exclusions {
 public:
  static constexpr Place unpaired = UINT32_MAX;

  Exclusions(const Net& net, const CoverProof& proof);

  bool is_dead(Place place) const { return dead_[place]; }
  /// The row of a place in the table of pairs, or `unpaired`.
  Place row_of(Place place) const { return rows_[place]; }

  bool by_dead_places_or_pairs(const Marking& marking) const;
  /// The weight of a marking or an effect under each invariant that it touches.
  std::map<std::size_t, Rational> weigh(const Marking& marking) const;
  bool by_anything(const Marking& marking) const;

 private:
  /// A node of the trie that holds the basis.
  struct Branch {
    std::map<Tokens, std::size_t> children;
    bool is_element = false;
  };

  bool by_basis(const Marking& marking) const;

  const CoverProof& proof_;
  std::vector<bool> dead_;
  std::vector<Place> rows_;
  std::vector<std::vector<std::pair<std::size_t, Rational>>> weights_;  ///< By place.
  std::vector<Rational> initial_weights_;
  std::vector<Branch> trie_{1};
};

}  // namespace ergon::checker
