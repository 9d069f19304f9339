#pragma once

#include "core/random.hpp"
#include "multidim/runs/lookout.hpp"
#include "multidim/runs/run_search.hpp"
#include "multidim/runs/token_game.hpp"

namespace ergon {

/// Random walks with restarts. Each has a style of its own, since no one way to choose suits all nets.
class Walks : public RunSearch {
 public:
  /// A goal that `is_record` asks for as many tokens in its place as can be.
  Walks(const WordNet& net, std::vector<bool> is_record, std::uint64_t seed);

  std::optional<Trail> advance() override;
  void report(Statistics& statistics) const override;

  /// The next walk starts with these firings, as far as they are enabled.
  void follow(std::vector<Firing> firings) { leads_.push_back(std::move(firings)); }
  Lookout& lookout() { return lookout_; }

 private:
  /// Which of a few enabled transitions a walk prefers.
  enum class Taste : std::uint8_t { none, rare, near, newest, fixed };

  std::uint64_t work() const { return work_ + game_.work() + lookout_.work(); }
  void restart();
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

  // The current walk.
  Trail trail_;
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
