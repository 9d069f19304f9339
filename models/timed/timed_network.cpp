#include "models/timed/timed_network.hpp"

#include <algorithm>

namespace ergon {

bool TimedNetwork::has_growth() const {
  return std::ranges::any_of(locations, [](const Location& location) { return location.growth != 0; });
}

bool TimedNetwork::is_called(std::uint32_t location, std::string_view name) const {
  const Location& place = locations[location];
  return name == place.name || name == processes[place.process].name + "." + place.name ||
         std::ranges::find(place.labels, name) != place.labels.end();
}

std::vector<bool> TimedNetwork::accepting_locations() const {
  std::vector<bool> accepting;
  for (std::uint32_t id = 0; id < locations.size(); ++id)
    accepting.push_back(locations[id].accepting || is_called(id, "accepting"));
  return accepting;
}

std::vector<std::string> TimedNetwork::propositions() const {
  std::vector<std::string> names = events;
  names.emplace_back(time_passed);
  for (const Location& location : locations) {
    names.insert(names.end(), {location.name, processes[location.process].name + "." + location.name});
    names.insert(names.end(), location.labels.begin(), location.labels.end());
  }
  return names;
}

}  // namespace ergon
