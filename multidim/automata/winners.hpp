#pragma once

#include <deque>

#include "multidim/automata/omega_graph.hpp"

namespace ergon {

/// The minimal configurations that are known to have an accepting run, each with that run.
class Winners {
 public:
  using Id = std::uint32_t;

  Winners(const Automaton& model, const Question& question, const Budget& budget);

  /// One at or below the configuration.
  std::optional<Id> find(const OmegaConfiguration& configuration) const;
  /// The least value of a variable among those at or below the configuration. There has to be one.
  Rational least(const OmegaConfiguration& configuration, std::size_t variable) const;
  const Energy& need(Id id) const { return entries_[id].need; }

  /// Adds one at or below the knot of the lasso.
  void add_lasso(const OmegaGraph& graph, OmegaGraph::Lasso lasso);
  /// For a node that `find` finds, adds one at or below its root.
  void add_path(const OmegaGraph& graph, Node node);
  /// Adds predecessors, the smallest first, for about so many steps.
  void pull_back(std::size_t effort);

  /// The run of a winner, from an energy at or above its need.
  Witness run(Id id, Energy energy) const;

 private:
  static constexpr Id none = UINT32_MAX;

  /// The steps lead to `next` or above. Without a `next` they are a cycle that returns with no less.
  struct Entry {
    StateId state;
    Energy need;
    Id next;
    std::vector<Step> steps;
    bool is_minimal = true;
  };

  void offer(Entry entry);
  Energy before(EdgeId edge, Energy goal) const;
  Level after(std::span<const Step> steps, std::size_t variable, const Rational& start) const;
  Witness with_earlier_cycle(Witness run) const;
  void pump(const OmegaGraph& graph, Node node, Entry& reversed) const;

  const Automaton& model_;
  const Question& question_;
  const Budget& budget_;
  Adjacency<EdgeId> incoming_;
  std::deque<Entry> entries_;
  std::vector<std::vector<Id>> minimal_;
  std::priority_queue<std::pair<Rational, Id>, std::vector<std::pair<Rational, Id>>, std::greater<>> waiting_;
};

}  // namespace ergon
