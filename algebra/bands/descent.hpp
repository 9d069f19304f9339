#pragma once

#include "algebra/bands/band.hpp"

namespace ergon {

/// The least energies with which A can force the play to a goal, or through a move of one acceptance set into a given
/// table. Thresholds fall from `never`, and each fall is kept as a rule that says how A goes on.
template <class Needs>
class Descent {
 public:
  using Need = typename Needs::Need;
  using Table = typename Board<Needs>::Table;
  using RuleId = std::uint32_t;
  static constexpr RuleId no_rule = UINT32_MAX;

  /// With `need` in `node`, the move `edge` (for B, any) leads to an earlier rule. The rules of a band may also lead to
  /// each other, but not for ever.
  struct Rule {
    Node node;
    EdgeId edge;
    RuleId previous;  ///< For the same node.
    RuleId band_end;  ///< The rule after its band, or 0 if it is in none.
    Need need;
  };

  /// `floor` is that table. No move leads into it from outside, so no threshold falls below it.
  Descent(Board<Needs>& board, const Table& floor, std::uint64_t mark)
      : board_(board),
        floor_(floor),
        mark_(mark),
        table_(floor.size(), Needs::never()),
        nodes_(floor.size()),
        queue_(floor.size()),
        churn_(floor.size()) {
    for (Node node = 0; node < floor.size(); ++node) start(node);
    run();
  }

  /// Searches again in a part only, and takes the floor to suffice everywhere else. That favours A, so the result is a
  /// lower bound and its rules are no strategy. The part has each node whose floor differs from its threshold here.
  void redo(const std::vector<Node>& part) {
    rules_.clear();
    churn_.forget_all();
    for (const Node node : part) {
      table_[node] = Needs::never();
      nodes_[node] = {};
    }
    for (const Node node : part) start(node);
    run();
  }

  const Table& table() const { return table_; }
  const LargeVector<Rule>& rules() const { return rules_; }
  RuleId latest(Node node) const { return nodes_[node].latest; }
  bool is_marked(const MoveGraph::Move& move) const { return (move.marks & mark_) != 0; }

  /// The rule that an unmarked move of a rule leads to.
  RuleId next(RuleId id, Node target) const { return before(std::max(id, rules_[id].band_end), target); }
  /// The last rule for a node that comes before `id`.
  RuleId before(RuleId id, Node node) const {
    RuleId found = nodes_[node].latest;
    while (found != no_rule && found >= id) found = rules_[found].previous;
    return found;
  }

  /// The rules, for a certificate.
  std::vector<checker::Stage> stages() const {
    std::vector<checker::Stage> stages;
    Table table(table_.size(), Needs::never());
    RuleId band_end = no_rule;
    for (const Rule& rule : rules_) {
      if (board_.graph.owner(rule.node) != MoveGraph::Owner::goal) {
        if (std::exchange(band_end, rule.band_end) != rule.band_end) stages.push_back({rule.band_end != 0, {}});
        stages.back().changes.push_back(rule.band_end != 0 ? board_.change(rule.node, rule.edge, rule.need, table)
                                                           : checker::Change{rule.node, rule.edge});
      }
      table[rule.node] = rule.need;
    }
    return stages;
  }

 private:
  struct Progress {
    Need offer = Needs::never();  ///< The best that is known, which becomes a rule when the node leaves the queue.
    EdgeId edge = no_edge;
    RuleId latest = no_rule;
    std::uint32_t unreached = 0;  ///< The unmarked moves whose targets have no rule yet.
    bool may_fall = false;        ///< The offer is above the floor.
  };

  const Need& goal_of(const MoveGraph::Move& move) const { return (is_marked(move) ? floor_ : table_)[move.other]; }
  Need through(const MoveGraph::Move& move) { return board_.through(move.update, goal_of(move)); }

  void start(Node node) {
    if (Needs::is_never(floor_[node])) return;
    nodes_[node].may_fall = true;

    if (board_.graph.owner(node) == MoveGraph::Owner::goal) return offer(node, no_edge, floor_[node]);
    for (const MoveGraph::Move& move : board_.graph.from(node)) {
      if (!is_marked(move) && Needs::is_never(table_[move.other])) {
        ++nodes_[node].unreached;
      } else if (!board_.is_of_b(node)) {
        offer(node, move.edge, through(move));
      }
    }
    if (board_.is_of_b(node) && nodes_[node].unreached == 0) offer_worst(node);
  }

  /// A large graph is met in no order of its memory. Each of these reads gives the addresses for the next.
  [[gnu::always_inline]] void fetch_ahead() const {
    if (const Node node = queue_.upcoming(16); node != no_node) {
      __builtin_prefetch(&nodes_[node]);
      __builtin_prefetch(&table_[node]);
      queue_.prefetch(node);
      board_.into.prefetch_start(node);
    }
    if (const Node node = queue_.upcoming(12); node != no_node) board_.into.prefetch_items(node);
    if (const Node node = queue_.upcoming(8); node != no_node) {
      for (const MoveGraph::Move& move : board_.into[node]) {
        __builtin_prefetch(&nodes_[move.other]);
        __builtin_prefetch(&floor_[move.other]);
        queue_.prefetch(move.other);

        board_.graph.prefetch_start(move.other);
      }
    }
    if (const Node node = queue_.upcoming(3); node != no_node) {
      for (const MoveGraph::Move& move : board_.into[node]) board_.graph.prefetch_moves(move.other);
    }
  }

  void run() {
    for (Node node = queue_.pop(); node != no_node; node = queue_.pop()) {
      board_.budget.count("scans");
      fetch_ahead();

      if (!board_.is_less(nodes_[node].offer, table_[node])) continue;
      const bool is_first = nodes_[node].latest == no_rule;
      add_rule(node, nodes_[node].edge, nodes_[node].offer, 0);
      tell_sources(node, is_first);
      churn_.note(node);
      if (churn_.is_due()) pump(churn_.take());
    }
  }

  void set_offer(Node node, const Need& need) {
    nodes_[node].offer = need;
    nodes_[node].may_fall = board_.is_less(floor_[node], need);
  }

  void offer(Node node, EdgeId edge, const Need& need) {
    if (!board_.is_less(need, nodes_[node].offer)) return;
    set_offer(node, need);

    nodes_[node].edge = edge;

    queue_.push(node, Needs::distance(need, floor_[node]));
  }

  void offer_worst(Node node) {
    Need worst = Needs::always();
    EdgeId edge = no_edge;
    for (const MoveGraph::Move& move : board_.graph.from(node)) {
      const Need need = through(move);
      if (edge == no_edge || board_.is_less(worst, need)) std::tie(worst, edge) = std::pair(need, move.edge);
    }
    if (edge != no_edge) offer(node, edge, worst);
  }

  void add_rule(Node node, EdgeId edge, const Need& need, RuleId band_end) {
    if (rules_.size() >= no_rule / 2) throw LimitReached("more than 2^31 improvements");
    table_[node] = board_.needs.keep(need);
    rules_.push_back({node, edge, std::exchange(nodes_[node].latest, rules_.size()), band_end, table_[node]});
  }

  void tell_sources(Node node, bool is_first) {
    for (const MoveGraph::Move& move : board_.into[node]) {
      const Node source = move.other;
      if (is_marked(move) || !nodes_[source].may_fall) continue;
      if (!board_.is_of_b(source)) {
        offer(source, move.edge, board_.through(move.update, table_[node]));
      } else if ((nodes_[source].unreached -= is_first ? 1 : 0) == 0) {
        offer_worst(source);
      }
    }
  }

  /// A keeps to her latest rules. Where every cycle that B can then choose gains, the thresholds fall together.
  void pump(const std::vector<Node>& nodes) {
    Band<Needs> band(board_, false);
    for (const Node node : nodes) {
      if (board_.graph.owner(node) != MoveGraph::Owner::goal) band.add_member(node, table_[node], Needs::always());
    }
    for (Node place = 0; place < band.members.size(); ++place) {
      const Node node = band.members[place].node;
      const std::span<const MoveGraph::Move> moves =
          board_.is_of_b(node) ? board_.graph.from(node)
                               : std::span(board_.graph.find(node, rules_[nodes_[node].latest].edge), 1);
      for (const MoveGraph::Move& move : moves)
        band.add_move(place, move, goal_of(move), is_marked(move), through(move));
    }
    // Plain rules will do for what lies on no cycle.
    std::vector<bool> outside = band.on_cycles(0, [](const auto& /*link*/) { return true; });
    outside.flip();
    for (std::size_t i = 0; i < outside.size(); ++i) {
      const auto& link = band.links[i];
      if (outside[i])
        band.offer(band.members[link.from], link.edge, board_.needs.along(link.line, band.members[link.to].old));
    }
    band.drop_links(outside);
    if (band.links.empty()) return;
    std::vector<bool> is_linked(band.members.size());
    for (const auto& link : band.links) is_linked[link.from] = true;
    band.freeze(band.on_cycles(0, [](const auto& link) { return link.is_level; }));
    band.settle();

    std::vector<Node> places = band.moved();
    std::erase_if(places, [&](Node place) { return !is_linked[place]; });
    band.sort_by_time(places);
    const auto band_end = static_cast<RuleId>(rules_.size() + places.size());
    for (const Node place : places) {
      const auto& member = band.members[place];
      add_rule(member.node, board_.is_of_b(member.node) ? member.edge : rules_[nodes_[member.node].latest].edge,
               member.label, band_end);
      if (board_.is_less(member.label, nodes_[member.node].offer)) set_offer(member.node, member.label);
    }
    for (const Node place : places) tell_sources(band.members[place].node, false);
  }

  Board<Needs>& board_;
  const Table& floor_;
  std::uint64_t mark_;
  Table table_;
  LargeVector<Progress> nodes_;
  LargeVector<Rule> rules_;
  Passes queue_;
  Churn churn_;
};

}  // namespace ergon
