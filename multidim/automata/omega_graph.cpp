#include "multidim/automata/omega_graph.hpp"

#include "core/hash.hpp"
#include "models/automaton/transform.hpp"

namespace ergon {

OmegaMoves::OmegaMoves(const Automaton& about, const Question& asked, Chooser choose)
    : model(about), question(asked), choose_(std::move(choose)), outgoing_(edges_by_state(about)) {}

OmegaConfiguration OmegaMoves::capped(OmegaConfiguration configuration) const {
  for (std::size_t i = 0; i < configuration.levels.size(); ++i) {
    if (const auto& capacity = question.capacity_of(i))
      configuration.levels[i] = std::min(configuration.levels[i], Level(*capacity));
  }
  return configuration;
}

std::optional<OmegaConfiguration> OmegaMoves::after(const OmegaConfiguration& from, EdgeId edge) const {
  OmegaConfiguration next{model.edge(edge).target, from.levels};
  for (std::size_t i = 0; i < next.levels.size(); ++i) {
    next.levels[i] = model.apply(model.update(edge, i), next.levels[i]);
    if (!next.levels[i].is_defined()) return std::nullopt;
  }
  return capped(std::move(next));
}

std::vector<EdgeId> OmegaMoves::edges_from(const OmegaConfiguration& from) const {
  const std::span<const EdgeId> edges = outgoing_[from.state];
  if (!choose_ || !question.is_game() || !model.adversary()[from.state]) return {edges.begin(), edges.end()};
  if (edges.empty() || std::ranges::any_of(edges, [&](EdgeId edge) { return !after(from, edge); })) return {};
  return {choose_(from)};
}

std::optional<Rational> OmegaMoves::final_gain(EdgeId edge, std::size_t variable) const {
  const Update update = model.update(edge, variable);
  return update.is_shift() ? update.amount() : model.functions()[update.index()].energy_function().final_gain();
}

std::uint64_t OmegaMoves::marks_of(EdgeId edge) const {
  return question.objective == Objective::survive ? question.all_marks()
                                                  : question.marks_of(edge, model.edge(edge).target);
}

std::size_t OmegaGraph::Hash::operator()(const OmegaConfiguration& configuration) const {
  std::size_t hash = hash_combine(0, configuration.state);
  for (const Level& level : configuration.levels)
    hash = hash_combine(hash, level.is_finite() ? level.value().hash() : SIZE_MAX);
  return hash;
}

OmegaGraph::OmegaGraph(const OmegaMoves& moves, const std::vector<OmegaConfiguration>& roots, Lookup find_loser,
                       const Budget& budget)
    : moves_(moves), find_loser_(std::move(find_loser)), budget_(budget) {
  for (const OmegaConfiguration& root : roots) link_to(moves.capped(root), {});
}

std::optional<Node> OmegaGraph::grow(std::size_t size, const Lookup& find_winner) {
  while (!waiting_.empty() && nodes_.size() < size && !lasso_) {
    const Node node = std::get<Node>(waiting_.top());
    if (find_winner && find_winner((*this)[node])) return node;
    waiting_.pop();
    if (!is_replaced(node) && !std::exchange(nodes_[node].is_expanded, true)) expand(node);
  }
  return std::nullopt;
}

std::vector<Step> OmegaGraph::path(Node ancestor, Node node) const {
  std::vector<Step> steps;
  for (; node != ancestor; node = origin(node).parent) steps.push_back(Step::take(origin(node).edge));
  std::ranges::reverse(steps);
  return steps;
}

Node OmegaGraph::stand_in(Node node) const {
  Node last = node;
  while (is_replaced(last)) last = nodes_[last].replacement;
  while (node != last) node = std::exchange(nodes_[node].replacement, last);
  return last;
}

void OmegaGraph::expand(Node node) {
  const std::optional<std::uint64_t>& most_steps = moves_.question.steps;
  for (const EdgeId edge : moves_.edges_from((*this)[node])) {
    std::optional<OmegaConfiguration> next = moves_.after((*this)[node], edge);
    if (!next) continue;
    if (most_steps && nodes_[node].depth >= *most_steps) {
      cut_ = true;
    } else {
      links_.push_back(link_to(*std::move(next), {node, edge}));
    }
  }
}

OmegaGraph::Link OmegaGraph::link_to(OmegaConfiguration configuration, Origin origin) {
  budget_.count("moves explored");
  if (const auto known = numbers_.find(configuration); known != numbers_.end()) {
    if (!nodes_[known->second].is_expanded) schedule(known->second);
    return {origin.parent, known->second, origin.edge, true};
  }
  if (const auto loser = find_loser_ ? find_loser_(configuration) : std::nullopt)
    return {origin.parent, *loser, origin.edge, false, true};
  accelerate(configuration, origin);
  std::vector<Node>& rivals = rivals_of(configuration);
  for (const Node rival : rivals) {
    if (can_stand_in((*this)[rival], configuration)) return {origin.parent, rival, origin.edge};
  }
  return {origin.parent, add(std::move(configuration), origin, rivals), origin.edge, origin.pumped_from == no_node};
}

Node OmegaGraph::add(OmegaConfiguration configuration, const Origin& origin, std::vector<Node>& rivals) {
  constexpr std::size_t most_rivals = 256;
  const auto [entry, fresh] = numbers_.try_emplace(std::move(configuration), size());
  const Node node = entry->second;
  if (!fresh) return node;
  nodes_.push_back({&entry->first, origin, origin.parent == no_node ? 0 : nodes_[origin.parent].depth + 1});
  std::erase_if(rivals, [&](Node rival) {
    if (can_stand_in((*this)[node], (*this)[rival])) nodes_[rival].replacement = node;
    return is_replaced(rival);
  });
  if (rivals.size() == most_rivals) rivals.erase(rivals.begin(), rivals.begin() + most_rivals * 7 / 8);
  rivals.push_back(node);
  schedule(node);
  return node;
}

/// The richest node goes first, as it may cover others. Among equals it is the one met last, which closes cycles soon.
void OmegaGraph::schedule(Node node) {
  Rational total;
  for (const Level& level : (*this)[node].levels) total += level.value();
  const std::int64_t unbounded = std::ranges::count_if((*this)[node].levels, &Level::is_unbounded);
  waiting_.emplace(moves_.question.steps ? -std::int64_t{nodes_[node].depth} : unbounded, std::move(total),
                   links_.size(), node);
}

std::vector<Node>& OmegaGraph::rivals_of(const OmegaConfiguration& configuration) {
  std::size_t hash = hash_combine(0, configuration.state);
  for (std::size_t i = 0; i < configuration.levels.size(); ++i) {
    if (moves_.question.capacity_of(i)) hash = hash_combine(hash, configuration.levels[i].value().hash());
  }
  return rivals_[hash];
}

/// A run that falls behind a node never catches up, except at a capacity. So capped variables have to be equal.
bool OmegaGraph::can_stand_in(const OmegaConfiguration& large, const OmegaConfiguration& small) const {
  if (!small.is_below(large)) return false;
  for (std::size_t i = 0; i < small.levels.size(); ++i) {
    if (moves_.question.capacity_of(i) && small.levels[i] != large.levels[i]) return false;
  }
  return true;
}

/// A cycle that gains in a variable gains at least as much each later time. Far ancestors are looked at on few depths.
void OmegaGraph::accelerate(OmegaConfiguration& configuration, Origin& origin) {
  constexpr std::uint64_t shortest_look = 32;
  if (origin.parent == no_node) return;
  std::uint64_t looks = shortest_look << std::countr_zero(nodes_[origin.parent].depth + 1);
  bool is_nearest = true;
  for (Node ancestor = origin.parent; ancestor != no_node && looks-- > 0; ancestor = nodes_[ancestor].origin.parent) {
    if (!(*this)[ancestor].is_below(configuration)) continue;
    if (std::exchange(is_nearest, false)) try_as_lasso(ancestor, origin);
    for (std::size_t i = 0; i < configuration.levels.size(); ++i) {
      Level& level = configuration.levels[i];
      if (moves_.question.capacity_of(i) || !level.is_finite() || (*this)[ancestor].levels[i] == level) continue;
      level = Level::unbounded();
      origin.pumped_from = ancestor;
    }
    if (origin.pumped_from != no_node) return;
  }
}

/// The way from `ancestor` loses in no variable that is finite at its end. Player B might not let it be repeated.
void OmegaGraph::try_as_lasso(Node ancestor, const Origin& origin) {
  if (lasso_ || moves_.question.is_game()) return;
  std::vector<Step> cycle = path(ancestor, origin.parent);
  cycle.push_back(Step::take(origin.edge));
  std::uint64_t marks = 0;
  for (const Step& step : cycle) marks |= moves_.marks_of(step.action().edge);
  if (marks != moves_.question.all_marks()) return;
  for (std::size_t i = 0; i < moves_.model.dimension(); ++i) {
    if ((*this)[origin.parent].levels[i].is_finite()) continue;
    if ((*this)[ancestor].levels[i].is_finite()) return;
    std::optional<Rational> total = 0;
    for (const Step& step : cycle) {
      const std::optional<Rational> gain = moves_.final_gain(step.action().edge, i);
      total = total && gain ? std::optional(*total + *gain) : std::nullopt;
    }
    if (total && *total < 0) return;
  }
  lasso_ = {ancestor, std::move(cycle)};
}

}  // namespace ergon
