#include "games/arena.hpp"

#include <algorithm>

#include "models/automaton/transform.hpp"

namespace ergon {
namespace {

/// The fast path for small integers: the value after adding an update's constant (`times` is 1) or undoing it (-1). A
/// negative result means that there is no such value. Nothing if the step needs Rational arithmetic.
std::optional<std::int64_t> shifted(ConfigurationTable::Word word, Update update, int times) {
  if (update == Update()) return word;
  if (!update.is_shift() || word >= ConfigurationTable::small_values) return std::nullopt;
  const std::int64_t sum = word + times * update.amount();
  return sum < ConfigurationTable::small_values ? std::optional(sum) : std::nullopt;
}

}  // namespace

Arena::Arena(const Automaton& model, const Question& question, Substitution substitution,
             const ExplorationBounds& bounds, const Budget& budget)
    : model_(model),
      question_(question),
      substitution_(substitution),
      bounds_(bounds),
      budget_(budget),
      outgoing_(edges_by_state(model)),
      incoming_(edges_by_state(model, true)),
      hopeful_(connected_states(model, question.accepting, true)),
      table_(model.dimension()),
      large_(substitution == Substitution::by_larger ? model.state_count() : 0),
      scratch_{question.from} {
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    stored_.push_back(std::ranges::any_of(model.updates(id), [&](Update update) {
      return model.has_inf_piece(update) || model.is_polynomial(update) ||
             (model.is_flat(update) && model.functions()[update.index()].has_constant_piece());
    }));
  }
  for (const Rational& x : question.energy.value()) scratch_.push_back(table_.encode(x));
  table_.add(scratch_);
  nodes_.push_back({no_node, no_edge});
}

bool Arena::grow(std::size_t size, const std::function<bool(Node)>& found) {
  constexpr Node look_ahead = 8;
  const auto has_more = [&] {
    return expanded_ < this->size() && this->size() < bounds_.configurations &&
           table_.number_bytes() < bounds_.number_bytes;
  };
  while (has_more() && this->size() < size) {
    if (expanded_ == layer_end_) {
      ++depth_;
      layer_end_ = this->size();
      // Layers may be tiny, so progress is noted only when the count passes a multiple of 1024.
      if (layer_end_ / 1024 != expanded_ / 1024)
        budget_.note(std::to_string(layer_end_) + " configurations, all within " + std::to_string(depth_) + " steps");
    }
    if (expanded_ + look_ahead < this->size()) prefetch_moves(expanded_ + look_ahead);
    Node fresh = this->size();
    expand(expanded_++);
    for (; found && fresh < this->size(); ++fresh) {
      if (found(fresh)) return has_more();
    }
  }
  return has_more();
}

std::optional<std::string> Arena::obstacle() const {
  const std::string explored = " after " + std::to_string(size()) + " configurations";
  if (expanded_ < size() && size() >= bounds_.configurations)
    return "the bound on configurations was reached" + explored + "; " + budget_.name_of(Knob::memory) + " lifts it";
  if (expanded_ < size())
    return "the bound on the size of numbers was reached" + explored + "; " + budget_.name_of(Knob::memory) +
           " lifts it";
  if (cut_by_steps_)
    return "the bound of " + std::to_string(*question_.steps) + " steps (" + budget_.name_of(Knob::steps) +
           ") was reached" + explored;
  if (met_inf_) return "an 'inf' piece allows more amounts than can be tried";
  return std::nullopt;
}

/// Starts loading the table's slots for a node's successors. This computes each move twice, which pays only if all
/// edges add constants: waiting for memory is then most of the cost of a move.
void Arena::prefetch_moves(Node node) {
  for (const EdgeId edge : outgoing_[state(node)]) {
    if (model_.functions().empty() && apply(node, edge, 0) == Outcome::exact) table_.prefetch(scratch_);
  }
}

bool Arena::is_terminal(StateId state) const {
  if (question_.objective == Objective::survive) return false;
  return !hopeful_[state] || (question_.objective != Objective::buchi && question_.accepting[state]);
}

void Arena::expand(Node node) {
  budget_.check();
  if (is_terminal(state(node))) return;
  if (const Node substitute = substitute_for(node); substitute != no_node) {
    ++substitutes_;
    nodes_[node].moves = 1;
    store(node, no_edge, substitute);
    return;
  }
  if (question_.steps && depth_ >= *question_.steps) {
    const auto is_enabled = [&](EdgeId edge) { return apply(node, edge, 0) != Outcome::disabled; };
    nodes_[node].open = std::ranges::any_of(outgoing_[state(node)], is_enabled);
    cut_by_steps_ = cut_by_steps_ || nodes_[node].open;
    return;
  }
  nodes_[node].computes_moves = true;
  for (const EdgeId edge : outgoing_[state(node)]) {
    const Outcome outcome = apply(node, edge, 0);
    if (outcome == Outcome::disabled) nodes_[node].has_disabled_edge = true;
    if (outcome == Outcome::exact) add_move(node, edge, stored_[edge]);
    if (outcome != Outcome::unbounded) continue;
    nodes_[node].open = met_inf_ = true;
    // An `inf` piece allows any amount, so only samples are tried: a huge one, some small powers of two, and 0, for
    // which -1 stands. The node stays open, so they can show a yes but never a no.
    for (const int exponent : {128, 16, 6, 3, 2, 1, 0, -1}) {
      if (is_adversary(node)) break;
      apply(node, edge, exponent < 0 ? 0 : Rational::power_of_two(exponent));
      add_move(node, edge, true);
    }
  }
}

void Arena::add_move(Node from, EdgeId edge, bool stored) {
  // The arrays double when they are full, so make sure that there is room first. A node takes its data, its words, and
  // about 8 words for its share of the hash slots.
  if (nodes_.size() == nodes_.capacity())
    budget_.check_room(nodes_.size() * (sizeof(NodeData) + (scratch_.size() + 8) * sizeof(Word)));
  const Node to = table_.add(scratch_);
  if (to == nodes_.size()) nodes_.push_back({from, edge});
  ++nodes_[from].moves;
  if (stored) store(from, edge, to);
}

void Arena::store(Node from, EdgeId edge, Node to) {
  stored_successors_.emplace(from, Link{edge, to});
  stored_predecessors_.emplace(to, Link{edge, from});
}

bool Arena::is_below(Node small, Node large) const {
  const auto below = [&](Word a, Word b) { return table_.is_below(a, b); };
  return state(small) == state(large) && std::ranges::equal(table_[small].subspan(1), table_[large].subspan(1), below);
}

/// The node that stands for this one, or `no_node`. Comparing with all nodes would take quadratic time, so only near
/// ancestors or a few recent maximal nodes are tried. Missing a substitute costs time, and never a wrong answer.
Node Arena::substitute_for(Node node) {
  constexpr std::size_t remembered = 16;
  if (substitution_ == Substitution::by_smaller_ancestor) {
    std::uint64_t looks = look_back();
    for (Node ancestor = parent(node); ancestor != no_node && looks-- > 0; ancestor = parent(ancestor)) {
      if (is_below(ancestor, node)) return ancestor;
    }
  } else if (substitution_ == Substitution::by_larger) {
    std::vector<Node>& large = large_[state(node)];
    const auto above = std::ranges::find_if(large, [&](Node other) { return is_below(node, other); });
    if (above != large.end()) return *above;
    std::erase_if(large, [&](Node other) { return is_below(other, node); });
    if (large.size() == remembered) large.erase(large.begin());
    large.push_back(node);
  }
  return no_node;
}

/// Leaves the configuration after an edge in `scratch_`, with `amount` for what is on an `inf` piece.
Arena::Outcome Arena::apply(Node node, EdgeId edge, const Rational& amount) {
  const ConfigurationTable::Words before = table_[node].subspan(1);
  if (const auto tested = model_.zero_test(edge); tested && before[*tested] != 0) return Outcome::disabled;
  Outcome outcome = Outcome::exact;
  scratch_[0] = model_.edge(edge).target;
  for (std::size_t i = 0; i < before.size(); ++i) {
    const Update update = model_.update(edge, i);
    if (const auto word = shifted(before[i], update, 1)) {
      if (*word < 0) return Outcome::disabled;
      scratch_[i + 1] = static_cast<Word>(*word);
      continue;
    }
    const Level after = model_.apply(update, table_.decode(before[i]));
    if (!after.is_defined()) return Outcome::disabled;
    if (after.is_unbounded()) outcome = Outcome::unbounded;
    scratch_[i + 1] = table_.encode(after.is_finite() ? after.value() : amount);
  }
  return outcome;
}

/// Leaves the configuration before an edge in `scratch_`, if there can be one in the table.
bool Arena::invert(Node node, EdgeId edge) {
  const ConfigurationTable::Words after = table_[node].subspan(1);
  scratch_[0] = model_.edge(edge).source;
  for (std::size_t i = 0; i < after.size(); ++i) {
    const Update update = model_.update(edge, i);
    if (const auto word = shifted(after[i], update, -1)) {
      if (*word < 0) return false;
      scratch_[i + 1] = static_cast<Word>(*word);
      continue;
    }
    const Rational value = table_.decode(after[i]);
    const Rational before = model_.preimage(update, Threshold::at_least(value)).bound();
    const std::optional<Word> word = table_.code_of(before);
    if (!word || model_.apply(update, before) != Level(value)) return false;
    scratch_[i + 1] = *word;
  }
  const auto tested = model_.zero_test(edge);
  return !tested || scratch_[*tested + 1] == 0;
}

void Arena::for_each_successor(Node node, const Visit& visit) {
  budget_.check();
  for (const EdgeId edge : outgoing_[state(node)]) {
    if (nodes_[node].computes_moves && !stored_[edge] && apply(node, edge, 0) == Outcome::exact)
      visit(edge, table_.find(scratch_));
  }
  for (auto [link, end] = stored_successors_.equal_range(node); link != end; ++link)
    visit(link->second.edge, link->second.node);
}

void Arena::for_each_predecessor(Node node, const Visit& visit) {
  budget_.check();
  for (const EdgeId edge : incoming_[state(node)]) {
    if (stored_[edge] || !invert(node, edge)) continue;
    if (const Node before = table_.find(scratch_); before != no_node && nodes_[before].computes_moves)
      visit(edge, before);
  }
  for (auto [link, end] = stored_predecessors_.equal_range(node); link != end; ++link)
    visit(link->second.edge, link->second.node);
}

Take Arena::step(Node from, EdgeId edge, Node to) const {
  for (std::size_t i = 0; stored_[edge] && i < model_.dimension(); ++i) {
    if (model_.apply(model_.update(edge, i), table_.decode(table_[from][i + 1])).is_unbounded()) {
      return {edge, table_.decode(table_[to][i + 1])};
    }
  }
  return {edge};
}

std::vector<Step> Arena::path(Node from, Node to) const {
  std::vector<Step> steps;
  for (; to != from; to = parent(to)) steps.push_back(Step::take(step(parent(to), entry(to), to)));
  std::ranges::reverse(steps);
  return steps;
}

}  // namespace ergon
