#include "checker/stages.hpp"

#include "checker/graph.hpp"
#include "models/result/rejection.hpp"

namespace ergon::checker {
namespace {

using Owner = MoveGraph::Owner;

/// The rules for stages. docs/proofs-for-batteries.md has their proofs.
class StageRules {
 public:
  StageRules(const Automaton& model, const Question& question, const Room& room, const Budget& budget)
      : model_(model), graph_(model, question), room_(room), budget_(budget), places_(graph_.node_count(), no_node) {}

  std::vector<Threshold> check(const Stages& stages) && {
    table_.assign(graph_.node_count(), fitted(Threshold::always()));
    for (Node node = 0; node < table_.size(); ++node) {
      if (graph_.owner(node) == Owner::nobody) table_[node] = Threshold::never();
    }
    for (const Stage& stage : stages.ascent) apply(stage);
    floor_ = std::exchange(table_, {});
    rises_ = false;
    if (!stages.descents.empty() && stages.descents.size() != std::max(1U, graph_.sets()))
      reject("descent-sets", "there has to be one descent for each acceptance set");
    for (std::size_t set = 0; set < stages.descents.size(); ++set)
      descend(stages.descents[set], std::uint64_t{1} << set);
    if (has_lucky_band_ && has_steep_piece(model_) && std::ranges::any_of(floor_, &Threshold::is_strict))
      reject("bounded-luck", "near an open bound, a band with a slope above 1 may need any number of lucky outcomes");
    floor_.resize(model_.state_count());
    return std::move(floor_);
  }

 private:
  using Move = MoveGraph::Move;

  /// A node of a band. Its new threshold is in the table.
  struct Member {
    const Change* change;
    Threshold old;
  };

  /// A move of a band's node, on which the play may stay inside the band.
  struct Stay {
    Node from;
    const Move* move;
  };

  std::string spell(Node node) const {
    return graph_.is_lucky(node) ? "the lucky node of " + model_.name(node - model_.state_count()) : model_.name(node);
  }

  Threshold fitted(Threshold need) const { return room_.holds(need) ? std::move(need) : Threshold::never(); }
  Threshold before(const Move& move, const Threshold& u) const {
    budget_.check();
    return fitted(model_.preimage(move.update, u));
  }
  bool is_marked(const Move& move) const { return !rises_ && (move.marks & mark_) != 0; }

  /// What the target of a move asks for, or asked for before the present band.
  const Threshold& goal_of(const Move& move) const {
    if (is_marked(move)) return floor_[move.other];
    return places_[move.other] != no_node ? members_[places_[move.other]].old : table_[move.other];
  }

  const Move& named_move(const Change& change) const {
    const Move* move = graph_.find(change.node, change.edge);
    if (move == nullptr) reject("stage-move", "a change names no move of " + spell(change.node));
    return *move;
  }

  /// The player whom the stages speak for (B in the ascent, A in a descent) names a move. The other may take any.
  std::span<const Move> moves_in_play(const Change& change) const {
    const bool is_named = (graph_.owner(change.node) == Owner::b) == rises_ && !graph_.from(change.node).empty();
    return is_named ? std::span(&named_move(change), 1) : graph_.from(change.node);
  }

  void descend(const std::vector<Stage>& stages, std::uint64_t mark) {
    mark_ = mark;
    table_.assign(floor_.size(), Threshold::never());
    for (Node node = 0; node < table_.size(); ++node) {
      if (graph_.owner(node) == Owner::goal) table_[node] = floor_[node];
    }
    for (const Stage& stage : stages) apply(stage);
    for (Node node = 0; node < table_.size(); ++node) {
      if (table_[node] > floor_[node])
        reject("descent-end", "a descent does not come down to the table in " + spell(node));
    }
  }

  void apply(const Stage& stage) {
    for (const Change& change : stage.changes) {
      if (change.node >= table_.size() ||
          (graph_.owner(change.node) != Owner::a && graph_.owner(change.node) != Owner::b))
        reject("stage-node", "a change is about a goal, or about no node of the game");
    }
    if (stage.is_band) return check_band(stage.changes);
    for (const Change& change : stage.changes) {
      // A node without moves is lost for A, whoever owns it.
      std::optional<Threshold> need;
      for (const Move& move : moves_in_play(change)) {
        Threshold each = before(move, goal_of(move));
        if (!need || (rises_ ? each < *need : each > *need)) need = std::move(each);
      }
      Threshold& own = table_[change.node];
      if (!need) need.emplace();
      if (rises_ ? *need > own : *need < own) own = *std::move(need);
    }
  }

  void enter_band(const std::vector<Change>& changes) {
    for (const Change& change : changes) {
      const Move* source = change.value ? nullptr : &named_move(change);
      Threshold value = source != nullptr ? model_.preimage(source->update, table_[source->other]) : *change.value;
      Threshold& own = table_[change.node];
      const bool falls = value.is_strict() && !own.is_never() && value.bound() < own.bound() && value.bound() >= 0;
      if (places_[change.node] != no_node || change.direction <= 0 || !(rises_ ? value > own : falls))
        reject("band-shape", "a band has to change " + spell(change.node) + " once, and in its own direction");
      places_[change.node] = static_cast<Node>(members_.size());
      members_.push_back({&change, std::exchange(own, std::move(value))});
      has_lucky_band_ = has_lucky_band_ || (!rises_ && graph_.is_lucky(change.node));
    }
  }

  void check_band(const std::vector<Change>& changes) {
    enter_band(changes);
    std::vector<Stay> stays;
    std::vector<Edge> links;
    for (const Change& change : changes) {
      const Threshold& own = table_[change.node];
      const auto is_on_its_side = [&](const Threshold& need) { return rises_ ? need >= own : need <= own; };
      for (const Move& move : moves_in_play(change)) {
        if (is_on_its_side(before(move, goal_of(move)))) continue;
        if (is_marked(move) || places_[move.other] == no_node || !is_on_its_side(before(move, table_[move.other])))
          reject("band-closed", "a move from " + spell(change.node) + " leaves the band on the wrong side");
        stays.push_back({change.node, &move});
        links.push_back({places_[change.node], places_[move.other]});
      }
    }
    // B has to leave the band if a play in it could accept, and A in any case.
    const auto cycles = [&](const EdgeSet& usable) {
      return edges_on_cycles(members_.size(), links, usable, rises_ ? graph_.all_marks() : 0,
                             [&](EdgeId id) { return stays[id].move->marks; });
    };
    EdgeSet level = cycles(EdgeSet(links.size(), !rises_ || graph_.sets() > 0));
    for (std::size_t i = 0; i < stays.size(); ++i) level[i] = level[i] && touches_chord(stays[i]);
    level = cycles(level);
    if (const auto found = std::find(level.begin(), level.end(), true); found != level.end())
      reject("band-level", "a play may stay in the band for ever, through " +
                               spell(stays[static_cast<std::size_t>(found - level.begin())].from));
    for (const Change& change : changes) {
      places_[change.node] = no_node;
      table_[change.node] = fitted(std::move(table_[change.node]));
    }
    members_.clear();
  }

  /// The values of a function at both ends of its pieces. Between two of them its preimage is affine or constant.
  std::vector<Rational> corners_of(Update update) const {
    if (update.is_shift()) return {update.amount()};
    std::vector<Rational> values;
    const Piecewise<Affine>& f = model_.functions()[update.index()].affine();
    for (std::size_t i = 0; i < f.pieces().size(); ++i) {
      values.push_back(f.pieces()[i].curve(f.pieces()[i].from.bound()));
      if (!f.end_of(i).is_never()) values.push_back(f.pieces()[i].curve(f.end_of(i).bound()));
    }
    return values;
  }

  /// What it takes to get arbitrarily near to `value`. A `below` piece does that without getting there.
  Threshold just_below(Update update, const Rational& value) const {
    Threshold need = model_.preimage(update, Threshold::at_least(value));
    if (update.is_shift()) return need;
    for (const auto& [from, curve] : model_.functions()[update.index()].affine().pieces()) {
      if (curve.approached && curve.offset == value) need = std::min(need, from);
    }
    return need;
  }

  /// The *chord* of a move takes each energy of its target's band to the one at the same relative height in its
  /// source's. Checks that the move's needs lie on the right side of it, and tells whether they touch it anywhere but
  /// at the new thresholds.
  bool touches_chord(const Stay& stay) const {
    const Move& move = *stay.move;
    const Member& source = members_[places_[stay.from]];
    const Member& target = members_[places_[move.other]];
    const Threshold& from = table_[stay.from];
    const Threshold& to = table_[move.other];
    const auto require = [&](bool holds) {
      if (!holds) reject("band-chord", "a move from " + spell(stay.from) + " crosses the chord of its band");
    };
    require(from.is_never() == to.is_never() && (!rises_ || (!from.is_strict() && !to.is_strict())));
    const Rational ratio = from.is_never() ? source.change->direction / target.change->direction
                                           : (from.bound() - source.old.bound()) / (to.bound() - target.old.bound());
    // How far the move's need for `u` lies beyond the chord, on the right side.
    const auto margin = [&](const Threshold& u) {
      const Threshold need =
          rises_ && u != target.old ? just_below(move.update, u.bound()) : model_.preimage(move.update, u);
      require(rises_ || !need.is_never());
      if (need.is_never()) return Rational(1);
      const Rational gap = need.bound() - source.old.bound() - (u.bound() - target.old.bound()) * ratio;
      require(rises_ ? gap >= 0 : gap <= 0);
      return abs(gap);
    };
    bool touches = margin(target.old) == 0;
    Rational last = target.old.bound();
    for (const Rational& corner : corners_of(move.update)) {
      const bool is_inside = rises_ ? corner > target.old.bound() && Threshold::at_least(corner) < to
                                    : corner < target.old.bound() && corner > to.bound();
      if (!is_inside) continue;
      touches = margin(Threshold(corner, !rises_)) == 0 || touches;
      last = std::max(last, corner);
    }
    if (!to.is_never()) {
      margin(to);
      return touches;
    }
    // Beyond the last corner the preimage is one line, which must not fall back behind the chord.
    const Threshold near = model_.preimage(move.update, Threshold::at_least(last + 1));
    const Threshold far = model_.preimage(move.update, Threshold::at_least(last + 2));
    require(far.is_never() || far.bound() - near.bound() >= ratio);
    return touches;
  }

  const Automaton& model_;
  MoveGraph graph_;
  const Room& room_;
  const Budget& budget_;
  bool rises_ = true;
  std::uint64_t mark_ = 0;
  std::vector<Threshold> table_;
  std::vector<Threshold> floor_;  ///< The end of the ascent.
  std::vector<Member> members_;
  std::vector<Node> places_;  ///< Of each node among the members.
  bool has_lucky_band_ = false;
};

}  // namespace

std::vector<Threshold> check_stages(const Automaton& model, const Question& question, const Room& room,
                                    const Stages& stages, const Budget& budget) {
  return StageRules(model, question, room, budget).check(stages);
}

}  // namespace ergon::checker
