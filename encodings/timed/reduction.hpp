#pragma once

#include "encodings/temporal/product.hpp"
#include "encodings/timed/clock_graph.hpp"

namespace ergon {

/// A question about a timed network as a question about an energy automaton.
class TimedReduction {
 public:
  /// `question.accepting` is about the network's locations. With a `property` that is ignored, and the objective is
  /// `buchi`.
  TimedReduction(const TimedSemantics& semantics, const Question& question, Property* property,
                 ClockGraphOptions options, const Budget& budget);

  const ClockGraph& graph() const { return graph_; }
  const Automaton& model() const { return product_ ? product_->model : graph_.automaton(); }
  const Question& question() const { return product_ ? product_->question : question_; }
  /// Whether the automaton has all shared delays.
  bool is_complete() const { return complete_; }
  /// An answer about `model()` as one about the network. Its run becomes a schedule, which has been replayed.
  Answer lift(Answer answer, const Budget& budget) const;

 private:
  std::vector<Letter> location_letters(const std::function<Letter(std::uint32_t)>& of_location) const;
  void multiply(Property& property, const Budget& budget);
  void add_marks(const std::function<bool(EdgeId)>& accepts);

  const TimedSemantics& semantics_;
  ClockGraph graph_;
  Question question_;
  std::optional<Unfolding> product_;
  bool complete_ = true;
};

}  // namespace ergon
