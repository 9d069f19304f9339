#pragma once

#include <string>

#include "encodings/machines/encoding.hpp"

namespace ergon {

/// What an edge of a counter machine does.
struct Instruction {
  enum class Kind { skip, increment, decrement, zero_test } kind = Kind::skip;
  std::size_t counter = 0;

  static Instruction of(const Automaton& machine, EdgeId edge) {
    if (const auto tested = machine.zero_test(edge)) return {Kind::zero_test, *tested};
    for (std::size_t i = 0; i < machine.dimension(); ++i) {
      if (const std::int64_t amount = machine.update(edge, i).amount(); amount != 0)
        return {amount > 0 ? Kind::increment : Kind::decrement, i};
    }
    return {};
  }

  void add_to(Automaton& machine, StateId source, StateId target) const {
    std::vector<Update> updates(machine.dimension());
    if (kind == Kind::increment || kind == Kind::decrement)
      updates[counter] = Update::shift(kind == Kind::increment ? 1 : -1);
    const EdgeId edge = machine.add_edge(source, target, updates);
    if (kind == Kind::zero_test) machine.set_zero_test(edge, counter);
  }

  std::string spell(const Automaton& machine) const {
    if (kind == Kind::skip) return "skip";
    return machine.variables()[counter] + (kind == Kind::zero_test ? " == 0" : (kind == Kind::increment ? "++" : "--"));
  }

  friend auto operator<=>(const Instruction&, const Instruction&) = default;
};

/// An encoding with the states of `source`, other variables, and no edges yet.
inline Encoding start_encoding(const Automaton& source, std::vector<std::string> variables) {
  Encoding encoding{source.without_edges(), {}, {}, {}};
  encoding.model.make_machine(false);
  encoding.model.set_variables(std::move(variables));
  return encoding;
}

inline void require_two_counters(const Automaton& machine) {
  if (!machine.is_machine() || machine.dimension() > 2)
    throw NotEncodable("this encoding takes a counter machine (.cm) with at most two counters");
}

/// `edge 3, q -> r`, for the comment on a gadget.
inline std::string describe_edge(const Automaton& source, EdgeId edge) {
  return "Edge " + std::to_string(edge) + ", " + source.name(source.edge(edge).source) + " -> " +
         source.name(source.edge(edge).target);
}

/// `q.3.role`, for a state of the gadget of edge 3.
inline std::string gadget_name(const Automaton& source, EdgeId edge, const std::string& role) {
  return source.name(source.edge(edge).source) + "." + std::to_string(edge) + "." + role;
}

}  // namespace ergon
