#include "multidim/automata/omega_graph.hpp"

#include "core/hash.hpp"

namespace ergon {

std::size_t OmegaGraph::Hash::operator()(const OmegaConfiguration& configuration) const {
  std::size_t hash = hash_combine(0, configuration.state);
  for (const Level& level : configuration.levels)
    hash = hash_combine(hash, level.is_finite() ? level.value().hash() : 0);
  return hash;
}

OmegaGraph::OmegaGraph(const Automaton& model, const StateSet& useful, OmegaConfiguration root,
                       std::optional<std::uint64_t> most_steps, const Budget& budget)
    : model_(model), most_steps_(most_steps), budget_(budget), outgoing_(model.state_count(), [&](auto add) {
        for (EdgeId id = 0; id < model.edge_count(); ++id) {
          if (useful[model.edge(id).target]) add(model.edge(id).source, id);
        }
      }) {
  add(std::move(root), no_node);
}

bool OmegaGraph::grow(std::size_t size) {
  for (; expanded_ < nodes_.size() && nodes_.size() < size; ++expanded_) {
    for (const EdgeId edge : outgoing_[(*this)[expanded_].state]) {
      budget_.count("moves explored");
      OmegaConfiguration next{model_.edge(edge).target, (*this)[expanded_].levels};
      for (std::size_t i = 0; i < next.levels.size(); ++i)
        next.levels[i] = model_.apply(model_.update(edge, i), next.levels[i]);
      if (!std::ranges::all_of(next.levels, &Level::is_defined)) continue;
      if (most_steps_ && nodes_[expanded_].depth >= *most_steps_) {
        cut_ = true;
        continue;
      }
      if (!numbers_.contains(next)) accelerate(next, expanded_);
      links_.push_back({expanded_, add(std::move(next), expanded_), edge});
    }
  }
  return expanded_ < nodes_.size();
}

Node OmegaGraph::add(OmegaConfiguration configuration, Node parent) {
  const auto [entry, fresh] = numbers_.try_emplace(std::move(configuration), size());
  if (fresh) nodes_.push_back({&entry->first, parent, parent == no_node ? 0 : nodes_[parent].depth + 1});
  return entry->second;
}

/// A cycle that gains in a variable gains at least as much each later time. Far ancestors are looked at on few depths.
void OmegaGraph::accelerate(OmegaConfiguration& configuration, Node parent) const {
  constexpr std::uint64_t shortest_look = 32;
  std::uint64_t looks = shortest_look << std::countr_zero(nodes_[parent].depth + 1);
  for (Node ancestor = parent; ancestor != no_node && looks-- > 0; ancestor = nodes_[ancestor].parent) {
    if (!(*this)[ancestor].is_below(configuration)) continue;
    for (std::size_t i = 0; i < configuration.levels.size(); ++i) {
      if ((*this)[ancestor].levels[i] < configuration.levels[i]) configuration.levels[i] = Level::unbounded();
    }
  }
}

}  // namespace ergon
