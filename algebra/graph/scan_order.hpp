#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "algebra/graph/search_graph.hpp"

namespace ergon {

/// How many nodes a search has scanned in each of the orders of a ScanOrder.
struct ScanCounts {
  std::uint64_t queued = 0;
  std::uint64_t swept = 0;
  std::uint64_t planned = 0;

  std::uint64_t total() const { return queued + swept + planned; }
  friend ScanCounts operator+(ScanCounts a, ScanCounts b) {
    return {a.queued + b.queued, a.swept + b.swept, a.planned + b.planned};
  }
};

/// Chooses the node that a Relaxation scans next. The choice decides how long the search takes, and never its result.
///
/// Nodes wait in a queue. That carries an improvement one arc further in each round, and everything behind it may be
/// scanned again each time. So whenever the queue has repeated itself too much for the component's size, it gives way
/// to two orders that can carry an improvement along a whole path at once:
///  - sweeps over the nodes by number, for paths that the model lists in order;
///  - one pass by a plan, for paths that the labels reveal (Goldberg and Radzik's topological order).
/// Together they scan every waiting node, and each arc a fixed number of times, so Bellman–Ford's bound stays.
///
/// `Labels` gives `better(a, b)` for two nodes, `passes_on(node, arc)`, which is whether any improvement of the node is
/// likely to improve the arc's end too, and the hints `prefetch_label(node)` and `prefetch_scan(node)`.
class ScanOrder {
 public:
  ScanOrder(const SearchGraph& graph, const Budget& budget)
      : graph_(graph), budget_(budget), flags_(graph.node_count()) {}

  const ScanCounts& counts() const { return counts_; }

  /// Starts on a component, none of whose nodes is live.
  void open(Range component) {
    component_ = component;
    std::fill(flags_.begin() + component.begin, flags_.begin() + component.end, 0);
    const std::span<const Arc> last = graph_.arcs()[component.end - 1];
    size_ = component.size() + (last.data() + last.size() - graph_.arcs()[component.begin].data());
    selective_rounds_left_ = most_selective_rounds;
    is_selective_ = true;
    covered_ = 0;
    credit_ = most_waves * size_;
    start_queue(size_);
  }

  /// Whether the node has been added, and not withdrawn since.
  bool is_live(Node node) const { return (flags_[node] & live) != 0; }
  /// The node's label is about to improve, so it is not worth a scan until it is added again.
  void withdraw(Node node) { flags_[node] &= waiting | in_pass | scanned; }

  /// The node has a label that its arcs have not seen.
  void add(Node node) {
    const std::uint8_t before = std::exchange(flags_[node], flags_[node] | live | waiting);
    if (mode_ == Mode::queue) {
      if ((before & waiting) == 0) queue_.push_back(node);
    } else if (mode_ == Mode::plan && (before & in_pass) == 0) {
      join_pass(node);
    }
  }

  /// A new source of labels may fairly have everything scanned again, which is no fault of the queue.
  void expect_wave() {
    const std::int64_t granted = std::min(covered_, credit_);
    credit_ -= granted;
    allowance_ += granted;
    is_selective_ = true;
  }

  /// A live node that waits, or `no_node` if there is none.
  template <class Labels>
  Node next(const Labels& labels) {
    while (true) {
      if (mode_ == Mode::queue && head_ == queue_.size()) return no_node;
      if (mode_ == Mode::queue && allowance_ < 0) start_sweeps();
      const Node node = mode_ == Mode::queue    ? from_queue(labels)
                        : mode_ == Mode::sweeps ? from_sweep(labels)
                                                : from_plan(labels);
      if (node == no_node) continue;
      const bool wanted = is_due(node);
      flags_[node] &= live | in_pass | scanned;
      if (!wanted) continue;
      const std::int64_t work = 1 + std::ssize(graph_.arcs()[node]);
      if ((flags_[node] & scanned) != 0) {
        allowance_ -= work;
      } else {
        covered_ += work;
      }
      flags_[node] |= scanned;
      ++(mode_ == Mode::queue ? counts_.queued : mode_ == Mode::sweeps ? counts_.swept : counts_.planned);
      return node;
    }
  }

 private:
  enum class Mode { queue, sweeps, plan };

  static constexpr int most_selective_rounds = 500;
  static constexpr int most_waves = 8;
  /// The queue's first turn may repeat the component once, which a random graph stays below. Later ones are long enough
  /// to pay for the rest.

  static constexpr int later_turn_factor = 2;
  static constexpr std::size_t stage = 6;  ///< How many scans it takes for a load to arrive.
  static constexpr std::uint8_t live = 1;
  static constexpr std::uint8_t waiting = 2;
  static constexpr std::uint8_t in_pass = 4;  ///< It has had, or will have, its one turn in the planned pass.
  static constexpr std::uint8_t scanned = 8;  ///< At least once since the component was opened.

  bool is_due(Node node) const { return (flags_[node] & (live | waiting)) == (live | waiting); }

  void start_queue(std::int64_t allowance) {
    constexpr std::int64_t negligible = 256;
    mode_ = Mode::queue;
    queue_.clear();
    head_ = round_end_ = 0;
    allowance_ = allowance + negligible;
  }

  template <class Labels>
  Node from_queue(const Labels& labels) {
    if (head_ >= round_end_) start_round(labels);
    return take_head(labels);
  }

  /// Also starts the loads that later scans will need, in three stages, as each address comes from the one before.
  template <class Labels>
  Node take_head(const Labels& labels) {
    if (head_ + 3 * stage < queue_.size()) {
      graph_.arcs().prefetch_start(queue_[head_ + 3 * stage]);
      graph_.arcs().prefetch_items(queue_[head_ + 2 * stage]);
      if (const Node soon = queue_[head_ + stage]; is_live(soon) || mode_ == Mode::plan) labels.prefetch_scan(soon);
    }
    return queue_[head_++];
  }

  /// Of a large round only the best labels are scanned, as in Dijkstra's algorithm, since the others will often improve
  /// while they wait. That is done a bounded number of times, so the worst case stays that of Bellman–Ford.
  template <class Labels>
  void start_round(const Labels& labels) {
    constexpr std::size_t large = 1024;
    constexpr std::size_t samples = 64;
    constexpr std::size_t taken = 8;
    queue_.erase(queue_.begin(), queue_.begin() + static_cast<std::ptrdiff_t>(std::exchange(head_, 0)));
    round_end_ = queue_.size();
    if (queue_.size() < large || !is_selective_ || selective_rounds_left_ == 0) return;
    --selective_rounds_left_;
    const auto better = [&](Node a, Node b) { return labels.better(a, b); };
    std::array<Node, samples> sample{};
    for (std::size_t i = 0; i < samples; ++i) sample[i] = queue_[i * queue_.size() / samples];
    std::ranges::nth_element(sample, sample.begin() + taken, better);
    constexpr std::size_t ahead = 16;
    round_end_ = 0;
    const Node pivot = sample[taken];
    for (std::size_t i = 0; i < queue_.size(); ++i) {
      if (i + ahead < queue_.size()) labels.prefetch_label(queue_[i + ahead]);
      if (!better(pivot, queue_[i])) std::swap(queue_[round_end_++], queue_[i]);
    }
  }

  /// Taking the best labels first has not paid by now, so it is given up: they may say more about a potential in the
  /// weights than about what is final.
  void start_sweeps() {
    mode_ = Mode::sweeps;
    is_selective_ = false;
    sweep_ = 0;
    swept_ = 0;
  }

  /// Two sweeps go up and two go down, since a path round a ring passes the end of the numbers once.
  template <class Labels>
  Node from_sweep(const Labels& labels) {
    constexpr int each_way = 2;
    for (; sweep_ < 2 * each_way; ++sweep_, swept_ = 0) {
      const auto at = [&](Node i) { return sweep_ < each_way ? component_.begin + i : component_.end - 1 - i; };
      while (swept_ < component_.size()) {
        const Node node = at(swept_++);
        if (!is_due(node)) continue;
        if (component_.size() - swept_ > stage) labels.prefetch_scan(at(swept_ + Node{stage}));
        return node;
      }
    }
    plan_pass(labels);
    return no_node;
  }

  /// Puts what the waiting nodes will improve into `queue_`, each node after those that improve it, as far as cycles
  /// allow. Adding a potential to the weights changes nothing in that order.
  template <class Labels>
  void plan_pass(const Labels& labels) {
    struct Frame {
      Node node;
      std::uint32_t arcs_done;
    };
    mode_ = Mode::plan;
    queue_.clear();
    head_ = 0;
    for (std::vector<Node>& joined : joined_) joined.clear();
    joined_sizes_ = 0;
    LargeVector<Frame> path;
    const auto enter = [&](Node node) {
      budget_.check();
      flags_[node] |= in_pass;
      path.push_back({node, 0});
      for (const Arc& arc : graph_.arcs()[node]) {
        labels.prefetch_label(arc.to);
        graph_.arcs().prefetch_start(arc.to);
      }
    };
    for (Node root = component_.begin; root < component_.end; ++root) {
      if (is_due(root) && (flags_[root] & in_pass) == 0) enter(root);
      while (!path.empty()) {
        const Node node = path.back().node;
        const std::span<const Arc> arcs = graph_.arcs()[node];
        const auto arc = std::find_if(arcs.begin() + path.back().arcs_done, arcs.end(), [&](const Arc& a) {
          return a.to < component_.end && (flags_[a.to] & in_pass) == 0 && labels.passes_on(node, a);
        });
        if (arc == arcs.end()) {
          queue_.push_back(node);
          path.pop_back();
        } else {
          path.back().arcs_done = static_cast<std::uint32_t>(arc - arcs.begin()) + 1;
          enter(arc->to);
        }
      }
    }
    std::ranges::reverse(queue_);
  }

  /// A node that improves against the plan's expectation is scanned before the plan goes on. Those with the fewest arcs
  /// come first, so that a node with very many has its one turn as late as it can.
  void join_pass(Node node) {
    flags_[node] |= in_pass;
    const auto size = static_cast<std::size_t>(std::bit_width(graph_.arcs()[node].size()));
    joined_[size].push_back(node);
    joined_sizes_ |= std::uint64_t{1} << size;
  }

  template <class Labels>
  Node from_plan(const Labels& labels) {
    if (joined_sizes_ != 0) {
      std::vector<Node>& joined = joined_[static_cast<std::size_t>(std::countr_zero(joined_sizes_))];
      const Node node = joined.back();
      joined.pop_back();
      if (joined.empty()) joined_sizes_ &= joined_sizes_ - 1;
      return node;
    }
    if (head_ < queue_.size()) return take_head(labels);
    start_queue(later_turn_factor * size_);
    for (Node node = component_.begin; node < component_.end; ++node) {
      flags_[node] &= live | scanned | waiting;
      if (!is_live(node)) flags_[node] &= scanned;
      if (is_due(node)) queue_.push_back(node);
    }
    return no_node;
  }

  const SearchGraph& graph_;
  const Budget& budget_;
  LargeVector<std::uint8_t> flags_;
  Range component_;
  std::int64_t size_ = 0;  ///< The component's nodes and arcs.
  Mode mode_ = Mode::queue;
  ScanCounts counts_;

  LargeVector<Node> queue_;
  std::size_t head_ = 0;
  std::size_t round_end_ = 0;
  std::int64_t allowance_ = 0;  ///< The nodes and arcs that the queue may still scan anew in this turn.
  std::int64_t covered_ = 0;    ///< The nodes and arcs that have been scanned at all.
  std::int64_t credit_ = 0;     ///< What waves may still add to the allowance.
  bool is_selective_ = false;
  int selective_rounds_left_ = 0;

  int sweep_ = 0;
  Node swept_ = 0;  ///< How many nodes this sweep has passed.

  std::array<std::vector<Node>, 33> joined_;  ///< By the number of binary digits in their count of arcs.
  std::uint64_t joined_sizes_ = 0;            ///< A bit for each of those that is not empty.
};

}  // namespace ergon
