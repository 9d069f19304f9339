#pragma once

#include "encodings/temporal/product.hpp"
#include "encodings/timed/timed_question.hpp"
#include "models/timed/discrete_states.hpp"

namespace ergon {

/// An energy automaton that estimates a timed network. It starts in state 0.
class TimedGraph {
 public:
  virtual ~TimedGraph() = default;

  virtual const Automaton& automaton() const = 0;
  virtual const DiscreteStates& discrete_states() const = 0;
  virtual std::uint32_t discrete_number(StateId state) const = 0;
  /// Whether time has passed since the last jump, if the question asks.
  virtual bool has_delayed(StateId state) const = 0;
  /// In the midst of a delay that takes several edges, a state's energy is not the real one.
  virtual bool is_inside_delay(StateId state) const = 0;
  /// Whether runs are not followed beyond the state, which then has only a loop. They count as meeting the objective.
  virtual bool is_at_horizon(StateId /*state*/) const { return false; }
  /// The network's edges that an edge takes. Null for one that lets time pass.
  virtual const std::vector<EdgeId>* jump_of(EdgeId edge) const = 0;
  /// Whether taking the edge infinitely often makes time diverge.
  virtual bool is_tick(EdgeId edge) const = 0;
  /// The network's jumps along a run, with a wait wherever time passes. Only a grid knows how long the waits are.
  virtual Schedule outline(const Witness& run) const = 0;
};

/// The letters of a graph's jumps. It must not outlive the graph.
LettersOf jump_letters(const TimedGraph& graph, const TimedQuestion& asked);

/// A question about a timed network as one about a graph, or about its product with the property.
class Posed {
 public:
  Posed(const TimedGraph& graph, const TimedQuestion& asked);

  const Automaton& model() const { return product_ ? product_->model : graph_.automaton(); }
  const Question& question() const { return product_ ? product_->question : question_; }
  /// A run of `model()` as one of the graph.
  Witness project(const Witness& run) const { return product_ ? product_->project(run) : run; }

 private:
  const TimedGraph& graph_;
  Question question_;
  std::optional<Unfolding> product_;
};

}  // namespace ergon
