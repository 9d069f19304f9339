#include "models/net/predecessors.hpp"

#include <algorithm>

namespace ergon {
namespace {

/// Tries every way to draw the tokens that each place needs from the places that feed it. It is an odometer over
/// (needed place, source) pairs, so that no recursion follows the size of the net.
class Distribution {
 public:
  Distribution(const Transition& transition, const Marking& needed, const TokenLimit& limit)
      : transition_(transition), limit_(limit) {
    for (const auto& [place, count] : needed) {
      const std::size_t first = slots_.size();
      if (transition.transfer_from(place) == nullptr) slots_.push_back({place, place, 1, false});
      for (const Transfer& transfer : transition.transfers) {
        for (const Marking& choice : transfer.choices) {
          Rational yield = count_at(choice, place);
          if (yield > 0) slots_.push_back({transfer.from, place, std::move(yield), transfer.choices.size() > 1});
        }
      }
      if (slots_.size() == first) possible_ = false;
      if (!possible_) return;
      slots_[first].lacking = count;
    }
  }

  bool run(const Budget& budget, const PredecessorVisitor& visit) {
    if (!possible_) return true;
    for (std::size_t next = 0;; ++next) {
      budget.check();
      for (; next < slots_.size(); ++next) reset(next);
      if (!visit_current(visit)) return false;
      do {
        if (next == 0) return true;
        --next;
      } while (is_last(next) || slots_[next].drawn == 0);
      slots_[next].drawn -= 1;
    }
  }

 private:
  struct Slot {
    Place source;
    Place destination;
    Rational yield;      ///< Tokens in the destination for each one in the source.
    bool chosen;         ///< A token that chooses serves one destination. Any other serves all of its own at once.
    Rational lacking{};  ///< What the destination lacks before this slot.
    Rational drawn{};
  };

  bool is_last(std::size_t i) const {
    return i + 1 == slots_.size() || slots_[i + 1].destination != slots_[i].destination;
  }

  /// Draws as much as can be of use.
  void reset(std::size_t i) {
    Slot& slot = slots_[i];
    if (i > 0 && !is_last(i - 1)) slot.lacking = slots_[i - 1].lacking - slots_[i - 1].drawn * slots_[i - 1].yield;
    slot.drawn = slot.lacking > 0 ? ceil(slot.lacking / slot.yield) : 0;
    if (const auto most = limit_ && !is_last(i) ? limit_(slot.source) : std::nullopt)
      slot.drawn = std::clamp<Rational>(*most - count_at(transition_.take, slot.source), 0, slot.drawn);
  }

  bool visit_current(const PredecessorVisitor& visit) const {
    Marking drawn;
    std::vector<Move> moves;
    for (const Slot& slot : slots_) {
      if (slot.drawn == 0) continue;
      const Marking tokens{{slot.source, slot.drawn}};
      drawn = slot.chosen ? add(drawn, tokens) : join(drawn, tokens);
      if (slot.chosen) moves.push_back({slot.source, slot.destination, slot.drawn});
    }
    return visit(add(drawn, transition_.take), moves);
  }

  const Transition& transition_;
  const TokenLimit& limit_;
  std::vector<Slot> slots_;
  bool possible_ = true;
};

}  // namespace

bool for_each_predecessor(const Transition& transition, const Marking& goal, const Budget& budget,
                          const PredecessorVisitor& visit, const TokenLimit& limit) {
  const Marking needed = excess(goal, transition.give);
  if (transition.is_plain()) return visit(add(needed, transition.take), {});
  return Distribution(transition, needed, limit).run(budget, visit);
}

}  // namespace ergon
