#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "models/automaton/automaton.hpp"

namespace ergon {

/// How the one-dimensional engines see the updates of a model whose functions are all energy functions of one type.
template <class F>
class FunctionWeights {
 public:
  using Function = F;
  using Number = typename F::Number;
  using Need = typename F::Threshold;

  /// `functions` has an entry for each of the model's.
  explicit FunctionWeights(std::vector<const F*> functions) : functions_(std::move(functions)) { note_pieces(); }

  explicit FunctionWeights(const std::vector<F>& functions) {
    for (const F& f : functions) functions_.push_back(&f);
    note_pieces();
  }

  F function(Update update) const {
    return update.is_shift() ? F::shift(update.amount()) : *functions_[update.index()];
  }

  static Need at_least(Number bound) { return Need::at_least(std::move(bound)); }
  static const Need& threshold(const Need& need) { return need; }
  /// What an energy suffices for: the needs up to this one.
  static Need afforded_by(const Rational& energy) { return Need::at_least(energy); }
  static Need needing(const Rational& energy) { return Need::at_least(energy); }
  /// A threshold with a rational bound inside `need`.
  static Threshold rational_part(const Need& need) {
    if constexpr (std::is_same_v<Need, Threshold>) {
      return need;
    } else {
      return ergon::rational_part(need);
    }
  }

  /// Starts the loads that `pull` will need. Thousands of functions do not fit in the nearer caches.
  [[gnu::always_inline]] void prefetch(Update update) const {
    constexpr std::size_t line = 64;
    if (update.is_shift()) return;
    __builtin_prefetch(functions_[update.index()]);
    const std::span<const std::byte> pieces = pieces_[update.index()];
    for (std::size_t at = 0; at < std::min(pieces.size(), 3 * line); at += line) __builtin_prefetch(&pieces[at]);
  }

  Need pull(Update update, const Need& need) const {
    if (!update.is_shift()) return functions_[update.index()]->preimage(need);
    if (need.is_never()) return need;
    Need before = need - update.amount();
    return before.bound() < 0 ? Need::always() : before;
  }

  /// Whether `need` is all that the edge itself asks for.
  bool is_domain(Update update, const Need& need) const {
    if (!update.is_shift()) return need == functions_[update.index()]->domain();
    return !need.is_strict() && need.bound() == std::max<std::int64_t>(0, -update.amount());
  }

  /// The gain at high energies, or nothing if it has no bound.
  std::optional<Number> final_gain(Update update) const {
    return update.is_shift() ? std::optional<Number>(update.amount())
                             : std::optional<Number>(functions_[update.index()]->final_gain());
  }

  /// Below a settled potential, where the edge gains as much as the potential does from `source` to `target`. Since it
  /// gains no more at the potential itself, that is on a piece that adds a constant, or just at an open bound.
  Need keeps(Update update, const Need& source, const Need& target) const {
    if (update.is_shift())
      return source.bound() + update.amount() >= target.bound() ? pull(update, Need::always()) : Need::never();
    const F& f = *functions_[update.index()];
    for (const auto& [from, curve] : f.pieces()) {
      const std::optional<Rational> amount = curve.as_shift();
      if (amount && source.bound() + *amount >= target.bound()) return std::min(from, at_bound(f, source, target));
    }
    return at_bound(f, source, target);
  }

  /// Where a cycle strictly gains. It does somewhere.
  Need gains(std::span<const Update> cycle, const Budget& budget) const {
    if (cycle.size() == 1 && !cycle[0].is_shift()) return functions_[cycle[0].index()]->gains(Need::above(0));
    Need domain = Need::always();
    bool additive = true;
    for (auto update = cycle.rbegin(); update != cycle.rend(); ++update) {
      budget.check();
      domain = pull(*update, domain);
      additive = additive && update->is_shift();
    }
    // Most gaining cycles gain wherever they can be taken, and then nothing needs composing.
    if (additive || gains_at(cycle, domain.bound(), budget)) return domain;
    return compose_path(
               cycle, [this](Update update) { return function(update); }, budget)
        .gains(Need::above(0));
  }

 private:
  void note_pieces() {
    for (const F* f : functions_) pieces_.push_back(std::as_bytes(std::span(f->pieces())));
  }

  static Need at_bound(const F& f, const Need& source, const Need& target) {
    return source.is_strict() && f(source.bound()).meets(Need::at_least(target.bound()))
               ? Need::at_least(source.bound())
               : Need::never();
  }

  bool gains_at(std::span<const Update> cycle, const Number& start, const Budget& budget) const {
    typename F::Level level(start);
    for (const Update update : cycle) {
      budget.check();
      if (!level.is_finite()) break;
      if (update.is_shift()) {
        Number sum = level.value() + update.amount();
        level = sum < 0 ? F::Level::undefined() : typename F::Level(std::move(sum));
      } else {
        level = (*functions_[update.index()])(level.value());
      }
    }
    return level.meets(Need::above(start));
  }

  std::vector<const F*> functions_;
  std::vector<std::span<const std::byte>> pieces_;
};

inline FunctionWeights<EnergyFunction> affine_weights(const Automaton& model) {
  std::vector<const EnergyFunction*> functions;
  for (const Function& f : model.functions()) functions.push_back(&f.energy_function());
  return FunctionWeights<EnergyFunction>(std::move(functions));
}

/// The functions of a model in the widest class, for FunctionWeights to point to.
inline std::vector<PolynomialFunction> polynomial_functions(const Automaton& model) {
  std::vector<PolynomialFunction> functions;
  for (const Function& f : model.functions()) functions.push_back(f.polynomial_energy_function());
  return functions;
}

/// The fast path: every edge adds an integer, and a threshold is one machine word.
class IntegerWeights {
 public:
  using Number = std::int64_t;

  /// A closed threshold, or never.
  struct Need {
    std::int64_t least = INT64_MAX;

    bool is_never() const { return least == INT64_MAX; }
    std::int64_t bound() const { return least; }
    friend Need operator+(Need need, std::int64_t amount) { return {need.least + amount}; }
    friend Need operator-(Need need, std::int64_t amount) { return {need.least - amount}; }
    friend auto operator<=>(Need, Need) = default;
  };

  /// Every number in a search is a sum over a few simple paths, so none overflows if all weights together are small.
  static bool applies_to(const Automaton& model, const Rational& largest_other_number = 0) {
    constexpr std::int64_t most = std::int64_t{1} << 59;
    if (!model.functions().empty() || largest_other_number > most) return false;
    std::int64_t total = 0;
    for (EdgeId edge = 0; edge < model.edge_count() && total <= most; ++edge) {
      total += std::abs(model.update(edge).amount());
    }
    return total <= most;
  }

  static Need at_least(std::int64_t bound) { return {bound}; }
  static Threshold threshold(Need need) {
    return need.is_never() ? Threshold::never() : Threshold::at_least(need.least);
  }
  static Need afforded_by(const Rational& energy) {
    return {*floor(std::min<Rational>(energy, INT64_MAX - 1)).to_int64()};
  }
  static Need needing(const Rational& energy) { return {ceil(energy).to_int64().value()}; }
  static Threshold rational_part(Need need) { return threshold(need); }
  static Need pull(Update update, Need need) { return {std::max<std::int64_t>(0, need.least - update.amount())}; }
  static bool is_domain(Update update, Need need) { return need == pull(update, {0}); }
  static std::optional<std::int64_t> final_gain(Update update) { return update.amount(); }
  static Need keeps(Update update, Need source, Need target) {
    return source.least + update.amount() >= target.least ? pull(update, {0}) : Need{};
  }

  static Need gains(std::span<const Update> cycle, const Budget& /*budget*/) {
    Need domain{0};
    for (auto update = cycle.rbegin(); update != cycle.rend(); ++update) domain = pull(*update, domain);
    return domain;
  }
};

}  // namespace ergon
