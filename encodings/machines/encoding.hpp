#pragma once

#include <optional>
#include <stdexcept>
#include <vector>

#include "core/error.hpp"
#include "models/automaton/question.hpp"
#include "models/result/answer.hpp"

namespace ergon {

/// A model that an encoding does not take. The message says what it would.
class NotEncodable : public Misfit {
 public:
  using Misfit::Misfit;
};

/// The result of a reduction. The source's states keep their numbers, and gadgets add more.
struct Encoding {
  Automaton model;
  std::vector<EdgeComment> comments;
  /// For each edge, the source's edge that it completes.
  std::vector<std::optional<EdgeId>> completes;
  /// For each edge, whether it leaves the simulation to check a move or a claim.
  std::vector<bool> challenges;

  /// A new state, named `name` unless the model has one already.
  StateId add_state(std::string name, bool adversary = false);
  void comment(std::string text) { comments.push_back({model.edge_count(), std::move(text)}); }
  void add_edge(StateId source, StateId target, const std::vector<Update>& updates,
                std::optional<EdgeId> completed = {}, bool challenge = false);
  /// `factor * x` from `from` on.
  Update scale(const Rational& factor, const Threshold& from = Threshold::always());
};

/// The paper's literal gadgets are wrong. They are here so that tests can show that the checks catch them.
enum class Gadgets { repaired, literal };

/// A machine with up to two counters as a four-dimensional flat energy automaton.
Encoding encode_flat4(const Automaton& machine, Gadgets gadgets = Gadgets::repaired);
/// A machine with up to two counters as a two-dimensional integer game.
Encoding encode_game2(const Automaton& machine);
/// A two-dimensional game that adds integers, or a machine through `encode_game2`, as a one-dimensional flat game.
Encoding encode_game1(const Automaton& source, Gadgets gadgets = Gadgets::repaired);

/// Whether `encode_game1` takes this game.
bool is_integer_game(const Automaton& game);
/// 2^a 3^b for the counters (a, b).
Rational goedel_number(const Energy& counters);

/// The source's run in a yes about an encoding: the witness, or the play in which A follows her strategy and B never
/// challenges.
Witness decode(const Encoding& encoding, const Answer& answer, const Automaton& source);

}  // namespace ergon
