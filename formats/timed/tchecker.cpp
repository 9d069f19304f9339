#include "ergon/formats/timed/tchecker.hpp"

#include <algorithm>
#include <cstring>
#include <set>

#include "ergon/formats/text/spelling.hpp"
#include "ergon/formats/timed/expression_reader.hpp"

namespace ergon {
namespace {

constexpr std::uint32_t no_location = UINT32_MAX;
constexpr std::uint32_t max_cells = 10'000;
constexpr CharacterSet label_characters = CharacterSet::visible_except(",:{}#");

class TcheckerReader {
 public:
  explicit TcheckerReader(Source& source) : source_(source), scanner_(source, {}) {}

  TimedNetwork read() {
    while (!scanner_.at_end()) {
      if (!scanner_.at_line_end()) read_declaration();
      if (!scanner_.accept("\n") && !scanner_.at_end()) scanner_.fail_expecting("the end of the line");
    }
    if (network_.processes.empty())
      scanner_.fail(source_.text().data(), "the system has no process; declare one with 'process:NAME'");
    for (std::size_t i = 0; i < network_.processes.size(); ++i) {
      if (network_.processes[i].initial == no_location)
        scanner_.fail(process_places_[i], "this process has no location with 'initial:'");
    }
    refuse_weak_guards();
    return std::move(network_);
  }

 private:
  /// If such a guard fails, it is not defined whether the others go on alone.
  void refuse_weak_guards() const {
    std::set<std::pair<std::uint32_t, std::uint32_t>> weak;
    for (const auto& participants : network_.synchronisations) {
      for (const TimedNetwork::Participant& participant : participants) {
        if (participant.weak) weak.emplace(participant.process, participant.event);
      }
    }
    for (const auto& [id, at] : guard_places_) {
      const TimedNetwork::TimedEdge& edge = network_.edges[id];
      if (weak.contains({network_.locations[edge.source].process, edge.event}))
        scanner_.fail(at, "as in TChecker, an edge that is synchronised weakly, with '?', may have no guard");
    }
  }

  void read_declaration() {
    const char* at = scanner_.position();
    const std::string kind = lower_case(scanner_.take_word());
    if (kind == "location") return read_location();
    if (kind == "edge") return read_edge();
    if (kind == "system") {
      name("the system's name");
    } else if (kind == "process") {
      process_places_.push_back(at);
      network_.processes.push_back({declare(processes_, "a process"), no_location});
      location_names_.emplace_back();
    } else if (kind == "event") {
      network_.events.push_back(declare(events_, "an event"));
    } else if (kind == "clock") {
      scanner_.expect(":");
      if (scanner_.take_index("the number of clocks") != 1 || !clock_.empty()) {
        scanner_.fail(at,
                      "a second clock is not supported: the reduction to energy automata works for one, and with more "
                      "these questions are undecidable in general");
      }
      clock_ = name("the clock's name");
      if (variables_.find(clock_)) scanner_.fail(name_place_, "a variable has this name already");
    } else if (kind == "int") {
      read_integer();
    } else if (kind == "sync") {
      read_synchronisation();
    } else {
      scanner_.fail(at,
                    "expected a declaration such as 'location:P:l{...}'" +
                        did_you_mean(kind, {"system", "process", "event", "clock", "int", "location", "edge", "sync"}));
    }
    read_attributes({}, [](const std::string& /*key*/) {});
  }

  /// After a colon.
  std::string name(const std::string& what) {
    scanner_.expect(":", "and " + what);
    if (scanner_.peek_word(tchecker_name).empty()) scanner_.fail_expecting(what);
    name_place_ = scanner_.position();
    return std::string(scanner_.take_word(tchecker_name));
  }

  std::string declare(NameTable& table, const std::string& what) {
    std::string word = name(what);
    if (table.find(word)) scanner_.fail(name_place_, quote(word) + " is declared twice");
    table.add(word);
    return word;
  }

  std::uint32_t look_up(const NameTable& table, const std::string& word, const std::string& what) const {
    const auto found = table.find(word);
    if (!found)
      scanner_.fail(name_place_,
                    quote(word) + " has not been declared as " + what + did_you_mean(word, all_names(table)));
    return *found;
  }

  std::uint32_t declared(const NameTable& table, const std::string& what) { return look_up(table, name(what), what); }

  std::int64_t integer(const std::string& what) {
    scanner_.expect(":", "and " + what);
    const char* at = scanner_.position();
    const auto value = scanner_.take_rational().to_int64();
    if (!value) scanner_.fail(at, what + " must be an integer below 2^63");
    return *value;
  }

  void read_integer() {
    const char* at = scanner_.position();
    const std::int64_t size = integer("the size");
    const std::size_t first =
        network_.variables.empty() ? 0 : network_.variables.back().first + network_.variables.back().size;
    if (size < 1 || size > static_cast<std::int64_t>(max_cells - first))
      scanner_.fail(at, "a size is at least 1, and all together are at most " + std::to_string(max_cells));
    const TimedNetwork::Variable variable{first, static_cast<std::size_t>(size), integer("the minimum"),
                                          integer("the maximum"), integer("the initial value")};
    if (variable.initial < variable.least || variable.initial > variable.most)
      scanner_.fail(at, "the initial value is outside the range");
    if (declare(variables_, "a variable") == clock_) scanner_.fail(name_place_, "the clock has this name already");
    network_.variables.push_back(variable);
  }

  void read_synchronisation() {
    std::vector<TimedNetwork::Participant> participants;
    do {
      const std::uint32_t process = declared(processes_, "a process");
      if (std::ranges::count(participants, process, &TimedNetwork::Participant::process) > 0)
        scanner_.fail(name_place_, "this process takes part twice");
      scanner_.expect("@", "and an event");
      name_place_ = scanner_.position();
      const std::uint32_t event = look_up(events_, std::string(scanner_.take_word(tchecker_name)), "an event");
      participants.push_back({process, event, scanner_.accept("?")});
    } while (scanner_.peek() == ':');
    std::ranges::sort(participants, {}, &TimedNetwork::Participant::process);
    network_.synchronisations.push_back(std::move(participants));
  }

  /// Other tools have attributes of their own, so an unknown one is skipped, unless it looks like a slip.
  /// Returns the known ones as they are written.
  template <class Read>
  std::vector<std::string> read_attributes(const std::vector<std::string_view>& known, Read read) {
    std::vector<std::string> written;
    if (scanner_.looks_at(":{")) scanner_.accept(":");
    if (!scanner_.accept("{")) return written;
    while (!scanner_.accept("}")) {
      const char* at = scanner_.position();
      const std::string key = lower_case(scanner_.take_word(tchecker_name));
      if (key.empty()) scanner_.fail_expecting("an attribute or '}'");
      if (scanner_.peek() != '}') scanner_.expect(":", "after the attribute");
      if (std::ranges::find(known, key) != known.end()) {
        const char* value = scanner_.position();
        read(key);
        std::string& text = written.emplace_back(key + " " + std::string(value, scanner_.position()));
        text.erase(text.find_last_not_of(" \t") + 1);
      } else {
        if (const std::string near = did_you_mean(key, known); !near.empty())
          scanner_.fail(at, "unknown attribute " + quote(key) + near);
        source_.warn(at, "the attribute " + quote(key) + " is ignored");
        scanner_.move_to(scanner_.position() + std::strcspn(scanner_.position(), ":}\n"));
      }
      if (scanner_.peek() != '}') scanner_.expect(":", "or '}' after the attribute's value");
    }
    return written;
  }

  bool has_value() const { return scanner_.peek() != ':' && scanner_.peek() != '}'; }
  ExpressionReader expressions() { return {scanner_, variables_, clock_}; }

  void read_location() {
    const std::uint32_t process = declared(processes_, "a process");
    TimedNetwork::Location location{declare(location_names_[process].names, "a location"), process};
    const auto id = static_cast<std::uint32_t>(network_.locations.size());
    location_names_[process].ids.push_back(id);
    std::optional<Rational> rate;
    std::optional<Rational> label_rate;
    location.written = read_attributes(
        {"initial", "urgent", "committed", "accepting", "labels", "invariant", "rate"}, [&](const std::string& key) {
          location.urgent = location.urgent || key == "urgent";
          location.committed = location.committed || key == "committed";
          location.accepting = location.accepting || key == "accepting";
          if (key == "rate") rate = scanner_.take_rational();
          if (key == "invariant" && has_value()) expressions().read_guard(location.invariant);
          if (key == "initial" && std::exchange(network_.processes[process].initial, id) != no_location) {
            scanner_.fail(name_place_,
                          "this process has an initial location already; start in an urgent one with an edge to each");
          }
          for (bool more = key == "labels" && has_value(); more; more = scanner_.accept(",")) {
            const std::string_view label = scanner_.take_word(label_characters);
            if (const auto number = Rational::parse(label); number && number->is_integer() && !label_rate) {
              label_rate = number;
            } else if (!label.empty()) {
              if (number)
                scanner_.warn(label.data(), "only the first whole number among the labels is a rate; see 'rate:'");
              location.labels.emplace_back(label);
            }
          }
        });
    location.rate = rate.value_or(label_rate.value_or(0));
    network_.locations.push_back(std::move(location));
  }

  void read_edge() {
    const Locations& own = location_names_[declared(processes_, "a process")];
    TimedNetwork::TimedEdge edge{own.ids[declared(own.names, "a location")], own.ids[declared(own.names, "a location")],
                                 declared(events_, "an event")};
    edge.written = read_attributes({"provided", "do", "weight"}, [&](const std::string& key) {
      if (key == "provided" && has_value()) {
        guard_places_.emplace_back(network_.edges.size(), scanner_.position());
        expressions().read_guard(edge.guard);
      }
      if (key == "do") std::ranges::move(expressions().read_statements(), std::back_inserter(edge.statements));
      if (key == "weight") edge.weight = scanner_.take_rational();
    });
    network_.edges.push_back(std::move(edge));
  }

  struct Locations {
    NameTable names;
    std::vector<std::uint32_t> ids;
  };

  Source& source_;
  Scanner scanner_;
  TimedNetwork network_;
  NameTable processes_;
  NameTable events_;
  NameTable variables_;
  std::vector<Locations> location_names_;  ///< By process.
  std::vector<const char*> process_places_;
  std::vector<std::pair<std::size_t, const char*>> guard_places_;  ///< With their edges.
  std::string clock_;
  const char* name_place_ = nullptr;
};

}  // namespace

TimedNetwork read_tchecker(Source& source) {
  source.use_plain_symbols();
  return TcheckerReader(source).read();
}

}  // namespace ergon
