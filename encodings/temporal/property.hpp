#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/budget.hpp"
#include "models/temporal/omega_automaton.hpp"

namespace ergon {

/// A generalized Büchi automaton with acceptance on edges, built for the letters that it is asked about. State 0 is
/// initial. Listing its edges in advance would take 2^n of them for a conjunction of n `GF` terms.
class Property {
 public:
  struct Successor {
    std::uint32_t state;
    std::uint64_t marks;
  };

  virtual ~Property() = default;

  virtual const std::vector<std::string>& propositions() const = 0;
  /// At least one, and fewer than `Marks::max_sets`.
  virtual unsigned set_count() const = 0;
  virtual std::vector<Successor> successors(std::uint32_t state, Letter letter) = 0;

  /// The number of states that words over these letters reach.
  std::size_t count_states(const std::vector<Letter>& letters);
};

/// Throws LimitReached if the formula has too many eventualities.
std::unique_ptr<Property> translate(Formulas formulas, Formulas::Id formula,
                                    const Budget& budget = Budget::unlimited());

std::unique_ptr<Property> as_property(OmegaAutomaton automaton);

/// The reference: whether the word `prefix cycle cycle ...` satisfies the formula, by the semantics of each operator.
bool holds_on_lasso(const Formulas& formulas, Formulas::Id formula, const std::vector<Letter>& prefix,
                    const std::vector<Letter>& cycle);

}  // namespace ergon
