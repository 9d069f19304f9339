#pragma once

#include "core/random.hpp"
#include "multidim/runs/lookout.hpp"
#include "multidim/runs/run_search.hpp"
#include "multidim/runs/state_store.hpp"
#include "multidim/runs/token_game.hpp"

namespace ergon {

/// Random walks with restarts. Each has a style of its own, since no one way to choose suits all nets. Where a walk
/// fires a transition that is rare it leaves a camp, from which later ones may set out.
class Walks : public RunSearch {
 public:
  /// A goal that `is_record` asks for as many tokens in its place as can be.
  Walks(const WordNet& net, std::vector<bool> is_record, std::uint64_t seed);

  std::optional<Trail> advance() override;
  bool is_exhausted() const override { return walks_ > 1 && steps_ == 0; }
  void report(Statistics& statistics) const override;

  /// The next walk starts with these firings, as far as they are enabled.
  void follow(std::vector<Firing> firings) { leads_.push_back(std::move(firings)); }
  Lookout& lookout() { return lookout_; }

 private:
  /// Which of a few enabled transitions a walk prefers.
  enum class Taste : std::uint8_t { none, rare, near, newest, fixed };

  struct Camp {
    StateStore::Id state = StateStore::root;
    std::size_t depth = 0;  ///< The firings that lead to it.
    TransitionId after = 0;
    std::uint64_t uses = 0;
  };

  std::uint64_t work() const { return work_ + game_.work() + lookout_.work(); }
  void restart();
  Camp choose_camp();
  void leave_camp();
  std::optional<TransitionId> pick();
  std::optional<TransitionId> sample();
  std::uint64_t dislike(TransitionId id) const;
  void fire(const Firing& firing);
  void note_hits();
  Trail take_hits();

  const WordNet& net_;
  std::vector<bool> is_record_;
  TokenGame game_;
  Lookout lookout_;
  Random random_;
  std::vector<std::uint32_t> distances_;
  std::vector<std::uint64_t> fired_;  ///< For each transition, in all walks.
  std::vector<std::vector<Firing>> leads_;
  std::vector<std::size_t> hit_at_;  ///< For each goal, its position in `trail_.hits` if it has one.

  StateStore store_;
  std::vector<Camp> camps_;

  // The current walk.
  Camp start_;
  Camp last_camp_;
  Trail trail_;  ///< From `start_`, though its hits count from the initial marking.
  std::size_t length_ = 0;
  Taste taste_ = Taste::none;
  unsigned choices_ = 1;
  std::uint64_t salt_ = 0;
  bool in_bulk_ = false;

  std::uint64_t walks_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace ergon
