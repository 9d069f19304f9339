#include "encodings/timed/timed_question.hpp"

namespace ergon {

TimedLetters::TimedLetters(const TimedQuestion& asked) : network_(asked.network()) {
  const auto letter_where = [&](const std::function<bool(const std::string&)>& holds) {
    Letter letter = 0;
    for (std::size_t i = 0; asked.property != nullptr && i < asked.property->propositions().size(); ++i)
      letter |= holds(asked.property->propositions()[i]) ? Letter{1} << i : 0;
    return letter;
  };
  for (std::uint32_t location = 0; location < network_.locations.size(); ++location) {
    of_locations_.push_back(asked.property == nullptr ? static_cast<Letter>(asked.question.accepting[location])
                                                      : letter_where([&](const std::string& name) {
                                                          return network_.is_called(location, name);
                                                        }));
  }
  for (const std::string& event : network_.events)
    of_events_.push_back(letter_where([&](const std::string& name) { return name == event; }));
  of_delay_ = letter_where([](const std::string& name) { return name == time_passed; });
}

Letter TimedLetters::of_state(const DiscreteState& state) const {
  Letter letter = 0;
  for (std::size_t process = 0; process < network_.processes.size(); ++process)
    letter |= of_locations_[static_cast<std::size_t>(state[process])];
  return letter;
}

Letter TimedLetters::of_jump(std::span<const EdgeId> edges, bool time_has_passed) const {
  Letter letter = time_has_passed ? of_delay_ : 0;
  for (const EdgeId edge : edges) letter |= of_events_[network_.edges[edge].event];
  return letter;
}

}  // namespace ergon
