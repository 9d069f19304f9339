#pragma once

#include "engines/registry.hpp"
#include "models/result/evidence.hpp"

namespace ergon {

/// There is no evidence for an answer. The message says why.
class NoCertificate : public Undecided {
 public:
  using Undecided::Undecided;
};

/// The same question, asking also for what a certificate will need, so that one search gives both.
Question asking_for_evidence(const Automaton& model, Question question);

/// An answer without the parts that `question` did not ask for.
Answer as_asked(Answer answer, const Question& question);

/// Evidence for all that `answer` says to the problem's question. What the answer lacks is searched for. Throws
/// Undecided, of which NoCertificate is a kind.
checker::Proof certify(const Problem& problem, const Answer& answer);

/// The least energies of all states, if the answer has them.
checker::Table table_of(const Answer& answer);

/// Stages are shorter evidence than the splits of a table would be.
struct TooManySplits {};

/// For one variable and energy functions: why nothing outside `table`, which is that of `answer`, suffices. Throws
/// TooManySplits.
checker::Necessity explain_table(const Problem& problem, const Answer& answer, const checker::Table& table);

/// For accepting runs with several integer or additive variables: evidence for the whole answer, unless the search
/// meets a bound on size.
std::optional<checker::Evidence> lassos_and_ideals(const Problem& problem);

/// A strategy for the winner from the problem's energy, if one turns up among that many configurations.
std::optional<checker::Configurations> spell_out_strategy(const Problem& problem, bool a_wins, std::size_t most);

}  // namespace ergon
