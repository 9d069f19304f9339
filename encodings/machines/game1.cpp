#include <array>

#include "encodings/machines/instruction.hpp"
#include "models/automaton/transform.hpp"

namespace ergon {
namespace {

/// The energy is 2^a 3^b. An edge that needs (a, b) >= (k, l) is enabled just if its toll 2^k 3^l divides the energy.
/// A move that may be illegal can be challenged, and the mover must then divide the quotient down to exactly 1.
class Game1 {
 public:
  Game1(const Automaton& game, Gadgets gadgets)
      : game_(game), gadgets_(gadgets), encoding_(start_encoding(game, {"x"})) {}

  Encoding encode() {
    encoding_.model.set_initial_energy(Energy{goedel_number(game_.initial_energy().value())});
    // A has lost in a state with no path to an accepting one. Its edges are left out: it is still a loss, and their
    // gadgets would give it a path to `A_wins`, which would keep a search from seeing that it is hopeless.
    const StateSet hopeful = connected_states(game_, game_.accepting(), true);
    for (EdgeId edge = 0; edge < game_.edge_count(); ++edge) {
      if (gadgets_ == Gadgets::literal || hopeful[game_.edge(edge).source]) add_move(edge);
    }
    const Adjacency<EdgeId> edges = edges_by_state(game_);
    for (StateId state = 0; gadgets_ == Gadgets::repaired && state < game_.state_count(); ++state) {
      const bool may_be_stuck = std::ranges::none_of(edges[state], [&](EdgeId edge) { return toll(edge) == 1; });
      if (hopeful[state] && game_.adversary()[state] && !edges[state].empty() && may_be_stuck)
        add_stuck_claim(state, edges[state]);
    }
    add_proofs();
    return std::move(encoding_);
  }

 private:
  /// The least counters at which an edge is enabled.
  Energy bounds(EdgeId edge) const {
    Energy result;
    for (const Update update : game_.updates(edge))
      result.push_back(least_integer(game_.preimage(update, Threshold::always())));
    return result;
  }

  Rational toll(EdgeId edge) const { return goedel_number(bounds(edge)); }

  /// What an edge multiplies the energy by: 2^i 3^j if it adds (i, j).
  Rational factor(EdgeId edge) const {
    Energy change = bounds(edge);
    for (std::size_t i = 0; i < change.size(); ++i)
      change[i] = game_.apply(game_.update(edge, i), change[i]).value() - change[i];
    return goedel_number(change);
  }

  void add(StateId source, StateId target, Update update, std::optional<EdgeId> completed = {},
           bool challenge = false) {
    encoding_.add_edge(source, target, {update}, completed, challenge);
  }

  StateId proof_by(bool adversary) {
    std::optional<StateId>& state = proofs_[adversary ? 1 : 0];
    if (!state) state = encoding_.add_state(adversary ? "B_divides" : "A_divides", adversary);
    return *state;
  }

  Update pay(const Rational& amount) { return encoding_.scale(1 / amount, Threshold::at_least(amount)); }

  void add_move(EdgeId edge) {
    const auto [source, target] = game_.edge(edge);
    const bool by_adversary = game_.adversary()[source];
    const std::string title = describe_edge(game_, edge) + ": multiply by " + to_string(factor(edge)) + ".";
    if (toll(edge) == 1) {
      encoding_.comment(title);
      add(source, target, encoding_.scale(factor(edge)), edge);
      return;
    }
    encoding_.comment(title + (by_adversary ? " A" : " B") + " may ask for proof that " + to_string(toll(edge)) +
                      " divides x.");
    const StateId offered = encoding_.add_state(gadget_name(game_, edge, "offered"), !by_adversary);
    const Threshold enough = Threshold::at_least(toll(edge));
    add(source, offered,
        encoding_.scale(1, gadgets_ == Gadgets::repaired || !by_adversary ? enough : Threshold::always()));
    add(offered, target, encoding_.scale(factor(edge), enough), edge);
    add(offered, proof_by(by_adversary), pay(toll(edge)), std::nullopt, true);
  }

  /// Where B has no enabled edge, A has not won. B must not be forced into a false offer there, so he may claim to be
  /// stuck, and A wins just if she then proves that one of his tolls divides the energy.
  void add_stuck_claim(StateId state, std::span<const EdgeId> edges) {
    encoding_.comment("B claims to have no move in " + game_.name(state) +
                      ". A refutes that by proving one of its edges enabled.");
    const StateId claim = encoding_.add_state(game_.name(state) + ".stuck");
    add(state, claim, Update(), std::nullopt, true);
    for (const EdgeId edge : edges) add(claim, proof_by(false), pay(toll(edge)), std::nullopt, true);
  }

  void add_proofs() {
    if (!proofs_[0] && !proofs_[1]) return;
    const StateId won = encoding_.add_state("A_wins");
    encoding_.model.set_accepting(won);
    const Update above_one = encoding_.scale(1, Threshold::above(1));
    for (const bool adversary : {false, true}) {
      const std::optional<StateId> divides = proofs_[adversary ? 1 : 0];
      if (!divides) continue;
      encoding_.comment(std::string(adversary ? "B" : "A") + " divides by 2 and 3, and wins just if the result is 1.");
      const StateId checks = encoding_.add_state(adversary ? "A_checks" : "B_checks", !adversary);
      for (const int prime : {2, 3}) add(*divides, *divides, pay(prime));
      add(*divides, checks, Update());
      add(checks, adversary ? won : encoding_.add_state("A_loses"), above_one);
      if (!adversary) add(checks, won, Update());
    }
  }

  const Automaton& game_;
  Gadgets gadgets_;
  Encoding encoding_;
  std::array<std::optional<StateId>, 2> proofs_;  ///< Where A and where B divides.
};

}  // namespace

bool is_integer_game(const Automaton& game) {
  return game.dimension() == 2 && !game.has_zero_tests() &&
         std::ranges::all_of(game.functions(), &Function::is_guarded_integer_shift);
}

Encoding encode_game1(const Automaton& source, Gadgets gadgets) {
  if (source.is_machine()) {
    const Encoding first = encode_game2(source);
    Encoding second = encode_game1(first.model, gadgets);
    for (EdgeId edge = 0; edge < second.model.edge_count(); ++edge) {
      if (second.completes[edge]) second.completes[edge] = first.completes[*second.completes[edge]];
    }
    return second;
  }
  if (!is_integer_game(source))
    throw NotEncodable("this encoding takes a counter machine, or a game with two variables whose edges add integers");
  if (!source.initial_energy()) throw NotEncodable("this encoding needs an initial energy");
  return Game1(source, gadgets).encode();
}

}  // namespace ergon
