#include "formats/timed/tchecker.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <set>

#include "core/text/spelling.hpp"
#include "formats/timed/attribute_reader.hpp"

namespace ergon {
namespace {

constexpr std::array<std::string_view, 8> keywords{"system", "process",  "event", "clock",
                                                   "int",    "location", "edge",  "sync"};

/// As in TChecker, the values of attributes are read after all declarations.
class TcheckerReader {
 public:
  explicit TcheckerReader(const Source& source) : source_(source), scanner_(source, {}), remarks_(source) {}

  TimedNetwork read() {
    while (!scanner_.at_end()) {
      if (!scanner_.at_line_end()) read_declaration();
      if (!scanner_.accept("\n") && !scanner_.at_end()) scanner_.fail_expecting("the end of the line");
    }
    if (network_.processes.empty())
      scanner_.fail(source_.text().data(), "the system has no process; declare one with 'process:NAME'");
    read_attributes();
    if (network_.clocks.empty()) network_.clocks.emplace_back("clock");
    choose_starts();
    network_.origin = [file = std::make_shared<const Source>(source_)](std::size_t place) {
      return file->origin(file->text().data() + place);
    };
    return std::move(network_);
  }

 private:
  struct Process {
    const char* place;
    NameTable names{};  ///< Of its locations.
    std::vector<std::uint32_t> locations{};
    std::vector<std::uint32_t> initial{};
  };

  template <class Test>
  const Attribute* find_attribute(const Process& process, Test test) const {
    for (const std::uint32_t id : process.locations) {
      const auto found = std::ranges::find_if(location_attributes_[id], test, &Attribute::key);
      if (found != location_attributes_[id].end()) return &*found;
    }
    return nullptr;
  }

  void read_attributes() {
    // To TChecker, `Urgent:` is an attribute of the user's own. In a file that it cannot run, case means nothing.
    const bool any_case = has_capitals_ || std::ranges::any_of(own_, [&](const Process& process) {
                            return !find_attribute(process, [](std::string_view key) { return key == "initial"; });
                          });
    AttributeReader reader(source_, {variables_, network_.variables, clock_names_, clocks_}, remarks_, any_case);
    reader.read_others(other_attributes_);
    for (std::uint32_t id = 0; id < network_.locations.size(); ++id) {
      TimedNetwork::Location& location = network_.locations[id];
      if (reader.read_location(location_attributes_[id], location)) own_[location.process].initial.push_back(id);
    }
    std::set<std::pair<std::uint32_t, std::uint32_t>> weak;
    for (const auto& participants : network_.synchronisations) {
      for (const TimedNetwork::Participant& participant : participants) {
        if (participant.weak) weak.emplace(participant.process, participant.event);
      }
    }
    for (std::size_t id = 0; id < network_.edges.size(); ++id) {
      TimedNetwork::TimedEdge& edge = network_.edges[id];
      reader.read_edge(edge_attributes_[id], weak.contains({network_.locations[edge.source].process, edge.event}),
                       edge);
    }
  }

  /// The processes with several initial locations choose among them in one jump, before anything else happens.
  void choose_starts() {
    const auto event = static_cast<std::uint32_t>(network_.events.size());
    std::vector<TimedNetwork::Participant> choosing;
    for (std::uint32_t process = 0; process < own_.size(); ++process) {
      const std::vector<std::uint32_t>& initial = own_[process].initial;
      if (initial.empty()) refuse_no_start(own_[process]);
      network_.processes[process].initial = initial.front();
      if (initial.size() == 1) continue;
      const auto start = static_cast<std::uint32_t>(network_.locations.size());
      const Guard at_once{{}, {{{Expression::Kind::constant, 0}, true, false}}};
      network_.locations.push_back(
          {.name = "(initial)", .process = process, .invariant = at_once, .urgent = true, .chooses = true});
      network_.processes[process].initial = start;
      for (const std::uint32_t target : initial) network_.edges.push_back({start, target, event});
      choosing.push_back({process, event, false});
    }
    if (choosing.empty()) return;
    network_.events.emplace_back("(choose)");
    network_.synchronisations.push_back(std::move(choosing));
  }

  [[noreturn]] void refuse_no_start(const Process& process) const {
    const Attribute* slip =
        find_attribute(process, [](std::string_view key) { return !did_you_mean(key, {"initial"}).empty(); });
    scanner_.fail(process.place, "this process has no location with 'initial:'" +
                                     (slip != nullptr ? "; is " + quote(slip->key) + " a misspelling of it?" : ""));
  }

  void read_declaration() {
    const char* at = scanner_.position();
    const std::string_view word = scanner_.take_word();
    const std::string kind = lower_case(word);
    if (std::ranges::find(keywords, kind) == keywords.end()) {
      scanner_.fail(at, "expected a declaration such as 'location:P:l{...}'" +
                            did_you_mean(kind, {keywords.begin(), keywords.end()}));
    }
    if (kind != word) remarks_.beyond_tchecker(at, "a keyword with capitals");
    has_capitals_ = has_capitals_ || kind != word;
    if (kind != "system" && !has_system_) remarks_.beyond_tchecker(at, "a file that does not begin with 'system:NAME'");
    if (kind == "location") return read_location();
    if (kind == "edge") return read_edge();
    if (kind == "system") {
      if (std::exchange(has_system_, true)) scanner_.fail(at, "the system is declared twice; a file holds just one");
      name("the system's name");
    } else if (kind == "process") {
      network_.processes.push_back({declare(processes_, "a process"), 0});
      own_.push_back({at});
    } else if (kind == "event") {
      network_.events.push_back(declare(events_, "an event"));
    } else if (kind == "clock") {
      read_clock(at);
    } else if (kind == "int") {
      read_integer();
    } else {
      read_synchronisation(at);
    }
    std::ranges::copy(attributes(), std::back_inserter(other_attributes_));
  }

  std::vector<Attribute> attributes() { return take_attributes(source_, scanner_, remarks_); }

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
    if (is_digit(word.front()) || std::ranges::find(keywords, word) != keywords.end())
      remarks_.beyond_tchecker(name_place_, "a name that is a keyword or begins with a digit");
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

  void read_clock(const char* at) {
    const std::int64_t size = integer("the number of clocks");
    if (size < 1) scanner_.fail(at, "the number of clocks is at least 1, as in 'clock:1:x'");
    if (size > static_cast<std::int64_t>(max_cells - network_.clocks.size()))
      scanner_.fail(at, "there are at most " + std::to_string(max_cells) + " clocks");
    const std::string word = name("the clock's name");
    if (clock_names_.find(word)) scanner_.fail(name_place_, quote(word) + " is declared twice");
    if (variables_.find(word)) scanner_.fail(name_place_, "a variable has this name already");
    clock_names_.add(word);
    clocks_.push_back({network_.clocks.size(), static_cast<std::size_t>(size)});
    for (std::int64_t i = 0; i < size; ++i)
      network_.clocks.push_back(size == 1 ? word : word + "[" + std::to_string(i) + "]");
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
    if (variable.least > variable.most) scanner_.fail(at, "the minimum is above the maximum");
    if (variable.initial < variable.least || variable.initial > variable.most)
      scanner_.fail(at, "the initial value is outside the range");
    if (clock_names_.find(declare(variables_, "a variable")))
      scanner_.fail(name_place_, "a clock has this name already");
    network_.variables.push_back(variable);
  }

  void read_synchronisation(const char* at) {
    std::set<std::tuple<std::uint32_t, std::uint32_t, bool>> unordered;
    std::vector<TimedNetwork::Participant> participants;
    do {
      const std::uint32_t process = declared(processes_, "a process");
      if (std::ranges::count(participants, process, &TimedNetwork::Participant::process) > 0)
        scanner_.fail(name_place_, "this process takes part twice");
      scanner_.expect("@", "and an event");
      name_place_ = scanner_.position();
      const std::uint32_t event = look_up(events_, std::string(scanner_.take_word(tchecker_name)), "an event");
      participants.push_back({process, event, scanner_.accept("?")});
      unordered.emplace(process, event, participants.back().weak);
    } while (scanner_.peek() == ':');
    if (!synchronisations_.insert(std::move(unordered)).second)
      scanner_.fail(at, "this synchronisation is declared twice; another order does not make it a new one");
    network_.synchronisations.push_back(std::move(participants));
  }

  void read_location() {
    const std::uint32_t process = declared(processes_, "a process");
    own_[process].locations.push_back(static_cast<std::uint32_t>(network_.locations.size()));
    network_.locations.push_back({declare(own_[process].names, "a location"), process});
    location_attributes_.push_back(attributes());
  }

  void read_edge() {
    const Process& own = own_[declared(processes_, "a process")];
    network_.edges.push_back({own.locations[declared(own.names, "a location")],
                              own.locations[declared(own.names, "a location")], declared(events_, "an event")});
    edge_attributes_.push_back(attributes());
  }

  const Source& source_;
  Scanner scanner_;
  Remarks remarks_;
  TimedNetwork network_;
  NameTable processes_;
  NameTable events_;
  NameTable variables_;
  std::vector<Process> own_;  ///< What belongs to each process.
  std::set<std::set<std::tuple<std::uint32_t, std::uint32_t, bool>>> synchronisations_;
  std::vector<std::vector<Attribute>> location_attributes_;
  std::vector<std::vector<Attribute>> edge_attributes_;
  std::vector<Attribute> other_attributes_;
  NameTable clock_names_;
  std::vector<VariableScope::Clocks> clocks_;
  bool has_system_ = false;
  bool has_capitals_ = false;
  const char* name_place_ = nullptr;
};

}  // namespace

TimedNetwork read_tchecker(Source& source) {
  source.use_plain_symbols();
  return TcheckerReader(source).read();
}

}  // namespace ergon
