#include "multidim/cover/pairs.hpp"

#include <algorithm>
#include <numeric>

#include "core/bit_matrix.hpp"

namespace ergon {
namespace {

/// Whether all these tokens may be present at once. `together(p, q)` is asked with p at most q.
template <class Marked, class Together>
bool may_be_present(const Marking& marking, Marked marked, Together together) {
  for (auto first = marking.begin(); first != marking.end(); ++first) {
    const auto is_partner = [&](const Tokens& second) { return together(first->place, second.place); };
    if (!marked(first->place) || !std::all_of(first + (first->count > 1 ? 0 : 1), marking.end(), is_partner))
      return false;
  }
  return true;
}

/// Computes the least table that holds the initial markings and that no transition leaves.
class PairClosure {
 public:
  using Row = BitMatrix::Row;

  explicit PairClosure(const Net& net) : net_(net), table_(net.place_count), marked_(table_.empty_row()) {
    Marking start = net.initial;
    for (Place place = 0; place < net.place_count; ++place) {
      if (net.open[place]) start.push_back({place, 2});
    }
    add_together(normalized(std::move(start)), table_.empty_row());
  }

  /// Sweeps go in the order in which transitions first fired, which mostly is that in which tokens move. A file's order
  /// may be any.
  void close(const Budget& budget) {
    std::vector<TransitionId> waiting(net_.transitions.size());
    std::iota(waiting.begin(), waiting.end(), 0);
    std::vector<TransitionId> firing;
    for (bool goes_on = true; goes_on; std::ranges::reverse(waiting)) {
      const std::size_t before = firing.size();
      for (const TransitionId id : firing) {
        budget.check();
        fire_again(net_.transitions[id]);
      }
      std::erase_if(waiting, [&](TransitionId id) {
        if (!may_fire(net_.transitions[id])) return false;
        budget.check();
        fire(net_.transitions[id]);
        firing.push_back(id);
        return true;
      });
      goes_on = table_.mirror() || firing.size() > before || std::exchange(has_marked_, false);
    }
  }

  const BitMatrix& table() const { return table_; }
  const Row& marked() const { return marked_; }

 private:
  bool may_fire(const Transition& transition) const {
    return may_be_present(
        transition.take, [&](Place p) { return BitMatrix::test(marked_, p); },
        [&](Place p, Place q) { return BitMatrix::test(table_[p], q) || BitMatrix::test(table_[q], p); });
  }

  /// A token that the transition does not take can be there only if it can be with each token that is taken.
  void fire(const Transition& transition) {
    others_ = marked_;
    for (const Tokens& tokens : transition.take) table_.restrict_to(tokens.place, others_);
    if (!transition.is_plain()) fire_transfers(transition);
    add_together(transition.give, others_);
  }

  /// The same, but only where the table has grown.
  void fire_again(const Transition& transition) {
    if (!transition.is_plain() || transition.take.empty()) return fire(transition);
    std::uint64_t bands = 0;
    for (const Tokens& tokens : transition.take) bands |= table_.grown_bands(tokens.place);
    table_.for_each_word(bands, [&](std::size_t word) {
      std::uint64_t others = UINT64_MAX;
      for (const Tokens& tokens : transition.take) others &= table_[tokens.place][word];
      for (const auto& [place, count] : transition.give) {
        if (count.sign() > 0) table_.add(place, word, others);
      }
    });
  }

  /// Adds the pairs of tokens of which one was transferred, and replaces `others_` by where they are afterwards.
  void fire_transfers(const Transition& transition) {
    const auto image = [&](const Row& before) {
      Row after = before;
      for (const Transfer& transfer : transition.transfers) BitMatrix::set(after, transfer.from, false);
      for (const Transfer& transfer : transition.transfers) {
        if (!BitMatrix::test(before, transfer.from)) continue;
        for (const Marking& choice : transfer.choices) {
          for (const Tokens& tokens : choice) BitMatrix::set(after, tokens.place);
        }
      }
      return after;
    };
    for (const Transfer& transfer : transition.transfers) {
      if (!BitMatrix::test(others_, transfer.from)) continue;
      Row partners = others_;
      table_.restrict_to(transfer.from, partners);
      for (const Marking& choice : transfer.choices) add_together(choice, image(partners));
    }
    others_ = image(others_);
  }

  void add_together(const Marking& tokens, const Row& others) {
    partners_ = others;
    for (const auto& [place, count] : tokens) {
      if (count > 0) BitMatrix::set(partners_, place);
    }
    for (const auto& [place, count] : tokens) {
      if (count < 0) continue;
      BitMatrix::set(partners_, place, count > 1 || BitMatrix::test(others, place));
      table_.add(place, partners_);
      has_marked_ = has_marked_ || !BitMatrix::test(marked_, place);
      BitMatrix::set(marked_, place);
      BitMatrix::set(partners_, place);
    }
  }

  const Net& net_;
  BitMatrix table_;
  Row marked_;
  Row others_;
  Row partners_;
  bool has_marked_ = false;  ///< A further place, since it was last looked at.
};

}  // namespace

Pairs::Pairs(const Net& net, const Budget& budget) {
  if (net.place_count > max_places) return;
  PairClosure closure(net);
  closure.close(budget);
  rows_ = closure.table().rows();
  marked_ = BitSet(closure.marked().begin(), closure.marked().end());
  marked_.resize(net.place_count);
}

bool Pairs::allows(const Marking& marking) const {
  return rows_.empty() ||
         may_be_present(
             marking, [&](Place p) { return marked_.test(p); }, [&](Place p, Place q) { return rows_[p].test(q); });
}

Pairs Pairs::restricted_to(const std::vector<Place>& places) const {
  Pairs result;
  if (rows_.empty()) return result;
  const auto restricted = [&](const BitSet& row) {
    BitMatrix::Row words((places.size() + 63) / 64);
    for (std::size_t i = 0; i < places.size(); ++i) words[i / 64] |= std::uint64_t{row.test(places[i])} << i % 64;
    BitSet bits(words.begin(), words.end());
    bits.resize(places.size());
    return bits;
  };
  result.marked_ = restricted(marked_);
  for (const Place place : places) result.rows_.push_back(restricted(rows_[place]));
  return result;
}

}  // namespace ergon
