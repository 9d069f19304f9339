#include "models/temporal/formula.hpp"

#include <algorithm>

namespace ergon {

Formulas::Id Formulas::intern(Formula formula) {
  const auto [entry, fresh] = ids_.try_emplace(formula, formulas_.size());
  if (fresh) formulas_.push_back(formula);
  return entry->second;
}

Formulas::Id Formulas::atom(const std::string& name) {
  const auto index = static_cast<Id>(std::ranges::find(propositions_, name) - propositions_.begin());
  if (index == propositions_.size()) propositions_.push_back(name);
  return intern({Kind::atom, index});
}

bool Formulas::are_opposite(Id f, Id g) const {
  const auto [first, second] = std::minmax(formulas_[f], formulas_[g]);
  return first.kind == Kind::atom && second.kind == Kind::negated_atom && first.left == second.left;
}

Formulas::Id Formulas::negation(Id f) {
  if (const auto known = negations_.find(f); known != negations_.end()) return known->second;
  const auto [kind, left, right] = formulas_[f];
  if (f <= falsity) return falsity - f;
  if (kind == Kind::atom || kind == Kind::negated_atom)
    return intern({kind == Kind::atom ? Kind::negated_atom : Kind::atom, left});
  const Id first = negation(left);
  if (kind == Kind::next) return negations_[f] = next(first);
  const Id second = negation(right);
  if (kind == Kind::conjunction) return negations_[f] = disjunction(first, second);
  if (kind == Kind::disjunction) return negations_[f] = conjunction(first, second);
  return negations_[f] = kind == Kind::until ? release(first, second) : until(first, second);
}

Formulas::Id Formulas::conjunction(Id f, Id g) {
  if (f > g) std::swap(f, g);
  if (f == falsity || are_opposite(f, g)) return falsity;
  return f == truth || f == g ? g : intern({Kind::conjunction, f, g});
}

Formulas::Id Formulas::disjunction(Id f, Id g) {
  if (f > g) std::swap(f, g);
  if (f == truth || are_opposite(f, g)) return truth;
  return f == falsity || f == g ? g : intern({Kind::disjunction, f, g});
}

Formulas::Id Formulas::next(Id f) { return f <= falsity ? f : intern({Kind::next, f}); }

/// Something that holds at a position if it holds at any later one, such as F a and GF a, absorbs an until.
Formulas::Id Formulas::until(Id f, Id g) {
  const bool absorbs = is_eventually(g) || (is_always(g) && is_eventually(formulas_[g].right));
  return g <= falsity || f == falsity || f == g || absorbs ? g : intern({Kind::until, f, g});
}

Formulas::Id Formulas::release(Id f, Id g) {
  const bool absorbs = is_always(g) || (is_eventually(g) && is_always(formulas_[g].right));
  return g <= falsity || f == truth || f == g || absorbs ? g : intern({Kind::release, f, g});
}

}  // namespace ergon
