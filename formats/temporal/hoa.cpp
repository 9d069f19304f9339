#include "formats/temporal/hoa.hpp"

#include "core/text/spelling.hpp"
#include "formats/temporal/comments.hpp"
#include "formats/temporal/hoa_header.hpp"
#include "formats/temporal/hoa_tokens.hpp"

namespace ergon::hoa {
namespace {

constexpr std::string_view abort_token = "--ABORT--";

/// Reads one automaton. Its states are numbered in the order in which the file first mentions them.
class AutomatonReader {
 public:
  AutomatonReader(std::string_view text, Scanner& scanner, const std::vector<std::string_view>* known,
                  const Budget& budget)
      : text_(text),
        scanner_(scanner),
        budget_(budget),
        labels_(scanner, budget),
        header_(read_header(scanner, labels_, known, budget)),
        state_limit_(header_.states ? header_.states->number : UINT32_MAX / 2) {}

  OmegaAutomaton read() {
    result_.propositions = header_.propositions;
    result_.marks.sets = header_.acceptance.set_count();
    for (const Mention start : header_.starts) starts_.push_back(state(start));
    while (!scanner_.looks_at("--END--")) read_state();
    check_definitions();
    scanner_.expect("--END--");
    add_start();
    return std::move(result_);
  }

 private:
  /// For a state that the file does not have.
  std::string unused_name(std::string name) const {
    while (text_.find('"' + name + '"') != std::string_view::npos) name += '_';
    return name;
  }

  StateId state(Mention mention) {
    const StateId known = result_.graph.state_count();
    const StateId id = result_.graph.add_state(std::to_string(mention.number));
    if (id == known) first_mentions_.push_back(mention);
    return id;
  }

  /// All states up to the highest number have to be listed, even those without edges.
  void check_definitions() const {
    const auto advice = [](std::uint32_t number) {
      const std::string name = std::to_string(number);
      return "state " + name + " has no definition; if it has no edges, add 'State: " + name + "' to the body";
    };
    for (const Mention mention : first_mentions_) {
      if (!defined_.contains(mention.number)) scanner_.fail(mention.at, advice(mention.number));
    }
    const std::size_t count = header_.states ? header_.states->number : (defined_.empty() ? 0 : *defined_.rbegin() + 1);
    if (defined_.size() == count) return;
    std::uint32_t missing = 0;
    while (defined_.contains(missing)) ++missing;
    scanner_.fail(header_.states ? header_.states->at : scanner_.position(), advice(missing));
  }

  void read_sets(std::set<std::uint32_t>& sets) {
    if (!scanner_.accept("{")) return;
    while (!scanner_.accept("}")) {
      if (!is_digit(scanner_.peek())) scanner_.fail_expecting("an acceptance set or '}'");
      sets.insert(scanner_.take_index("an acceptance set", header_.acceptance.declared_sets()));
    }
  }

  void read_state() {
    budget_.check();
    if (!scanner_.accept("State:")) scanner_.fail_expecting("'State:' or '--END--'");
    const std::optional<Label> state_label = labels_.accept_label();
    const char* at = scanner_.position();
    const std::uint32_t number = scanner_.take_index("a state", state_limit_);
    const StateId source = state({number, at});
    if (!defined_.insert(number).second) scanner_.fail(at, "this state is defined twice");
    if (scanner_.peek() == '"') {
      if (const std::string name = scanner_.take_quoted(); !name.empty()) result_.graph.add_label(source, name);
    }
    std::set<std::uint32_t> sets;
    read_sets(sets);
    result_.graph.set_accepting(
        source, !sets.empty() && header_.acceptance.marks_of(sets) == Marks::all_of(result_.marks.sets));

    if (state_label) {
      while (is_digit(scanner_.peek())) read_edge(source, *state_label, sets);
      if (scanner_.peek() == '[') scanner_.fail("the state has a label, so its edges cannot");
      return;
    }
    if (is_digit(scanner_.peek())) {
      read_implicit_edges(source, sets, at);
    } else {
      while (std::optional<Label> label = labels_.accept_label()) read_edge(source, *std::move(label), sets);
      if (is_digit(scanner_.peek())) refuse_mixed_edges();
    }
  }

  [[noreturn]] void refuse_mixed_edges() const {
    scanner_.fail("either all edges of a state have labels, or none has");
  }

  void read_implicit_edges(StateId source, const std::set<std::uint32_t>& sets, const char* state_at) {
    const std::string rule = "edges without labels must be one for each letter, and this state has ";
    std::uint64_t count = 0;
    for (; is_digit(scanner_.peek()); ++count) {
      if (count > labels_.last_implicit_index()) scanner_.fail(rule + "more than " + std::to_string(count));
      read_edge(source, {labels_.implicit_label(count)}, sets);
    }
    if (scanner_.peek() == '[') refuse_mixed_edges();
    if (count <= labels_.last_implicit_index()) scanner_.fail(state_at, rule + "only " + std::to_string(count));
  }

  void read_edge(StateId source, Label label, std::set<std::uint32_t> sets) {
    budget_.check();
    const char* at = scanner_.position();
    StateId target = state({take_destination(scanner_, state_limit_), at});
    read_sets(sets);
    Rational weight;
    if (scanner_.accept("<")) {
      weight = scanner_.take_rational();
      scanner_.expect(">", "after the weight");
      read_sets(sets);
    }
    // An edge that no letter satisfies keeps its number, and leads nowhere.
    if (label.empty()) target = result_.graph.add_state(nowhere_);
    result_.graph.add_edge(source, target, result_.graph.add_shift(weight));
    result_.marks.of_edges.push_back(header_.acceptance.marks_of(sets));
    result_.labels.push_back(std::move(label));
  }

  void add_start() {
    Automaton& graph = result_.graph;
    result_.first_silent_edge = graph.edge_count();
    graph.set_initial(starts_.size() == 1 ? starts_.front() : graph.add_state(unused_name("start")));
    for (std::size_t i = 0; starts_.size() > 1 && i < starts_.size(); ++i) {
      graph.add_edge(graph.initial(), starts_[i], Update());
      result_.marks.of_edges.push_back(0);
      result_.labels.emplace_back();
    }
  }

  std::string_view text_;
  std::string nowhere_ = unused_name("nowhere");
  Scanner& scanner_;
  const Budget& budget_;
  LabelReader labels_;
  Header header_;
  std::uint32_t state_limit_;
  OmegaAutomaton result_;
  std::vector<StateId> starts_;
  std::vector<Mention> first_mentions_;
  std::set<std::uint32_t> defined_;
};

/// A string, a name, or else one character.
void skip_token(Scanner& scanner) {
  if (scanner.peek() == '"') {
    scanner.take_quoted();
  } else if (scanner.accept("@") || !peek_identifier(scanner).empty()) {
    scanner.take_word(name_characters);
  } else {
    scanner.move_to(scanner.position() + 1);
  }
}

/// Moves past the automata that their writer gave up, whatever is in them. Returns the last `--ABORT--`, if any.
const char* skip_aborted(Scanner& scanner, const Budget& budget) {
  const char* last = nullptr;
  if (std::string_view(scanner.position()).find(abort_token) == std::string_view::npos) return last;
  for (Scanner ahead = scanner; !ahead.at_end() && !ahead.looks_at("--END--");) {
    budget.check();
    const char* at = ahead.position();
    if (ahead.accept(abort_token)) {
      scanner.warn(at, "the automaton that ends here was aborted, and is left out");
      scanner.move_to(ahead.position());
      last = at;
    } else {
      skip_token(ahead);
    }
  }
  return last;
}

/// Spot lets `#line 7 "file"` say where an automaton came from.
void skip_line_directives(Scanner& scanner) {
  while (scanner.accept("#line")) {
    scanner.take_natural("a line number");
    scanner.take_quoted();
  }
}

/// A file that starts with `HOA: V1` has been put into capitals as a whole. Its keywords get their spelling back.
void restore_case(Source& source, const Budget& budget) {
  Scanner scanner = scanner_with_block_comments(source);
  if (!scanner.accept("HOA:") || !scanner.looks_at("V1")) return;
  const auto version = scanner.position() - source.text().data();
  std::string text(source.text());
  text[static_cast<std::size_t>(version)] = 'v';
  while (!scanner.at_end()) {
    budget.check();
    const std::string_view word = peek_identifier(scanner);
    const auto restore = [&](std::string_view keyword) {
      if (equals_ignoring_case(word, keyword) && word.front() >= 'A' && word.front() <= 'Z')
        std::ranges::copy(keyword, text.begin() + (word.data() - source.text().data()));
    };
    std::ranges::for_each(item_names, restore);
    for (const std::string_view keyword : {"State", "Inf", "Fin", "t", "f"}) restore(keyword);
    skip_token(scanner);
  }
  source = Source(source.name(), std::move(text), budget);
  source.warn(source.text().data() + version,
              "case counts in HOA, but this file is in capitals, and is read as if it were not");
}

OmegaAutomaton read_stream(const Source& source, const std::vector<std::string_view>* known, const Budget& budget) {
  Scanner scanner = scanner_with_block_comments(source);
  if (const char* aborted = skip_aborted(scanner, budget); aborted != nullptr && scanner.at_end())
    scanner.fail(aborted, "the tool that wrote this automaton aborted it, and the file has no other");
  skip_line_directives(scanner);
  OmegaAutomaton automaton = AutomatonReader(source.text(), scanner, known, budget).read();
  skip_aborted(scanner, budget);
  skip_line_directives(scanner);
  if (scanner.looks_at("HOA:")) scanner.fail("this file has more than one automaton; give each its own file");
  if (!scanner.at_end()) scanner.fail_expecting("the end of the file after '--END--'");
  return automaton;
}

}  // namespace
}  // namespace ergon::hoa

namespace ergon {

OmegaAutomaton read_hoa(Source& source, const std::vector<std::string_view>* known, const Budget& budget) {
  source.use_plain_symbols();
  hoa::restore_case(source, budget);
  return hoa::read_stream(source, known, budget);
}

}  // namespace ergon
