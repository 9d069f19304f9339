#pragma once

#include "algebra/bands/board.hpp"
#include "algebra/bands/passes.hpp"
#include "algebra/graph/components.hpp"

namespace ergon {

/// Moves the thresholds of some nodes all at once, as far as they can go while each move stays on one affine segment.
///
/// Each member may move as far as its constant offers and its *links* allow. A link is a move to another member, whose
/// offer is a line at that member's new threshold, up to the end of the segment. The furthest solution is a problem of
/// shortest paths: a distance can only grow along a line of a slope of at most 1, so Dijkstra's order is right. A cycle
/// of steep lines converges to its fixed point, and the search jumps there.
template <class Needs>
class Band {
 public:
  using Need = typename Needs::Need;
  static constexpr std::uint32_t no_link = UINT32_MAX;

  struct Member {
    Node node = 0;
    Need old{};
    Need label{};                    ///< Before `settle`, the constant offer.
    EdgeId edge = no_edge;           ///< Where the label comes from.
    bool takes_furthest = false;     ///< It moves as far as its best offer allows, and not only as far as all do.
    std::uint32_t parent = no_link;  ///< The link that gives the label.
    std::uint64_t time = 0;          ///< When it got the label.
  };

  struct Link {
    Node from = 0;  ///< Both are places among the members.
    Node to = 0;
    EdgeId edge = 0;
    bool is_level = false;  ///< At the old thresholds it needs exactly what its source has.
    std::uint64_t marks = 0;
    typename Needs::Line line{};
    Need end{};
  };

  /// Rising thresholds end closed, and falling ones open: the fixed point of a cycle may be approached for ever.
  Band(Board<Needs>& board, bool rises) : board_(board), rises_(rises) {}
  ~Band() {
    for (const Member& member : members) board_.slots[member.node] = no_node;
  }
  Band(const Band&) = delete;
  Band& operator=(const Band&) = delete;

  void add_member(Node node, const Need& old, const Need& offer) {
    board_.slots[node] = static_cast<Node>(members.size());
    members.push_back({node, old, rounded(offer)});
  }

  Need rounded(const Need& need) const { return Needs::with_strictness(need, !rises_); }
  /// Whether `a` is a smaller move than `b`.
  bool is_nearer(const Need& a, const Need& b) { return rises_ ? board_.is_less(a, b) : board_.is_less(b, a); }

  void offer(Member& member, EdgeId edge, const Need& need) {
    const Need value = rounded(need);
    if (member.edge != no_edge &&
        !(member.takes_furthest ? is_nearer(member.label, value) : is_nearer(value, member.label)))
      return;
    member.label = value;
    member.edge = edge;
  }

  /// Adds a move of a member as a link or, if `goal` is fixed or not on an affine segment, as the constant `need`.
  void add_move(Node place, const MoveGraph::Move& move, const Need& goal, bool is_fixed, const Need& need) {
    const Node to = is_fixed || Needs::is_never(need) ? no_node : board_.slots[move.other];
    const auto stretch =
        to != no_node ? board_.needs.stretch(move.update, goal) : Stretch<Need, typename Needs::Line>{};
    if (!stretch.line) return offer(members[place], move.edge, need);
    links.push_back({place, to, move.edge, board_.needs.same_bound(need, members[place].old), move.marks, *stretch.line,
                     rounded(rises_ ? stretch.high : stretch.low)});
  }

  /// For each link, whether it lies on a cycle of links that are `usable` and have all `wanted` marks together.
  template <class Usable>
  std::vector<bool> on_cycles(std::uint64_t wanted, const Usable& usable) const {
    std::vector<bool> inner(links.size());
    if (std::ranges::none_of(links, usable)) return inner;
    const Components components(Adjacency<Node>(static_cast<Node>(members.size()),
                                                [&](const auto& add) {
                                                  for (const Link& link : links) {
                                                    if (usable(link)) add(link.from, link.to);
                                                  }
                                                }),
                                board_.budget);
    std::vector<std::uint64_t> marks(components.count());
    for (std::size_t i = 0; i < links.size(); ++i) {
      inner[i] = usable(links[i]) && components.of(links[i].from) == components.of(links[i].to);
      if (inner[i]) marks[components.of(links[i].from)] |= links[i].marks;
    }
    for (std::size_t i = 0; i < links.size(); ++i)
      inner[i] = inner[i] && (marks[components.of(links[i].from)] & wanted) == wanted;
    return inner;
  }

  void drop_links(const std::vector<bool>& dropped) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < links.size(); ++i) {
      if (!dropped[i]) links[kept++] = links[i];
    }
    links.resize(kept);
  }

  /// On a level cycle that counts, the play can stay where it is for ever. So its members do not move.
  void freeze(const std::vector<bool>& on_level_cycle) {
    for (std::size_t i = 0; i < links.size(); ++i) {
      if (!on_level_cycle[i]) continue;
      Member& member = members[links[i].from];
      member.takes_furthest = false;
      offer(member, links[i].edge, member.old);
    }
  }

  bool has_steep_link() const {
    return std::ranges::any_of(links, [&](const Link& link) { return board_.needs.is_steep(link.line); });
  }

  /// With a steep link, no member may take its furthest offer among several.
  void settle() {
    const auto count = static_cast<Node>(members.size());
    into_ = links_by(&Link::to);
    from_ = links_by(&Link::from);
    for (Member& member : members) {
      const bool has_offer = member.edge != no_edge;
      if (!has_offer && rises_) member.label = Needs::never();
      constants_.emplace_back(has_offer || !member.takes_furthest ? member.label : rounded(member.old), member.edge);
      if (member.takes_furthest) member.label = Needs::never();
    }
    Passes queue(count);
    for (const Link& link : links) {
      if (!members[link.from].takes_furthest && is_nearer(link.end, members[link.from].label))
        set(link.from, link.end, link.edge, no_link);
    }
    for (Node place = 0; place < count; ++place) {
      if (members[place].takes_furthest) take_furthest(place);
      enqueue(queue, place);
    }
    const bool is_steep = has_steep_link();
    do {
      run(queue, is_steep);
    } while (is_steep && rises_ && seed_steep_cycles(queue));
  }

  /// The places of the members that have moved, each after the one that it has its label from.
  std::vector<Node> moved() {
    std::vector<Node> places;
    for (Node place = 0; place < members.size(); ++place) {
      if (is_nearer(rounded(members[place].old), members[place].label)) places.push_back(place);
    }
    return places;
  }
  void sort_by_time(std::vector<Node>& places) const {
    std::ranges::stable_sort(places, {}, [&](Node place) { return members[place].time; });
  }

  /// For a member that has risen to `never`: no link between two such members gains when measured in these units.
  Rational direction(Node place) const { return directions_.empty() ? 1 : directions_[place]; }

  LargeVector<Member> members;
  LargeVector<Link> links;

 private:
  Adjacency<std::uint32_t> links_by(Node Link::*end) const {
    return {static_cast<Node>(members.size()), [&](const auto& add) {
              for (std::uint32_t id = 0; id < links.size(); ++id) add(links[id].*end, id);
            }};
  }

  void set(Node place, const Need& label, EdgeId edge, std::uint32_t parent) {
    Member& member = members[place];
    member.label = board_.needs.keep(label);
    member.edge = edge;
    member.parent = parent;
    member.time = ++time_;
  }

  void enqueue(Passes& queue, Node place) const {
    const Member& member = members[place];
    if (Needs::is_never(member.label)) return;
    queue.push(place, rises_ ? Needs::distance(member.label, member.old) : Needs::distance(member.old, member.label));
  }

  Need offer_of(const Link& link) {
    if (Needs::is_never(members[link.to].label)) return link.end;
    const Need value = board_.needs.along(link.line, members[link.to].label);
    return is_nearer(value, link.end) ? value : link.end;
  }

  /// Begins with the link that was furthest, so that waiting for one after the other takes linear time.
  void take_furthest(Node place) {
    const std::span<const std::uint32_t> own = from_[place];
    auto [label, edge] = constants_[place];
    std::uint32_t parent = no_link;
    const std::size_t start = members[place].parent == no_link ? 0 : members[place].parent - own.front();
    for (std::size_t i = 0; i < own.size() && !Needs::is_never(label); ++i) {
      const std::uint32_t id = own[(start + i) % own.size()];
      const Need value = offer_of(links[id]);
      if (edge == no_edge || is_nearer(label, value))
        std::tie(label, edge, parent) = std::tuple(value, links[id].edge, id);
    }
    set(place, label, edge, parent);
  }

  [[gnu::always_inline]] void fetch_ahead(const Passes& queue) const {
    if (const Node place = queue.upcoming(16); place != no_node) {
      __builtin_prefetch(&members[place].label);
      queue.prefetch(place);
      into_.prefetch_start(place);
    }
    if (const Node place = queue.upcoming(12); place != no_node) into_.prefetch_items(place);
    if (const Node place = queue.upcoming(8); place != no_node) {
      for (const std::uint32_t id : into_[place]) __builtin_prefetch(&links[id]);
    }
    if (const Node place = queue.upcoming(4); place != no_node) {
      for (const std::uint32_t id : into_[place]) __builtin_prefetch(&members[links[id].from].label);
    }
  }

  void run(Passes& queue, bool is_steep) {
    std::size_t scans = 0;
    for (Node place = queue.pop(); place != no_node; place = queue.pop()) {
      board_.budget.count("scans");
      fetch_ahead(queue);
      for (const std::uint32_t id : into_[place]) {
        const Link& link = links[id];
        const Member& source = members[link.from];
        if (source.takes_furthest && source.parent != id) continue;
        const Need value = offer_of(link);
        if (!is_nearer(value, source.label)) continue;
        if (source.takes_furthest) {
          const Need before = source.label;
          take_furthest(link.from);
          if (!is_nearer(source.label, before)) continue;
        } else {
          set(link.from, value, link.edge, id);
        }
        enqueue(queue, link.from);
      }
      if (is_steep && ++scans % members.size() == 0)
        jump_over_cycles([&](Node at) { return members[at].parent; }, queue);
    }
  }

  /// A cycle of links that improves on itself has a slope above 1, and so a fixed point that it converges to.
  template <class Parent>
  bool jump_over_cycles(const Parent& parent, Passes& queue) {
    bool found = false;
    std::vector<Node> visitor(members.size(), no_node);
    for (Node start = 0; start < members.size(); ++start) {
      Node knot = start;
      for (; visitor[knot] == no_node && parent(knot) != no_link; knot = links[parent(knot)].to) visitor[knot] = start;
      if (visitor[knot] != start) continue;
      Affine cycle = Affine::shift(0);
      Node at = knot;
      do {
        board_.budget.check();
        cycle = compose(cycle, board_.needs.affine(links[parent(at)].line));
        at = links[parent(at)].to;
      } while (at != knot);
      if (cycle.slope >= 1) throw std::logic_error("a cycle that improves on itself does not converge");
      set(knot, rounded(board_.needs.from(Threshold::at_least(cycle.offset / (1 - cycle.slope)))),
          links[parent(knot)].edge, no_link);
      enqueue(queue, knot);
      found = true;
    }
    return found;
  }

  /// Among the members that nothing holds back, looks for cycles with a slope above 1: Bellman–Ford on products.
  bool seed_steep_cycles(Passes& queue) {
    const auto is_free = [&](Node place) { return Needs::is_never(members[place].label); };
    directions_.assign(members.size(), 1);
    std::vector<std::uint32_t> parents(members.size(), no_link);
    Passes waiting(members.size());
    for (Node place = 0; place < members.size(); ++place) {
      if (is_free(place)) waiting.push(place, 0);
    }
    std::size_t scans = 0;
    for (Node place = waiting.pop(); place != no_node; place = waiting.pop()) {
      board_.budget.check();
      for (const std::uint32_t id : into_[place]) {
        const Node source = links[id].from;
        if (!is_free(source)) continue;
        Rational direction = board_.needs.affine(links[id].line).slope * directions_[place];
        if (direction >= directions_[source]) continue;
        directions_[source] = std::move(direction);
        parents[source] = id;
        waiting.push(source, 0);
      }
      if (++scans % members.size() == 0 && jump_over_cycles([&](Node at) { return parents[at]; }, queue)) return true;
    }
    return false;
  }

  Board<Needs>& board_;
  bool rises_;
  Adjacency<std::uint32_t> into_;
  Adjacency<std::uint32_t> from_;
  LargeVector<std::pair<Need, EdgeId>> constants_;
  std::vector<Rational> directions_;
  std::uint64_t time_ = 0;
};

}  // namespace ergon
