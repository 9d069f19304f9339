#pragma once

#include "models/automaton/question.hpp"
#include "models/result/answer.hpp"

namespace ergon {

/// A question in which the energy may not fall below a reserve, as one about the energy above it.
class Reserve {
 public:
  explicit Reserve(const Question& question, bool seeks_capacity);

  /// Nothing if the answer is no whatever the model, since the energy or the capacity is less than the reserve.
  const std::optional<Question>& question() const { return lowered_; }
  /// Each function in terms of the energy above the reserve. An edge that adds a constant stays as it is.
  Automaton model(const Automaton& model) const;

  /// The answer to the original question. Without a `question()`, any answer may be given.
  Answer lift(Answer answer) const;

 private:
  const Question& original_;
  bool seeks_capacity_;
  Rational amount_;
  std::optional<Question> lowered_;
};

}  // namespace ergon
