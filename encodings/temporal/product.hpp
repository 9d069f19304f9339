#pragma once

#include <functional>

#include "encodings/temporal/property.hpp"
#include "models/result/answer.hpp"
#include "models/result/witness.hpp"

namespace ergon {

/// A model made of copies of another's states and edges, with a question about it.
struct Unfolding {
  Automaton model;
  Question question;
  std::vector<EdgeId> origins;     ///< For each edge, the one that it copies.
  std::vector<StateId> originals;  ///< For each state, the one that it copies.
  std::vector<StateId> starts;     ///< If the question is about all states, where each original one starts.

  /// The same run in the original.
  Witness project(Witness witness) const;
  /// The same answer about the original.
  Answer lift(Answer answer) const;
};

/// The letters that an edge can be read as, in the bits of a property's propositions. Null if it is no position.
using LettersOf = std::function<const std::vector<Letter>*(EdgeId)>;

/// The reachable part of a model's product with a property, with generalized acceptance on edges. The question's own
/// `marks`, if it has any, must be met too.
Unfolding product(const Automaton& model, const Question& question, const LettersOf& letters_of, Property& property,
                  const Budget& budget);

/// The same Büchi question with one set of accepting states.
Unfolding degeneralize(const Automaton& model, const Question& question, const Budget& budget);

/// In an energy automaton a position is a state, where its name and labels hold.
LettersOf state_letters(const Automaton& model, const std::vector<std::string>& propositions);
/// In a weighted HOA model a position is an edge, read as any letter that its label allows.
LettersOf edge_letters(const OmegaAutomaton& model, const std::vector<std::string>& propositions);

}  // namespace ergon
