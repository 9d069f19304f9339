#include "formats/ea/statements.hpp"

#include <algorithm>

#include "core/text/spelling.hpp"

namespace ergon {
namespace {

/// Names are looked up this many edges late, when their slots in the table have arrived in the cache.
constexpr std::size_t batch = 32;
constexpr std::size_t most_checked_states = 8;

Source& with_plain_symbols(Source& source) {
  source.use_plain_symbols(Signs::arrows, Signs::all);
  return source;
}

}  // namespace

StatementReader::StatementReader(Source& source, std::string_view variables_keyword)
    : source_(with_plain_symbols(source)), variables_keyword_(variables_keyword), scanner_(source, {}) {}

Automaton StatementReader::read(const Budget& budget) {
  const auto lines = static_cast<std::size_t>(std::ranges::count(source_.text(), '\n'));
  model_.reserve_edges(lines);
  while (!scanner_.at_end()) {
    budget.check();
    if (!scanner_.at_line_end()) read_statement();
    if (!scanner_.accept("\n") && !scanner_.at_end()) {
      scanner_.refuse_decimal_comma();
      scanner_.fail_expecting("the end of the line");
    }
  }
  add_pending_edges();
  if (initial_at_ == nullptr) {
    const std::string name = model_.state_count() == 0 ? "NAME" : spell_name(model_.name(0));
    source_.fail(source_.text().data(),
                 "the model has no initial state; add a line such as 'state " + name + " initial'");
  }
  check_marked_states();
  return std::move(model_);
}

void StatementReader::read_statement() {
  const char* start = scanner_.position();
  const std::string_view first = take_name("a statement");
  if (scanner_.accept("->")) return read_edge(first);
  if (equals_ignoring_case(first, "state")) return read_state();
  if (equals_ignoring_case(first, variables_keyword_)) return read_variables(start);
  const std::string near = first.size() > 3 ? did_you_mean(first, {"state", variables_keyword_}) : "";
  if (!near.empty()) scanner_.fail(start, "unknown statement " + quote(first) + near);
  scanner_.fail_expecting("'->' after " + quote(first), "; a line is 'FROM -> TO : ...', 'state NAME ...' or '" +
                                                            std::string(variables_keyword_) + " NAME ...'");
}

void StatementReader::read_variables(const char* start) {
  const std::string line = "the " + quote(variables_keyword_) + " line";
  if (has_variables_line_) scanner_.fail(start, line + " may stand only once; name all variables on it");
  if (!pending_.empty() || model_.edge_count() > 0) scanner_.fail(start, line + " must come before the first edge");
  has_variables_line_ = true;
  std::vector<std::string> variables;
  std::vector<std::optional<Rational>> values;
  do {
    const char* at = scanner_.position();
    if (scanner_.peek_word().empty() || is_digit(scanner_.peek())) {
      scanner_.fail_expecting("a variable's name",
                              "; write '" + std::string(variables_keyword_) + " x=12' to give a value");
    }
    const std::string name(scanner_.take_word());
    if (std::ranges::find(variables, name) != variables.end()) scanner_.fail(at, quote(name) + " is named twice");
    for (const std::string_view reserved : {"if", "inf", "infinity", "and", "root"}) {
      if (equals_ignoring_case(name, reserved)) scanner_.fail(at, quote(name) + " is a keyword; choose another name");
    }
    if (plain_symbols(name, Signs::all, Signs::all) != name)
      scanner_.fail(at, quote(name) + " has a sign that means something in a function; choose another name");
    if (variables.size() >= max_variables)
      scanner_.fail(at, "a model may have at most " + count_of(max_variables, "variable"));
    variables.push_back(name);
    values.push_back(read_initial_value());
    if (values.back().has_value() != values.front().has_value()) {
      scanner_.fail(at, "give an initial value to every variable or to none");
    }
    scanner_.refuse_decimal_comma();
    scanner_.accept(",");
  } while (!scanner_.at_line_end());
  model_.set_variables(std::move(variables));
  if (!values.front()) return;
  Energy energy;
  for (const std::optional<Rational>& value : values) energy.push_back(value.value());
  model_.set_initial_energy(std::move(energy));
}

void StatementReader::read_state() {
  add_pending_edges();
  const StateId state = model_.add_state(take_name("the state's name"));
  while (!scanner_.at_line_end()) {
    if (!scanner_.accept(",")) read_attribute(state);
  }
}

void StatementReader::read_attribute(StateId state) {
  const char* at = scanner_.position();
  const auto mark = [&] {
    if (marked_.size() < most_checked_states) marked_.emplace_back(state, at);
  };
  if (scanner_.accept_keyword("accepting")) {
    model_.set_accepting(state);
    mark();
  } else if (const bool is_chance = scanner_.accept_keyword("chance");
             is_chance || scanner_.accept_keyword("adversary")) {
    is_chance ? model_.set_chance(state) : model_.set_adversary(state);
    if (model_.chance()[state] && model_.adversary()[state])
      scanner_.fail(at, "a state is either the adversary's or chance's");
  } else if (scanner_.accept_keyword("initial")) {
    if (initial_at_ != nullptr && model_.initial() != state) {
      scanner_.fail(at, quote(model_.name(model_.initial())) + " is initial already; exactly one state may be");
    }
    model_.set_initial(state);
    initial_at_ = at;
    mark();
  } else if (scanner_.accept_keyword("labels")) {
    scanner_.expect("=", "after 'labels'");
    do {
      model_.add_label(state, take_name("a label"));
    } while (scanner_.accept(","));
  } else {
    const std::string_view word = scanner_.peek_word();
    const std::string known = "initial, accepting, adversary, chance or labels=a,b";
    if (word.empty()) scanner_.fail_expecting(known);
    const std::string near = did_you_mean(word, {"initial", "accepting", "adversary", "chance", "labels"});
    scanner_.fail("unknown attribute " + quote(word) + (near.empty() ? "; a state may be " + known : near));
  }
}

void StatementReader::read_edge(std::string_view source) {
  const NameTable& names = model_.state_names();
  pending_.push_back({names.prepare(source), names.prepare(take_name("the edge's target after '->'"))});
  updates_.assign(model_.dimension(), Update());
  if (!scanner_.at_line_end()) {
    scanner_.expect(":", "and the edge's effect, or the end of the line");
    read_updates(updates_);
  }
  for (const Update update : updates_) pending_updates_.push_back(update);
  if (pending_.size() >= batch) add_pending_edges();
}

void StatementReader::add_pending_edges() {
  std::span<const Update> updates = pending_updates_;
  for (const PendingEdge& edge : pending_) {
    const StateId source = model_.add_state(edge.source);
    model_.add_edge(source, model_.add_state(edge.target), updates.first(model_.dimension()));
    updates = updates.subspan(model_.dimension());
  }
  pending_.clear();
  pending_updates_.clear();
  if (!unquoted_.empty()) unquoted_.clear();
}

std::string_view StatementReader::take_name(std::string_view what) {
  const char* at = scanner_.position();
  const std::string_view name =
      scanner_.peek() == '"' ? unquoted_.emplace_back(scanner_.take_quoted()) : scanner_.take_word(name_characters);
  if (name.empty()) {
    scanner_.move_to(at);
    scanner_.fail_expecting(std::string(what));
  }
  return name;
}

std::size_t StatementReader::take_variable() {
  const std::vector<std::string>& variables = model_.variables();
  const std::string_view name = scanner_.peek_word();
  if (name.empty()) scanner_.fail_expecting("a variable");
  const auto found = std::ranges::find_if(variables, [&](const std::string& variable) {
    return variable == name || (variables.size() == 1 && equals_ignoring_case(variable, name));
  });
  if (found == variables.end()) {
    const std::string near = name.size() > 1 ? did_you_mean(name, {variables.begin(), variables.end()}) : "";
    scanner_.fail("unknown variable " + quote(name) +
                  (near.empty() ? "; declare it on the " + quote(variables_keyword_) + " line" : near));
  }
  scanner_.take_word();
  return static_cast<std::size_t>(found - variables.begin());
}

/// States are declared by use, so a misspelt name is a new state. It shows as an initial or accepting state that no
/// edge touches.
void StatementReader::check_marked_states() {
  StateSet touched(model_.state_count());
  for (const auto [source, target] : model_.edges()) touched[source] = touched[target] = true;
  for (const auto& [state, at] : marked_) {
    if (touched[state] || model_.edge_count() == 0) continue;
    touched[state] = true;
    source_.warn(at, "no edge touches the state " + quote(model_.name(state)) +
                         did_you_mean(model_.name(state), all_names(model_.state_names())));
  }
}

std::string spell_name(std::string_view name) {
  const auto plain = [](char c) { return name_characters.contains(c); };
  if (!name.empty() && std::ranges::all_of(name, plain) && name.find("->") == std::string_view::npos &&
      plain_symbols(std::string(name), Signs::arrows, Signs::arrows) == name) {
    return std::string(name);
  }
  std::string text = "\"";
  for (const char c : name) {
    if (c == '"' || c == '\\') text += '\\';
    text += c == '\n' || c == '\r' ? ' ' : c;
  }
  return text + '"';
}

}  // namespace ergon
