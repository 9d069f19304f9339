#pragma once

#include <memory>
#include <variant>

#include "cli/job.hpp"
#include "engines/systems.hpp"

namespace ergon::cli {

/// Whatever has runs: an energy automaton, game or machine, a weighted HOA model, or a timed network.
class System {
 public:
  /// Reads the job's input.
  explicit System(Job& job) : System(job, job.read_input()) {}
  System(Job& job, Source source);

  bool is_pg() const { return is_pg_; }
  /// Null for a timed network.
  const Automaton* automaton() const;
  /// These two are null for anything else.
  const OmegaAutomaton* omega() const { return std::get_if<OmegaAutomaton>(&model_); }
  const TimedSemantics* timed() const { return timed_.get(); }
  /// The names that a property may use.
  std::vector<std::string> propositions() const;

  /// The model's own question, with what the options override. One with a property has no accepting states.
  Question question(Objective objective, bool with_property = false) const;
  /// With the engine and the bounds that the options ask for. With a property, the question is about its runs.
  Answer solve(const Question& question, Property* property) const;
  /// The same with another solver for the energy automata that the question is reduced to.
  Answer solve(const Question& question, Property* property, const Solver& solver) const;
  LettersOf letters(const Property& property) const;

  void add_keys(Json& object, const Answer& answer) const;
  /// The tables of an answer: least energies, strategies, and the witness.
  void write_tables(std::ostream& out, Question question, const Answer& answer) const;

 private:
  Job& job_;
  bool is_pg_ = false;
  std::variant<Automaton, OmegaAutomaton, TimedNetwork> model_;
  std::unique_ptr<TimedSemantics> timed_;
};

}  // namespace ergon::cli
