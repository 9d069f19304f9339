#pragma once

#include <deque>

#include "algebra/bands/descent.hpp"

namespace ergon {

/// The least energies of all nodes. A table rises from `>=0`, and no energy outside it ever suffices. It is raised in
/// three ways: a node is lifted to what its moves need; a band lifts many at once, so that no losing cycle is walked
/// down step by step; and a Descent lifts all to what it takes to meet an acceptance set once more. When none of them
/// changes the table, the descents show that it suffices.
template <class Needs>
class Ascent {
 public:
  using Need = typename Needs::Need;
  using Table = typename Board<Needs>::Table;

  /// `start` may be the table for a larger battery. `stages` gets the evidence, unless it is null.
  Ascent(Board<Needs>& board, const LargeVector<std::uint32_t>& ranks, const Table* start,
         std::vector<checker::Stage>* stages)
      : board_(board),
        ranks_(ranks),
        stages_(stages),
        supports_(ranks.size(), no_edge),
        queue_(ranks.size()),
        churn_(ranks.size()),
        changed_(ranks.size()) {
    for (Node node = 0; node < ranks.size(); ++node) {
      const bool is_used = board.graph.owner(node) != MoveGraph::Owner::nobody;
      table_.push_back(is_used ? board.fitted(start != nullptr ? (*start)[node] : Needs::always()) : Needs::never());
      if (is_used) all_.push_back(node);
    }
    if (board.graph.sets() == 0) {
      descend(0);
      return;
    }
    widen(all_);
    for (const Node node : all_) {
      const auto [need, edge] = best_move(node, table_, 0, table_);
      if (board.is_less(table_[node], need)) enqueue(node);
      if (!board.is_of_b(node)) supports_[node] = edge;
    }
    for (std::uint64_t round = 1;; ++round) {
      lift_all();
      descents_.clear();
      bool has_changed = false;
      for (unsigned set = 0; set < board.graph.sets(); ++set)
        has_changed = descend(std::uint64_t{1} << set) || has_changed;
      if (!has_changed) return;
      if (round > 1) widen(churn_.take(round % 4 == 0));
      if (board.graph.sets() == 1) descend_nearby(round);
    }
  }
  Ascent(const Ascent&) = delete;
  Ascent& operator=(const Ascent&) = delete;

  const Table& table() const { return table_; }
  /// One for each acceptance set, and at least one.
  const std::deque<Descent<Needs>>& descents() const { return descents_; }
  /// Each rise of one of B's nodes, if evidence is kept: with an energy from `old` on, he takes `edge`.
  struct Choice {
    Node node;
    EdgeId edge;
    Need old;
  };
  const std::vector<Choice>& choices() const { return choices_; }
  std::uint64_t bands() const { return bands_; }

 private:
  void enqueue(Node node) {
    if (!queue_.contains(node) && !Needs::is_never(table_[node]) && board_.graph.owner(node) != MoveGraph::Owner::goal)
      queue_.push(node, std::int64_t{ranks_[node]} + 1);
  }

  /// A has to think again only if it is her best move that needs more.
  void note_change(Node node) {
    if (board_.graph.sets() == 0) return;
    churn_.note(node);
    changed_.add(node);
    for (const MoveGraph::Move& move : board_.into[node]) {
      if (board_.is_of_b(move.other) || supports_[move.other] == move.edge) enqueue(move.other);
    }
  }

  /// The owner's best move, when a marked move has to lead into `after_mark` and any other into `table`.
  std::pair<Need, EdgeId> best_move(Node node, const Table& table, std::uint64_t mark, const Table& after_mark) {
    std::pair best(Needs::never(), no_edge);
    const bool is_of_b = board_.is_of_b(node);
    for (const MoveGraph::Move& move : board_.graph.from(node)) {
      const Need need = board_.through(move.update, ((move.marks & mark) != 0 ? after_mark : table)[move.other]);
      if (best.second == no_edge || (is_of_b ? board_.is_less(best.first, need) : board_.is_less(need, best.first)))
        best = {need, move.edge};
    }
    return best;
  }

  void note_choice(Node node, EdgeId edge) {
    if (stages_ != nullptr && board_.is_of_b(node) && edge != no_edge) choices_.push_back({node, edge, table_[node]});
  }

  void lift_all() {
    for (Node node = queue_.pop(); node != no_node; node = queue_.pop()) {
      board_.budget.count("scans");
      const auto [need, edge] = best_move(node, table_, 0, table_);
      const bool rises = board_.is_less(table_[node], need);
      // B keeps his move until another is better, as a tie may close a cycle that breaks even.
      if (rises || !board_.is_of_b(node)) supports_[node] = edge;
      if (!rises) continue;
      note_choice(node, edge);
      table_[node] = board_.needs.keep(need);
      if (stages_ != nullptr) {
        if (stages_->empty() || stages_->back().is_band) stages_->emplace_back();
        stages_->back().changes.push_back({node, board_.is_of_b(node) ? edge : no_edge});
      }
      note_change(node);
      if (churn_.is_due()) widen(churn_.take());
    }
  }

  bool descend(std::uint64_t mark) {
    changed_.take();
    return rise_to(descents_.emplace_back(board_, table_, mark), mark, all_);
  }

  /// A loss may spread through the graph a layer in each round. So between two descents over everything, descents over
  /// the surroundings of the changes follow it, for as much work as a few of the former take.
  void descend_nearby(std::size_t round) {
    constexpr std::size_t most_work = 8;
    constexpr std::size_t first_radius = 16;
    for (std::size_t work = 0; work < most_work * table_.size();) {
      lift_all();
      if (changed_.size() == 0) return;
      add_sources(changed_, first_radius * round);
      const std::vector<Node> part = changed_.take();
      if (2 * part.size() > table_.size()) return;
      work += part.size();
      descents_.front().redo(part);
      rise_to(descents_.front(), 1, part);
    }
  }

  /// Adds the nodes that are not yet lost and lead into the set within so many moves.
  void add_sources(NodeSet& set, std::size_t radius) const {
    for (std::size_t next = 0; radius > 0 && next < set.size(); --radius) {
      for (const std::size_t end = set.size(); next < end; ++next) {
        if (next + 8 < end) board_.into.prefetch_start(set.members()[next + 8]);
        if (next + 4 < end) board_.into.prefetch_items(set.members()[next + 4]);
        for (const MoveGraph::Move& move : board_.into[set.members()[next]]) {
          if (!set.contains(move.other) && !Needs::is_never(table_[move.other])) set.add(move.other);
        }
      }
    }
  }

  /// Outside a descent's table, B can keep the play from its acceptance set, or make A leave our table for it.
  bool rise_to(const Descent<Needs>& descent, std::uint64_t mark, const std::vector<Node>& nodes) {
    const Table& higher = descent.table();
    std::vector<std::pair<Node, EdgeId>> risen;
    for (const Node node : nodes) {
      if (!board_.is_less(table_[node], higher[node])) continue;
      risen.emplace_back(
          node, stages_ != nullptr || board_.is_of_b(node) ? best_move(node, higher, mark, table_).second : no_edge);
    }
    if (stages_ != nullptr && !risen.empty()) {
      stages_->push_back({true, {}});
      std::ranges::stable_sort(risen, {}, [&](const auto& each) { return descent.latest(each.first); });
    }
    for (const auto& [node, edge] : risen) raise(node, edge, higher[node], 1);
    for (const auto& each : risen) finish_raising(each.first);
    return !risen.empty();
  }

  /// For a member of a band. What the battery cannot hold becomes `never` only when the band is complete.
  void raise(Node node, EdgeId edge, const Need& need, const Rational& direction) {
    if (stages_ != nullptr)
      stages_->back().changes.emplace_back(board_.change(node, edge, need, table_)).direction = direction;
    note_choice(node, edge);
    table_[node] = need;
    if (board_.is_of_b(node)) supports_[node] = edge;
  }

  void finish_raising(Node node) {
    table_[node] = board_.fitted(table_[node]);
    note_change(node);
    if (board_.graph.sets() > 0) enqueue(node);
  }

  /// B may use each move that needs at least what he has, as long as he closes no accepting cycle that breaks even.
  void widen(const std::vector<Node>& nodes) {
    ++bands_;
    Band<Needs> band(board_, true);
    for (const Node node : nodes) {
      if (Needs::is_never(table_[node]) || board_.graph.owner(node) == MoveGraph::Owner::goal) continue;
      band.add_member(node, table_[node], Needs::never());
      band.members.back().takes_furthest = board_.is_of_b(node) && !board_.graph.from(node).empty();
    }
    for (Node place = 0; place < band.members.size(); ++place) {
      board_.budget.check();
      const Node node = band.members[place].node;
      for (const MoveGraph::Move& move : board_.graph.from(node)) {
        const Need need = board_.through(move.update, table_[move.other]);
        if (!board_.is_of_b(node) || !board_.is_less(need, table_[node]))
          band.add_move(place, move, table_[move.other], false, need);
      }
    }
    const auto on_level_cycles = [&] {
      return band.on_cycles(board_.graph.all_marks(), [](const auto& link) { return link.is_level; });
    };
    std::vector<bool> level = on_level_cycles();
    if (restrict_b(band, level)) level = on_level_cycles();
    band.freeze(level);
    band.settle();

    std::vector<Node> places = band.moved();
    if (stages_ != nullptr && !places.empty()) {
      stages_->push_back({true, {}});
      band.sort_by_time(places);
    }
    for (const Node place : places) {
      const auto& member = band.members[place];
      raise(member.node, member.edge, member.label, Needs::is_never(member.label) ? band.direction(place) : 1);
    }
    for (const Node place : places) finish_raising(band.members[place].node);
    churn_.forget_lately();
  }

  /// Takes B's links on accepting `level` cycles away, but for one if he has nothing else that could raise him. With a
  /// steep link he keeps just one offer. Returns whether a link on such a cycle is gone.
  bool restrict_b(Band<Needs>& band, std::vector<bool>& level) {
    const bool keeps_one = band.has_steep_link();
    std::vector<bool> dropped(level.size());
    bool has_broken_cycle = false;
    for (std::size_t first = 0, end = 0; first < band.links.size(); first = end) {
      auto& member = band.members[band.links[first].from];
      while (end < band.links.size() && band.links[end].from == band.links[first].from) ++end;
      if (!member.takes_furthest) continue;
      const auto merit = [&](std::size_t i) {
        return std::tuple(!band.links[i].is_level, !level[i], band.links[i].edge == supports_[member.node]);
      };
      std::size_t best = first;
      for (std::size_t i = first + 1; i < end; ++i) best = merit(best) < merit(i) ? i : best;
      const bool constant_raises = member.edge != no_edge && band.is_nearer(band.rounded(member.old), member.label);
      const bool keeps_best = !constant_raises || (!keeps_one && !level[best]);
      for (std::size_t i = first; i < end; ++i) {
        dropped[i] = i == best ? !keeps_best : keeps_one || level[i];
        has_broken_cycle = has_broken_cycle || (dropped[i] && level[i]);
      }
      if (!keeps_one) continue;
      member.takes_furthest = false;
      if (keeps_best) std::tie(member.label, member.edge) = std::pair(Needs::never(), band.links[best].edge);
    }
    band.drop_links(dropped);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < dropped.size(); ++i) {
      if (!dropped[i]) level[kept++] = level[i];
    }
    level.resize(kept);
    return has_broken_cycle;
  }

  Board<Needs>& board_;
  const LargeVector<std::uint32_t>& ranks_;
  std::vector<checker::Stage>* stages_;
  std::vector<Node> all_;  ///< The nodes that are in use.
  Table table_;
  LargeVector<EdgeId> supports_;  ///< The move that gives each node its threshold.
  Passes queue_;
  Churn churn_;
  NodeSet changed_;  ///< Since the last descent began.
  std::deque<Descent<Needs>> descents_;
  std::vector<Choice> choices_;
  std::uint64_t bands_ = 0;
};

}  // namespace ergon
