#pragma once

#include <vector>

#include "multidim/runs/word_net.hpp"

namespace ergon {

/// Notices when goals are met, at a cost that depends only on the comparisons about the places that change.
class Lookout {
 public:
  /// It starts at the initial marking. A goal that `is_record` is met whenever its place has more than ever before.
  Lookout(const WordNet& net, const std::vector<bool>& is_record);

  void change(Place place, Word before, Word after) {
    if (!tests_[place].empty()) retest(place, before, after);
  }
  /// The goals that were met since the last call and hold in `marking`. Unless it is a record, none comes twice.
  const std::vector<std::uint32_t>& news(const std::vector<Word>& marking) {
    if (!touched_.empty() || !news_.empty()) gather(marking);
    return news_;
  }
  /// Stops looking for a goal.
  void drop(std::uint32_t goal) { is_open_[goal] = false; }
  /// Only more than this is a record from now on.
  void raise_record(std::uint32_t goal, Word count) { records_[goal] = std::max(records_[goal], count); }
  std::uint64_t work() const { return work_; }

 private:
  static constexpr std::uint32_t no_gate = UINT32_MAX;

  struct Gate {
    std::uint32_t parent;
    std::uint32_t goal;
    std::int64_t lacking;  ///< How many more of its parts have to hold.
  };
  struct Test {
    Word least;
    std::uint32_t gate;  ///< `no_gate` for a record.
    std::uint32_t goal;
  };

  void add(const WordGoal& part, std::uint32_t parent, std::uint32_t goal);
  void flip(std::uint32_t gate, bool now_holds);
  void retest(Place place, Word before, Word after);
  void gather(const std::vector<Word>& marking);

  const WordNet& net_;
  std::vector<bool> is_record_;
  std::vector<bool> is_open_;
  std::vector<Word> records_;
  std::vector<std::uint32_t> roots_;
  std::vector<Gate> gates_;
  std::vector<std::vector<Test>> tests_;  ///< By place.
  std::vector<std::uint32_t> touched_;
  std::vector<std::uint32_t> news_;
  std::uint64_t work_ = 0;
};

}  // namespace ergon
