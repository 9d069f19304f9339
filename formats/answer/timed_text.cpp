#include "formats/answer/timed_text.hpp"

#include "core/text/table.hpp"
#include "formats/answer/answer_text.hpp"

namespace ergon {

void write_witness(std::ostream& out, const TimedSemantics& semantics, const Schedule& witness) {
  const TimedNetwork& network = semantics.network();
  const auto event = [&](const TimedAction& action) {
    if (const auto* wait = std::get_if<Wait>(&action)) return "wait " + to_string(wait->delay);
    std::vector<std::string> names;
    for (const EdgeId id : std::get<Synchronise>(action).edges)
      names.push_back(network.events[network.edges[id].event]);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return join(names, "+");
  };
  Table table;
  table.add({"", "step", "locations", "clock", "energy"});

  table.add({"start", "", semantics.name(semantics.initial()), "0", to_string(start_of(semantics, witness).energy)});
  replay(semantics, witness, Budget::unlimited(), [&](const TimedStep& step, const TimedPosition& at) {
    table.add({&step == witness.cycle.data() ? "for ever" : "", spell_step(step, event), semantics.name(at.state),
               to_string(at.clocks.front()), to_string(at.energy)});
  });
  table.write(out << '\n', "  ");
}

}  // namespace ergon
