#include "formats/answer/net_text.hpp"

#include "core/text/spelling.hpp"
#include "core/text/table.hpp"
#include "formats/answer/answer_text.hpp"
#include "formats/nets/net_names.hpp"
#include "models/net/firing.hpp"

namespace ergon {

std::string spell_marking(const NameTable& places, const Marking& marking) {
  std::vector<std::string> parts;
  for (const auto& [place, count] : marking) parts.push_back(std::string(places[place]) + "=" + to_string(count));
  return parts.empty() ? "empty" : join(parts, " ");
}

std::string sentence_about_target(Verdict verdict, bool is_negated) {
  if (verdict == Verdict::yes)
    return is_negated ? "Yes: no reachable marking violates the formula." : "Yes: the target can be covered.";
  return is_negated ? "No: some reachable marking violates the formula." : "No: the target cannot be covered.";
}

void write_witness(std::ostream& out, const NamedNet& net, const FiringSequence& witness) {
  Energy shown(net.net.place_count);
  const auto changes = [&](const Energy& marking) {
    Marking changed;
    for (Place place = 0; place < marking.size(); ++place) {
      if (marking[place] != shown[place]) changed.push_back({place, shown[place] = marking[place]});
    }
    return changed;
  };
  const auto name = [&](const Fire& fire) { return transition_name(net, fire.transition); };
  Table table;
  table.add({"transition", "places that change"});
  table.add({"start", spell_marking(net.places, changes(witness.marking))});
  const Net without_target = net.net.with_goal(Condition::all({}));
  replay(without_target, witness, Budget::unlimited(), [&](const NetStep& step, const Energy& marking) {
    const Marking changed = changes(marking);
    table.add({spell_step(step, name), changed.empty() ? "" : spell_marking(net.places, changed)});
  });
  table.write(out << '\n', "  ");
}

}  // namespace ergon
