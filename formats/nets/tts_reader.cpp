#include <algorithm>
#include <cstring>

#include "core/text/spelling.hpp"
#include "formats/nets/thread_state.hpp"

namespace ergon {
namespace {

constexpr std::uint32_t max_thread_states = 1 << 22;

class TtsReader {
 public:
  explicit TtsReader(Source& source) : source_(source), scanner_(source, {.number_lists = true}) {}

  NetFile read(const Budget& budget) {
    skip_empty_lines();
    shared_ = scanner_.take_index("the number of shared states", max_thread_states);
    skip_empty_lines();
    local_ = scanner_.take_index("the number of local states", max_thread_states);
    if (shared_ == 0 || local_ == 0 || !scanner_.at_line_end())
      scanner_.fail("the first line gives the numbers of shared and of local states, each at least 1, as in '2 3'");
    file_.shared_states = shared_;
    for (Place i = 0; i < shared_; ++i) file_.add_place("s" + std::to_string(i));
    for (Place i = 0; i < local_; ++i) file_.add_place("l" + std::to_string(i), i == 0);
    file_.net.initial = {{0, 1}};
    while (true) {
      budget.check();
      if (!scanner_.at_line_end()) scanner_.fail_expecting("the end of the line");
      skip_empty_lines();
      if (scanner_.at_end()) return std::move(file_);
      if (scanner_.position()[std::strcspn(scanner_.position(), "|#\n")] == '|') {
        file_.net.targets.push_back(read_thread_target(scanner_, source_, file_));
        file_.has_target = true;
      } else {
        file_.net.transitions.push_back(read_rule());
      }
    }
  }

 private:
  void skip_empty_lines() {
    while (scanner_.accept("\n")) {
    }
  }

  Place shared() { return scanner_.take_index("a shared state", shared_); }
  Place local() { return shared_ + scanner_.take_index("a local state", local_); }

  Transition read_rule() {
    Transition rule{{{shared(), 1}}, {}, {}};
    const Place from = local();
    const bool spawns = scanner_.accept("+>");
    const bool transfers = !spawns && scanner_.accept("~>");
    if (!spawns && !transfers) scanner_.expect("->", "or '+>' or '~>'");
    rule.give = {{shared(), 1}};
    const Place to = local();

    std::map<Place, std::vector<Marking>> choices;
    if (transfers) {
      choices[from] = {{{to, 1}}};
    } else {
      rule.take.push_back({from, 1});
      rule.give = normalized({rule.give.front(), {to, 1}, {from, spawns ? 1 : 0}});
    }
    while (!spawns && !transfers && !scanner_.at_line_end()) {
      std::vector<Marking>& destinations = choices[local()];
      scanner_.expect("~>");
      Marking destination{{local(), 1}};
      if (std::ranges::find(destinations, destination) == destinations.end())
        destinations.push_back(std::move(destination));
    }
    for (auto& [place, destinations] : choices) {
      if (destinations != std::vector<Marking>{{{place, 1}}})
        rule.transfers.push_back({place, std::move(destinations)});
    }
    return rule;
  }

  Source& source_;
  Scanner scanner_;
  NetFile file_;
  Place shared_ = 0;
  Place local_ = 0;
};

}  // namespace

NetFile read_tts(Source& source, const Budget& budget) {
  source.use_plain_symbols();
  return TtsReader(source).read(budget);
}

ThreadState read_thread_state(Scanner& scanner, Source& source, NetFile& file) {
  const auto place = [&](const std::string& prefix, const std::string& what) {
    const char* at = scanner.position();
    const std::string name = prefix + std::to_string(scanner.take_index(what));
    if (!file.places.find(name)) source.warn(at, "the system has no such " + what.substr(2));
    return file.add_place(name);
  };
  const auto locals = [&] {
    std::vector<Place> places;
    if (!is_digit(scanner.peek())) return places;
    do {
      places.push_back(place("l", "a local state"));
    } while (scanner.accept(","));
    return places;
  };
  if (!is_digit(scanner.peek()))
    scanner.fail_expecting("a state such as '3|1,1': the shared state, '|', and the threads' local states");
  ThreadState state{{{place("s", "a shared state"), 1}}, {}};
  if (scanner.peek() != '|' && scanner.peek() != '/') scanner.fail_expecting("'|' or '/' after the shared state");
  if (scanner.accept("|")) {
    for (const Place single : locals()) state.tokens.push_back({single, 1});
  }
  if (scanner.accept("/")) state.unbounded = locals();
  state.tokens = normalized(std::move(state.tokens));
  return state;
}

Marking read_thread_target(Scanner& scanner, Source& source, NetFile& file) {
  const char* at = scanner.position();
  ThreadState state = read_thread_state(scanner, source, file);
  if (!state.unbounded.empty())
    scanner.fail(at, "a target has finitely many threads; write it as 'shared|local,local'");
  return std::move(state.tokens);
}

}  // namespace ergon
