#include "algebra/bands/solve.hpp"

#include "algebra/bands/integer_needs.hpp"
#include "algebra/bands/lazy_needs.hpp"
#include "algebra/bands/readings.hpp"
#include "algebra/solvers/least_energies.hpp"
#include "models/automaton/replay.hpp"

namespace ergon {
namespace {

/// The order in which depth-first search leaves the nodes. Lifting in this order settles a path in one pass.
LargeVector<std::uint32_t> ranks_of(const MoveGraph& graph) {
  constexpr std::uint32_t unseen = UINT32_MAX;
  LargeVector<std::uint32_t> ranks(graph.node_count(), graph.sets() == 0 ? 0 : unseen);
  std::uint32_t next_rank = 0;
  LargeVector<std::pair<Node, std::uint32_t>> path;
  for (Node root = 0; root < graph.node_count(); ++root) {
    if (ranks[root] == unseen) path.emplace_back(root, 0);
    while (!path.empty()) {
      auto& [node, next] = path.back();
      ranks[node] = next_rank;
      if (next == graph.from(node).size()) {
        ++next_rank;
        path.pop_back();
      } else if (const Node target = graph.from(node)[next++].other; ranks[target] == unseen) {
        path.emplace_back(target, 0);
      }
    }
  }
  return ranks;
}

template <class Needs>
class BandSolver {
 public:
  using Need = typename Needs::Need;

  BandSolver(const Automaton& model, const Question& question, Needs needs, const Budget& budget)
      : board_(model, question, std::move(needs), budget), ranks_(ranks_of(board_.graph)) {}

  Answer answer() {
    const Question& question = board_.question;
    set_room(Room::of(question.capacity));
    std::vector<checker::Stage> stages;
    const bool has_adversary = question.is_game() && std::ranges::count(board_.model.adversary(), true) > 0;
    const Ascent<Needs> ascent(board_, ranks_, nullptr, question.witness && has_adversary ? &stages : nullptr);
    require_bounded_luck(ascent);
    const auto least = [&](StateId state) { return board_.needs.exact(ascent.table()[state]); };
    Answer answer = answer_from_least_energies(board_.model, question, least);
    answer.statistics = {"bands", {{"bands", ascent.bands()}}};
    if (!question.witness) return answer;
    const bool wins = answer.verdict == Verdict::yes;
    if (question.is_game()) {
      answer.witness = Strategies{wins ? Energy{witness_energy(question, answer)} : Energy{},
                                  strategy_of_a(board_, ascent), strategy_of_b(board_, ascent)};
    } else if (wins) {
      answer.witness =
          carry_out(board_.model, question, plan_of(board_, ascent), witness_energy(question, answer), board_.budget);
      replay(board_.model, question, answer.witness.get<Witness>(), board_.budget);
    }
    return answer;
  }

  /// A yes names the highest need that it uses, and that much is enough. It is the least capacity if the answer is no
  /// when just that need is forbidden. Halving the interval in between keeps the number of such needs small.
  Threshold least_capacity() {
    if (!try_limit(Needs::never())) return Threshold::never();
    for (Need too_small = Needs::always(); try_limit(enough_);) {
      const Need middle = Needs::with_strictness(board_.needs.middle(too_small, enough_), true);
      if (board_.is_less(middle, enough_) && !try_limit(middle)) too_small = middle;
    }
    return board_.needs.exact(enough_);
  }

  checker::Stages stages(const Room& room, bool with_descents) {
    set_room(room);
    checker::Stages stages;
    const Ascent<Needs> ascent(board_, ranks_, nullptr, &stages.ascent);
    for (const Descent<Needs>& descent : ascent.descents()) {
      if (with_descents) stages.descents.push_back(descent.stages());
    }
    return stages;
  }

 private:
  void set_room(const Room& room) {
    board_.limit = board_.needs.from(room.limit);
    board_.includes_limit = room.includes_limit;
  }

  /// A smaller battery needs no less, so each search starts from the table of the last yes.
  bool try_limit(Need limit) {
    board_.limit = std::move(limit);
    const Ascent<Needs> ascent(board_, ranks_, known_.empty() ? nullptr : &known_, nullptr);
    require_bounded_luck(ascent);
    const Need& least = ascent.table()[board_.question.from];
    const std::optional<Energy>& energy = board_.question.energy;
    if (Needs::is_never(least) || (energy && !board_.needs.exact(least).contains(energy->front()))) return false;
    known_ = ascent.table();
    enough_ = highest_need(board_, ascent);
    return true;
  }

  /// Near an open bound, a steep cycle may need any number of lucky outcomes in a row. Whether they come with
  /// probability 1 then depends on the probabilities, which a model does not give.
  void require_bounded_luck(const Ascent<Needs>& ascent) const {
    const auto is_lucky_band = [&](const auto& rule) { return rule.band_end != 0 && board_.graph.is_lucky(rule.node); };
    if (board_.graph.is_lucky(board_.graph.node_count() - 1) && has_steep_piece(board_.model) &&
        std::ranges::any_of(ascent.descents().front().rules(), is_lucky_band) &&
        std::ranges::any_of(ascent.table(), Needs::is_strict))
      throw Unsupported(
          "chance lies on a cycle with a slope above 1, and near an open bound the answer may depend on the "
          "probabilities");
  }

  Board<Needs> board_;
  LargeVector<std::uint32_t> ranks_;
  typename Board<Needs>::Table known_;
  Need enough_ = Needs::never();
};

template <class Use>
auto with_solver(const Automaton& model, const Question& question, const Budget& budget, const Use& use) {
  if (std::optional<IntegerNeeds> needs = IntegerNeeds::of(model))
    return use(BandSolver(model, question, *std::move(needs), budget));
  return use(BandSolver(model, question, LazyNeeds(model, budget), budget));
}

}  // namespace

Answer solve_by_bands(const Automaton& model, const Question& question, const Budget& budget) {
  return with_solver(model, question, budget, [](auto&& solver) { return solver.answer(); });
}

Threshold least_capacity_by_bands(const Automaton& model, const Question& question, const Budget& budget) {
  return with_solver(model, question, budget, [](auto&& solver) { return solver.least_capacity(); });
}

checker::Stages stages_for(const Automaton& model, const Question& question, const Room& room, bool with_descents,
                           const Budget& budget) {
  return with_solver(model, question, budget, [&](auto&& solver) { return solver.stages(room, with_descents); });
}

}  // namespace ergon
