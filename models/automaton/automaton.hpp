#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/name_table.hpp"
#include "models/function/function.hpp"

namespace ergon {

using StateId = std::uint32_t;
using EdgeId = std::uint32_t;
constexpr EdgeId no_edge = UINT32_MAX;
/// One flag for each state.
using StateSet = std::vector<bool>;
/// One amount for each variable.
using Energy = std::vector<Rational>;

/// What an edge does to one variable, in one word: an integer to add, or the number of one of the model's functions.
class Update {
 public:
  static constexpr std::int64_t max_shift = (std::int64_t{1} << 62) - 1;

  /// The identity.
  Update() = default;
  /// `amount` is at most `max_shift` in size.
  static Update shift(std::int64_t amount) { return Update(amount * 2); }
  static Update function(std::size_t index) { return Update(static_cast<std::int64_t>(index * 2 + 1)); }

  bool is_shift() const { return (word_ & 1) == 0; }
  std::int64_t amount() const { return word_ >> 1; }
  std::size_t index() const { return static_cast<std::size_t>(word_ >> 1); }

  friend bool operator==(Update, Update) = default;

 private:
  explicit Update(std::int64_t word) : word_(word) {}

  std::int64_t word_ = 0;
};

struct Edge {
  StateId source;
  StateId target;
};

/// A comment line for a model's file, to stand before an edge.
struct EdgeComment {
  EdgeId edge;
  std::string text;
};

/// An energy automaton, game or counter machine with any number of variables, on flat arrays.
class Automaton {
 public:
  explicit Automaton(std::vector<std::string> variables = {"x"}) : variables_(std::move(variables)) {}

  const std::vector<std::string>& variables() const { return variables_; }
  /// Only while there is no edge.
  void set_variables(std::vector<std::string> variables) { variables_ = std::move(variables); }
  std::size_t dimension() const { return variables_.size(); }
  const std::optional<Energy>& initial_energy() const { return initial_energy_; }
  void set_initial_energy(std::optional<Energy> energy) { initial_energy_ = std::move(energy); }

  /// The state of that name, new if need be.
  StateId add_state(std::string_view name) { return add_state(names_.prepare(name)); }
  StateId add_state(const NameTable::Key& name);
  StateId state_count() const { return names_.size(); }
  const NameTable& state_names() const { return names_; }
  std::string name(StateId state) const { return std::string(names_[state]); }

  StateId initial() const { return initial_; }
  void set_initial(StateId state) { initial_ = state; }
  const StateSet& accepting() const { return accepting_; }
  void set_accepting(StateId state, bool accepting = true) { accepting_[state] = accepting; }
  /// The states at which player B moves.
  const StateSet& adversary() const { return adversary_; }
  void set_adversary(StateId state, bool adversary = true) { adversary_[state] = adversary; }

  /// The states at which each edge is taken with some positive probability.
  const StateSet& chance() const { return chance_; }
  void set_chance(StateId state, bool chance = true) { chance_[state] = chance; }
  void add_label(StateId state, std::string_view label);
  const NameTable& label_names() const { return label_names_; }
  const std::vector<StateId>& states_with_label(std::uint32_t label) const { return labelled_[label]; }
  /// The states with this name or label, in ascending order.
  std::vector<StateId> states_called(std::string_view name) const;

  Update add_function(Function f);
  Update add_shift(const Rational& amount);
  const std::vector<Function>& functions() const { return functions_; }
  /// Any update as a function of its own.
  Function function_of(Update update) const;

  /// The constant that an update adds, if that is all it does.
  std::optional<Rational> shift_of(Update update) const {
    return update.is_shift() ? Rational(update.amount()) : functions_[update.index()].as_shift();
  }

  /// Takes one update for each variable.
  EdgeId add_edge(StateId source, StateId target, std::span<const Update> updates);
  EdgeId add_edge(StateId source, StateId target, Update update) { return add_edge(source, target, {&update, 1}); }
  void reserve_edges(std::size_t count);
  /// A copy of the variables and functions, so that the updates of this model mean the same there.
  Automaton without_states() const;
  /// A copy of the variables and states.
  Automaton without_edges() const;
  EdgeId edge_count() const { return static_cast<EdgeId>(edges_.size()); }
  std::span<const Edge> edges() const { return edges_; }
  const Edge& edge(EdgeId id) const { return edges_[id]; }
  Update update(EdgeId edge, std::size_t variable = 0) const { return updates_[edge * dimension() + variable]; }
  std::span<const Update> updates(EdgeId edge) const { return {&updates_[edge * dimension()], dimension()}; }

  /// A counter machine's variables are natural numbers, and its edges may test one of them for zero.
  bool is_machine() const { return machine_; }
  void make_machine(bool machine = true) { machine_ = machine; }
  void set_zero_test(EdgeId edge, std::size_t variable);
  std::optional<std::size_t> zero_test(EdgeId edge) const {
    return edge < zero_tests_.size() && zero_tests_[edge] != untested ? std::optional(zero_tests_[edge]) : std::nullopt;
  }
  bool has_zero_tests() const { return !zero_tests_.empty(); }
  /// Adds an edge with the effect and the zero test of another model's edge.
  EdgeId copy_edge(StateId source, StateId target, const Automaton& other, EdgeId edge);

  Level apply(Update update, const Rational& x) const {
    if (!update.is_shift()) return functions_[update.index()](x);
    Rational sum = x + update.amount();
    return sum.sign() < 0 ? Level::undefined() : Level(std::move(sum));
  }
  Level apply(Update update, const Level& x) const {
    if (x.is_finite()) return apply(update, x.value());
    if (x.is_approached() || (!update.is_shift() && functions_[update.index()].is_flat() && !is_polynomial(update)))
      return function_of(update).affine()(x);
    return x;
  }
  /// The energies from which `update` can lead into `u`.
  Threshold preimage(Update update, const Threshold& u) const {
    if (!update.is_shift()) return functions_[update.index()].preimage(u);
    return std::max(u - update.amount(), Threshold::always());
  }
  bool is_polynomial(Update update) const { return !update.is_shift() && functions_[update.index()].is_polynomial(); }
  bool has_inf_piece(Update update) const { return !update.is_shift() && functions_[update.index()].has_inf_piece(); }
  /// Whether the run may have to choose an amount.
  bool has_choice(Update update) const {
    return has_inf_piece(update) || (!update.is_shift() && functions_[update.index()].has_limit_piece());
  }
  bool is_flat(Update update) const { return !update.is_shift() && functions_[update.index()].is_flat(); }
  /// Where `update` gives `inf`.
  Threshold unbounded_from(Update update) const {
    return update.is_shift() ? Threshold::never() : functions_[update.index()].unbounded_from();
  }

 private:
  static constexpr std::size_t untested = SIZE_MAX;

  std::vector<std::string> variables_;
  std::optional<Energy> initial_energy_;
  NameTable names_;
  StateId initial_ = 0;
  StateSet accepting_;
  StateSet adversary_;
  StateSet chance_;
  NameTable label_names_;
  std::vector<std::vector<StateId>> labelled_;
  std::vector<Function> functions_;
  LargeVector<Edge> edges_;
  LargeVector<Update> updates_;
  bool machine_ = false;
  std::vector<std::size_t> zero_tests_;  ///< Up to the last edge that has one.
};

}  // namespace ergon
