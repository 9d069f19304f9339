#pragma once

#include "encodings/timed/clock_graph.hpp"

namespace ergon {

/// A question about a network with one clock as a question about its clock graph.
class TimedReduction {
 public:
  /// `capped`: the question has a capacity, or seeks one.
  TimedReduction(const TimedQuestion& asked, Precision precision, bool capped);
  TimedReduction(const TimedReduction&) = delete;
  TimedReduction& operator=(const TimedReduction&) = delete;

  const ClockGraph& graph() const { return graph_; }
  const Posed& posed() const { return posed_; }
  const Automaton& model() const { return posed_.model(); }
  const Question& question() const { return posed_.question(); }
  /// Whether the automaton has all shared delays.
  bool is_complete() const { return complete_; }
  /// For the corners: whether no real run does better than they do.
  bool is_exact() const;
  /// An answer about `model()` as one about the network. Its run becomes a schedule, which has been replayed.
  Answer lift(Answer answer) const;

 private:
  bool share_delays();

  TimedQuestion asked_;
  bool capped_;
  ClockGraph graph_;
  bool complete_;
  Posed posed_;
};

/// A certificate may say more about an estimate than was asked. That need not be true of the network.
Answer only_asked(Answer answer, const Question& question);

}  // namespace ergon
