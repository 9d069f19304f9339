#pragma once

#include <ostream>

#include "models/net/net.hpp"
#include "models/result/answer.hpp"
#include "models/temporal/omega_automaton.hpp"
#include "models/timed/timed_network.hpp"

namespace ergon {

// Models in Graphviz's language. The edges of the answer's witness or strategies are highlighted, and the states show
// its least energies. Names are only ever labels.

/// What a picture shows besides the model.
struct Annotation {
  Answer answer;
  std::string caption;
};

void write_dot(std::ostream& out, const Automaton& model, const Question& question, const Annotation& annotation);
void write_dot(std::ostream& out, const OmegaAutomaton& model, const Question& question, const Annotation& annotation);
void write_dot(std::ostream& out, const TimedNetwork& network, const Question& question, const Annotation& annotation);
void write_dot(std::ostream& out, const NamedNet& net, const Annotation& annotation);

}  // namespace ergon
