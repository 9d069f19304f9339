#pragma once

#include "multidim/cover/ledger.hpp"
#include "multidim/runs/walks.hpp"

namespace ergon {

/// Random walks that look out for all open queries of a ledger at once, and enter there what they find.
class SharedWalks {
 public:
  SharedWalks(const Net& net, Ledger& ledger, const Budget& budget);
  SharedWalks(const SharedWalks&) = delete;
  SharedWalks& operator=(const SharedWalks&) = delete;

  /// Walks until so many slices in a row bring nothing, or it has had many times as many.
  void advance(std::uint64_t patience, const Budget& budget);
  /// The next walk begins with this run, or with as much of it as fits.
  void follow(const FiringSequence& run);

 private:
  void update_lookout();

  const Net& net_;
  Ledger& ledger_;
  WordNet words_;
  Walks walks_;
};

}  // namespace ergon
