#include <algorithm>
#include <map>

#include "encodings/temporal/property.hpp"

namespace ergon {
namespace {

using Id = Formulas::Id;
using Kind = Formulas::Kind;
/// A conjunction of formulas, ascending.
using Obligations = std::vector<Id>;

/// One way to satisfy a formula at a position: what is left for the next one, and which untils are put off.
struct Way {
  Obligations next;
  std::uint64_t postponed = 0;

  bool asks_no_more_than(const Way& other) const {
    return (postponed & ~other.postponed) == 0 && std::ranges::includes(other.next, next);
  }
};

using Ways = std::vector<Way>;

/// A tableau in the manner of Couvreur: a state is a set of obligations, and an edge is in the acceptance set of an
/// until unless it puts that until off.
class Tableau : public Property {
 public:
  Tableau(Formulas formulas, Id formula, const Budget& budget) : formulas_(std::move(formulas)), budget_(budget) {
    std::vector<bool> used(formula + 1);
    used[formula] = true;
    for (Id id = formula; id > Formulas::falsity; --id) {
      const auto [kind, left, right] = formulas_[id];
      if (!used[id] || kind < Kind::conjunction) continue;
      used[left] = used[right] = true;
      if (kind != Kind::until) continue;
      if (sets_.size() + 1 >= Marks::max_sets) throw LimitReached("the formula has more than 63 eventualities");
      sets_.emplace(id, std::uint64_t{1} << sets_.size());
    }
    state_of(conjuncts(formula));
  }

  const std::vector<std::string>& propositions() const override { return formulas_.propositions(); }
  unsigned set_count() const override { return std::max(1U, static_cast<unsigned>(sets_.size())); }

  std::vector<Successor> successors(std::uint32_t state, Letter letter) override {
    known_.clear();
    Ways ways{Way{}};
    for (const Id id : states_[state]) ways = both(ways, expand(id, letter));
    Ways simplified;
    for (Way& way : ways) offer(simplified, {without_implied(std::move(way.next)), way.postponed});
    std::vector<Successor> result;
    for (Way& way : simplified)
      result.push_back({state_of(std::move(way.next)), Marks::all_of(set_count()) & ~way.postponed});
    return result;
  }

 private:
  Obligations conjuncts(Id formula) const {
    Obligations result;
    for (Obligations pending{formula}; !pending.empty();) {
      budget_.check();
      const Id id = pending.back();
      pending.pop_back();
      if (formulas_[id].kind == Kind::conjunction) {
        pending.insert(pending.end(), {formulas_[id].left, formulas_[id].right});
      } else if (id != Formulas::truth) {
        result.push_back(id);
      }
    }
    std::ranges::sort(result);
    result.erase(std::unique(result.begin(), result.end()), result.end());
    return result;
  }

  /// `a R b` requires b at the very position where it is expanded, so a state that has it need not list b as well. `GF
  /// a` is `false R F a`, and dropping the pending `F a` is what keeps it to one state.
  Obligations without_implied(Obligations obligations) const {
    for (const Id id : Obligations(obligations)) {
      if (formulas_[id].kind != Kind::release) continue;
      for (const Id implied : conjuncts(formulas_[id].right)) std::erase(obligations, implied);
    }
    return obligations;
  }

  std::uint32_t state_of(Obligations obligations) {
    const auto [entry, fresh] = numbers_.try_emplace(without_implied(std::move(obligations)), states_.size());
    if (fresh) states_.push_back(entry->first);
    return entry->second;
  }

  void offer(Ways& ways, Way way) const {
    budget_.check();
    if (std::ranges::any_of(ways, [&](const Way& other) { return other.asks_no_more_than(way); })) return;
    std::erase_if(ways, [&](const Way& other) { return way.asks_no_more_than(other); });
    ways.push_back(std::move(way));
  }

  Ways either(Ways ways, const Ways& others) const {
    for (const Way& way : others) offer(ways, way);
    return ways;
  }

  Ways both(const Ways& first, const Ways& second) const {
    Ways ways;
    for (const Way& a : first) {
      for (const Way& b : second) {
        Way way{{}, a.postponed | b.postponed};
        std::ranges::set_union(a.next, b.next, std::back_inserter(way.next));
        offer(ways, std::move(way));
      }
    }
    return ways;
  }

  /// The ways to satisfy a formula at a position with this letter. `a U b` is b, or else a with `a U b` put off. `a R
  /// b` is b, and either a or `a R b` again at the next position.
  const Ways& expand(Id id, Letter letter) {
    if (const auto found = known_.find(id); found != known_.end()) return found->second;
    const auto [kind, left, right] = formulas_[id];
    const auto now_if = [](bool holds) { return holds ? Ways{Way{}} : Ways{}; };
    Ways ways;
    switch (kind) {
      case Kind::truth:
      case Kind::falsity: ways = now_if(kind == Kind::truth); break;
      case Kind::atom:
      case Kind::negated_atom: ways = now_if((letter >> left & 1) == (kind == Kind::atom ? 1U : 0U)); break;
      case Kind::conjunction: ways = both(expand(left, letter), expand(right, letter)); break;
      case Kind::disjunction: ways = either(expand(left, letter), expand(right, letter)); break;
      case Kind::next: ways = {{conjuncts(left)}}; break;
      case Kind::until: ways = either(expand(right, letter), both(expand(left, letter), {{{id}, sets_.at(id)}})); break;
      case Kind::release: ways = both(expand(right, letter), either(expand(left, letter), {{{id}}})); break;
    }
    return known_[id] = std::move(ways);
  }

  Formulas formulas_;
  const Budget& budget_;
  std::map<Id, std::uint64_t> sets_;
  std::vector<Obligations> states_;
  std::map<Obligations, std::uint32_t> numbers_;
  std::map<Id, Ways> known_;  ///< For the current letter.
};

}  // namespace

std::unique_ptr<Property> translate(Formulas formulas, Id formula, const Budget& budget) {
  return std::make_unique<Tableau>(std::move(formulas), formula, budget);
}

}  // namespace ergon
