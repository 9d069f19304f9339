#include "formats/answer/timed_text.hpp"

#include "core/text/table.hpp"
#include "formats/answer/answer_text.hpp"

namespace ergon {

void write_witness(std::ostream& out, const TimedSemantics& semantics, const Witness& witness,
                   const std::optional<Rational>& capacity) {
  const TimedNetwork& network = semantics.network();
  const auto event = [&](EdgeId id) { return network.events[network.edges[id].event]; };
  Table table;
  table.add({"", "step", "locations", "clock", "energy"});
  const Rational& energy = witness.energy.front();
  table.add(
      {"start", "", semantics.name(semantics.initial()), "0", to_string(std::min(energy, capacity.value_or(energy)))});
  replay(semantics, witness, capacity, [&](const Step& step, const TimedPosition& at) {
    table.add({&step == witness.cycle.data() ? "for ever" : "", spell_step(step, event), semantics.name(at.state),
               to_string(at.clock), to_string(at.energy)});
  });
  table.write(out << '\n', "  ");
}

}  // namespace ergon
