#include "formats/nets/questionnaire.hpp"

#include "core/text/spelling.hpp"
#include "formats/nets/enabling.hpp"
#include "formats/nets/term_reader.hpp"

namespace ergon {

Questionnaire read_sum_of_places(const Source& source, const NetFile& file) {
  TermReader reader(source, file);
  Scanner& scanner = reader.scanner();
  std::set<Place> places;
  do {
    const char* at = scanner.position();
    const Place place = reader.take_place();
    if (!places.insert(place).second) scanner.fail(at, quote(file.places[place]) + " is given twice");
  } while (scanner.accept(","));
  if (!scanner.at_end()) scanner.fail_expecting("',' or the end");
  Marking weights;
  std::vector<std::string> names;
  for (const Place place : places) {
    weights.push_back({place, 1});
    names.emplace_back(file.places[place]);
  }
  Questionnaire result{Questionnaire::Kind::sum};
  result.add(join(names, " + "), MostTokens{std::move(weights)});
  return result;
}

Questionnaire about_each_place(const NamedNet& net) {
  std::vector<Condition> two_tokens;
  for (Place place = 0; place < net.net.place_count; ++place)
    two_tokens.push_back(Condition::at_least({{place, 1}}, 2));
  Questionnaire result{Questionnaire::Kind::places, {}, {CanReach{Condition::any(std::move(two_tokens))}}, 0};
  for (Place place = 0; place < net.net.place_count; ++place)
    result.add(std::string(net.places[place]), MostTokens{{{place, 1}}});
  return result;
}

Questionnaire about_each_transition(const NamedNet& net) {
  Questionnaire result{Questionnaire::Kind::transitions};
  for (TransitionId id = 0; id < net.net.transitions.size(); ++id)
    result.add(transition_name(net, id), CanReach{enabling(net.net.transitions[id])});
  return result;
}

}  // namespace ergon
