#pragma once

#include <mutex>

#include "multidim/cover/portfolio.hpp"
#include "multidim/cover/reduction.hpp"
#include "multidim/runs/word_net.hpp"

namespace ergon {

/// The searches for one question, with the reduced nets that they share. Each of those is made by the first search that
/// needs it.
class Contenders {
 public:
  Contenders(const Net& net, const CoverOptions& options, const Budget& budget)
      : net_(net), options_(options), budget_(budget), query_(CanReach{net.goal()}) {}

  /// The searches that the options name, spread over their threads.
  std::vector<Lane> lanes();

  struct Reduced;

 private:
  const Reduced& reduced();
  const WordNet& simplified();
  Lane provers();
  Lane finders(std::uint64_t seed);

  const Net& net_;
  const CoverOptions& options_;
  const Budget& budget_;
  NetQuery query_;
  std::mutex reducing_;
  std::mutex simplifying_;
  std::shared_ptr<const Reduced> reduced_;
  std::shared_ptr<const Reduced> multiplied_out_;
  std::optional<WordNet> simplified_;
  std::atomic<bool> has_no_run_ = false;  ///< The simplified net seems to have none. That is no proof.
};

}  // namespace ergon
