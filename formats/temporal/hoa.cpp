#include "ergon/formats/temporal/hoa.hpp"

#include <map>
#include <set>

#include "ergon/formats/text/scanner.hpp"
#include "ergon/formats/text/spelling.hpp"

namespace ergon {
namespace {

constexpr CharacterSet name_characters = CharacterSet::word("-.");
constexpr std::size_t max_cubes = 20'000;

using Label = std::vector<Cube>;

class HoaReader {
 public:
  HoaReader(const Source& source, const std::vector<std::string_view>* known)
      : text_(source.text()),
        scanner_(source, {.line_ends = true, .hash_comments = false, .c_comments = true, .nested_comments = true}),
        known_(known) {}

  OmegaAutomaton read(const Budget& budget) {
    if (!scanner_.accept_keyword("HOA")) scanner_.fail_expecting("'HOA: v1'");
    scanner_.expect(":");
    if (!lower_case(scanner_.peek_word(name_characters)).starts_with("v1")) scanner_.fail_expecting("the version 'v1'");
    scanner_.take_word(name_characters);
    while (!scanner_.accept_keyword("--BODY--", name_characters)) read_header();
    if (!declared_sets_) scanner_.fail("the header has no 'Acceptance:'");
    if (starts_.empty()) scanner_.warn(text_.data(), "the header has no 'Start:', so there is no run");
    while (!scanner_.accept_keyword("--END--", name_characters)) {
      budget.check();
      read_state();
    }
    if (!scanner_.at_end()) scanner_.fail("this file has more than one automaton");
    add_start();
    return std::move(result_);
  }

 private:
  /// For a state that the file does not have.
  std::string unused_name(std::string name) const {
    while (text_.find('"' + name + '"') != std::string_view::npos) name += '_';
    return name;
  }

  StateId state() {
    const StateId id = result_.graph.add_state(std::to_string(scanner_.take_index("a state", states_)));
    if (scanner_.peek() == '&') scanner_.fail("this is an alternating automaton; remove the alternation first");
    return id;
  }

  void read_header() {
    const char* at = scanner_.position();
    const std::string name(scanner_.take_word(name_characters));
    if (name.empty() || !scanner_.accept(":"))
      scanner_.fail(at, "expected a header item such as 'States:', or '--BODY--'");
    const std::string key = lower_case(name);
    if (key == "states") {
      states_ = scanner_.take_index("the number of states");
    } else if (key == "start") {
      starts_.push_back(state());
    } else if (key == "ap") {
      read_propositions();
    } else if (key == "alias") {
      scanner_.expect("@");
      const std::string alias(scanner_.take_word(name_characters));
      aliases_[alias] = disjunction();
    } else if (key == "acceptance") {
      read_acceptance();
    } else {
      const bool is_optional = key == "acc-name" || key == "tool" || key == "name" || key == "properties" ||
                               name == key || name.find('-') != std::string::npos;
      if (!is_optional)
        scanner_.fail(at, "the header item " + quote(name) + " may change the meaning, and is not known");
      if (key == "acc-name") acceptance_name_ = scanner_.peek_word(name_characters);
      skip_values();
    }
  }

  void skip_values() {
    while (true) {
      const std::string_view word = scanner_.peek_word(name_characters);
      if (scanner_.peek() == '"') {
        scanner_.take_quoted();
      } else if (word.empty() || word.starts_with("--") || *word.end() == ':') {
        return;
      } else {
        scanner_.move_to(word.end());
      }
    }
  }

  void read_propositions() {
    result_.propositions.clear();
    for (std::uint32_t count = scanner_.take_index("the number of propositions", max_propositions + 1); count > 0;
         --count) {
      const char* at = scanner_.position();
      const std::string& name = result_.propositions.emplace_back(scanner_.take_quoted());
      if (known_ != nullptr && std::ranges::find(*known_, name) == known_->end()) {
        scanner_.fail(at, "the model has no proposition " + quote(name) + did_you_mean(name, *known_));
      }
    }
  }

  void read_acceptance() {
    declared_sets_ = scanner_.take_index("the number of acceptance sets");
    read_condition();
    result_.marks.sets = std::max(1U, static_cast<unsigned>(required_.size()));
  }

  /// `f` is a set that no edge is in.
  void read_condition() {
    const Scanner::Nesting nesting(scanner_);
    do {
      if (scanner_.accept("(")) {
        read_condition();
        scanner_.expect(")");
      } else if (scanner_.accept_keyword("f")) {
        require(UINT32_MAX, false);
      } else if (scanner_.accept_keyword("Inf")) {
        scanner_.expect("(");
        const bool complemented = scanner_.accept("!");
        require(scanner_.take_index("an acceptance set", *declared_sets_), complemented);
        scanner_.expect(")");
      } else if (!scanner_.accept_keyword("t")) {
        refuse_acceptance("a 'Fin' condition");
      }
    } while (scanner_.accept("&"));
    if (scanner_.peek() == '|') refuse_acceptance("a disjunction");
  }

  void require(std::uint32_t set, bool complemented) {
    required_.emplace(set, complemented);
    if (required_.size() >= Marks::max_sets) scanner_.fail("at most 63 acceptance sets are supported");
  }

  [[noreturn]] void refuse_acceptance(const std::string& what) const {
    scanner_.fail((acceptance_name_.empty() ? "acceptance with " + what : acceptance_name_ + " acceptance") +
                  " is not supported; only generalized Buchi is, as from 'autfilt --tgba'");
  }

  Label both(const Label& first, const Label& second) const {
    if (first.size() * second.size() > max_cubes * 10) refuse_size();
    std::set<Cube> cubes;
    for (const Cube a : first) {
      for (const Cube b : second) {
        const Cube cube{a.positive | b.positive, a.negative | b.negative};
        if ((cube.positive & cube.negative) == 0) cubes.insert(cube);
      }
    }
    if (cubes.size() > max_cubes) refuse_size();
    return {cubes.begin(), cubes.end()};
  }

  [[noreturn]] void refuse_size() const {
    scanner_.fail("this label has more than " + std::to_string(max_cubes) + " cases");
  }

  Label negation(const Label& label) const {
    Label result{Cube{}};
    for (const Cube cube : label) {
      Label violations;
      for (Letter bit = 1; bit != 0; bit <<= 1) {
        if (((cube.positive | cube.negative) & bit) != 0)
          violations.push_back({cube.negative & bit, cube.positive & bit});
      }
      result = both(result, violations);
    }
    return result;
  }

  Label disjunction() {
    Label result;
    do {
      Label term = literal();
      while (scanner_.accept("&")) term = both(term, literal());
      result.insert(result.end(), term.begin(), term.end());
      if (result.size() > max_cubes) refuse_size();
    } while (scanner_.accept("|"));
    return result;
  }

  Label literal() {
    const Scanner::Nesting nesting(scanner_);
    if (scanner_.accept("!")) return negation(literal());
    if (scanner_.accept_keyword("t")) return {Cube{}};
    if (scanner_.accept_keyword("f")) return {};
    if (scanner_.accept("(")) {
      Label label = disjunction();
      scanner_.expect(")");
      return label;
    }
    if (const char* at = scanner_.position(); scanner_.accept("@")) {
      const auto alias = aliases_.find(std::string(scanner_.take_word(name_characters)));
      if (alias == aliases_.end()) scanner_.fail(at, "this alias has not been defined");
      return alias->second;
    }
    return {{Letter{1} << scanner_.take_index("the number of a proposition",
                                              static_cast<std::uint32_t>(result_.propositions.size())),
             0}};
  }

  std::optional<Label> bracketed_label() {
    if (!scanner_.accept("[")) return std::nullopt;
    Label label = disjunction();
    scanner_.expect("]");
    return label;
  }

  void read_sets(std::set<std::uint32_t>& sets) {
    if (!scanner_.accept("{")) return;
    while (!scanner_.accept("}")) sets.insert(scanner_.take_index("an acceptance set or '}'", *declared_sets_));
  }

  void read_state() {
    if (!scanner_.accept_keyword("State")) scanner_.fail_expecting("'State:' or '--END--'");
    scanner_.expect(":");
    const std::optional<Label> state_label = bracketed_label();
    const char* at = scanner_.position();
    const StateId source = state();
    if (!defined_.insert(source).second) scanner_.fail(at, "this state is defined twice");
    if (scanner_.peek() == '"') {
      if (const std::string name = scanner_.take_quoted(); !name.empty()) result_.graph.add_label(source, name);
    }
    std::set<std::uint32_t> state_sets;
    read_sets(state_sets);
    result_.graph.set_accepting(source,
                                !state_sets.empty() && marks_of(state_sets) == Marks::all_of(result_.marks.sets));

    // An implicit label is the edge's number in binary.
    const Letter all = Marks::all_of(static_cast<unsigned>(result_.propositions.size()));
    Letter implicit = 0;
    while (scanner_.peek() == '[' || is_digit(scanner_.peek())) {
      std::optional<Label> label = bracketed_label();
      if (label && state_label) scanner_.fail("the state has a label, so its edges cannot");
      if (!label && !state_label) label = {{implicit, all & ~implicit++}};
      read_edge(source, label ? *std::move(label) : *state_label, state_sets);
    }
    if (implicit != 0 && implicit - 1 != all)
      scanner_.fail(at,
                    "edges without labels must be one for each letter, and this state has " + std::to_string(implicit));
  }

  std::uint64_t marks_of(const std::set<std::uint32_t>& sets) const {
    std::uint64_t marks = required_.empty() ? 1 : 0;
    std::uint64_t bit = 1;
    for (const auto& [set, complemented] : required_) {
      if (sets.contains(set) != complemented) marks |= bit;
      bit <<= 1;
    }
    return marks;
  }

  void read_edge(StateId source, Label label, std::set<std::uint32_t> sets) {
    StateId target = state();
    read_sets(sets);
    Rational weight;
    if (scanner_.accept("<")) {
      weight = scanner_.take_rational();
      scanner_.expect(">", "after the weight");
    }
    read_sets(sets);
    // An edge that no letter satisfies keeps its number, and leads nowhere.
    if (label.empty()) target = result_.graph.add_state(nowhere_);
    result_.graph.add_edge(source, target, result_.graph.add_shift(weight));
    result_.marks.of_edges.push_back(marks_of(sets));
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
  Scanner scanner_;
  const std::vector<std::string_view>* known_;
  OmegaAutomaton result_;
  std::uint32_t states_ = UINT32_MAX / 2;
  std::vector<StateId> starts_;
  std::set<StateId> defined_;
  std::map<std::string, Label> aliases_;
  std::string acceptance_name_;
  std::optional<std::uint32_t> declared_sets_;
  std::set<std::pair<std::uint32_t, bool>> required_;  ///< Each set, and whether it is its complement that counts.
};

}  // namespace

OmegaAutomaton read_hoa(Source& source, const std::vector<std::string_view>* known, const Budget& budget) {
  source.use_plain_symbols();
  return HoaReader(source, known).read(budget);
}

}  // namespace ergon
