#include <algorithm>

#include "ergon/formats/nets/thread_state.hpp"
#include "ergon/formats/text/spelling.hpp"

namespace ergon {
namespace {

constexpr CharacterSet name_characters = CharacterSet::visible_except(",;(){}\"");
constexpr std::size_t max_alternatives = 200'000;

using Alternatives = std::vector<Marking>;

/// Conditions on named places, in the spelling of the command line and of LoLA.
class ConditionReader {
 public:
  ConditionReader(const Source& source, NetFile& file)
      : scanner_(source, {.line_ends = true, .c_comments = true, .brace_comments = true}), file_(file) {}

  Alternatives targets() {
    keyword("FORMULA");
    if (keyword("EXPATH")) {
      if (!keyword("EVENTUALLY")) refuse_operator();
    } else if (!keyword("EF")) {
      keyword("REACHABLE");
    }
    Alternatives result = disjunction();
    scanner_.accept(";");
    if (!scanner_.at_end()) scanner_.fail_expecting("',', 'AND', 'OR' or the end");
    return result;
  }

  void initial() {
    file_.net.open.assign(file_.net.place_count, false);
    Marking tokens;
    std::vector<bool> given(file_.net.place_count);
    do {
      const char* at = scanner_.position();
      const Place place = take_place();
      if (given[place]) scanner_.fail(at, quote(file_.places[place]) + " is given twice");
      given[place] = true;
      file_.net.open[place] = scanner_.accept(">=");
      if (!file_.net.open[place]) scanner_.expect("=", "or '>=' and a number of tokens");
      tokens.push_back({place, count()});
    } while (scanner_.accept(","));
    if (!scanner_.at_end()) scanner_.fail_expecting("',' or the end");
    file_.net.initial = normalized(std::move(tokens));
  }

 private:
  bool keyword(std::string_view word) {
    return !file_.places.find(scanner_.peek_word(name_characters)) && scanner_.accept_keyword(word, name_characters);
  }

  Rational count() { return scanner_.take_natural("a number of tokens"); }

  [[noreturn]] void refuse_operator() const {
    scanner_.fail("only 'EF' of conditions 'place >= number', joined by AND and OR, is a coverability question");
  }

  void check_size(std::size_t size) const {
    if (size > max_alternatives)
      scanner_.fail("this target has more than " + std::to_string(max_alternatives) + " alternatives");
  }

  Alternatives disjunction() {
    Alternatives result = conjunction();
    while (keyword("OR") || scanner_.accept("||") || scanner_.accept("|")) {
      std::ranges::move(conjunction(), std::back_inserter(result));
      check_size(result.size());
    }
    return result;
  }

  Alternatives conjunction() {
    Alternatives result = atom();
    while (keyword("AND") || scanner_.accept(",") || scanner_.accept("&&") || scanner_.accept("&")) {
      const Alternatives next = atom();
      check_size(result.size() * next.size());
      if (next.size() == 1 && next.front().empty()) continue;
      Alternatives product;
      for (const Marking& left : result) {
        for (const Marking& right : next) product.push_back(join(left, right));
      }
      result = std::move(product);
    }
    return result;
  }

  Alternatives atom() {
    const Scanner::Nesting nesting(scanner_);
    if (scanner_.accept("(")) {
      Alternatives result = disjunction();
      scanner_.expect(")");
      return result;
    }
    if (keyword("TRUE")) return {Marking{}};
    if (keyword("FALSE")) return {};
    if (keyword("FIREABLE")) return fireable();
    for (const std::string_view word :
         {"NOT", "AG", "AF", "EG", "EF", "EX", "AX", "ALLPATH", "DEADLOCK", "INVARIANT"}) {
      if (const char* at = scanner_.position(); keyword(word)) {
        scanner_.move_to(at);
        refuse_operator();
      }
    }
    return comparison();
  }

  Alternatives fireable() {
    scanner_.expect("(");
    const auto found = std::ranges::find(file_.transitions, scanner_.peek_word(name_characters));
    if (found == file_.transitions.end()) scanner_.fail_expecting("the name of a transition");
    scanner_.take_word(name_characters);
    scanner_.expect(")");
    return {file_.net.transitions[static_cast<std::size_t>(found - file_.transitions.begin())].take};
  }

  /// `p + q >= 2` has an alternative for each way to spread the tokens.
  Alternatives comparison() {
    const char* at = scanner_.position();
    std::vector<Place> places;
    do {
      places.push_back(take_place());
    } while (scanner_.accept("+"));
    const bool strict = !scanner_.looks_at(">=");
    if (!scanner_.accept(">=") && !scanner_.accept(">")) {
      if (std::string_view("=<!").find(scanner_.peek()) == std::string_view::npos)
        scanner_.fail_expecting("'>=' and a number of tokens");
      scanner_.fail(at, not_monotone("a target with '=' or an upper bound") + "; write '>='");
    }
    const Rational total = count() + (strict ? 1 : 0);
    std::ranges::sort(places);
    if (std::ranges::adjacent_find(places) != places.end()) scanner_.fail(at, "this sum has a place twice");

    std::vector<std::pair<Marking, Rational>> partial{{{}, total}};
    for (const Place place : places) {
      for (const auto& [marking, lacking] : std::exchange(partial, {})) {
        for (Rational here = place == places.back() ? lacking : 0; here <= lacking; here += 1) {
          partial.emplace_back(add(marking, {{place, here}}), lacking - here);
          check_size(partial.size());
        }
      }
    }
    Alternatives result;
    for (auto& entry : partial) result.push_back(std::move(entry.first));
    return result;
  }

  std::optional<Place> find(std::string_view name, const char* at) const {
    if (const auto place = file_.places.find(name)) return place;
    const std::size_t aliases = file_.aliases.count(name);
    if (aliases > 1) scanner_.fail(at, "several places have the name " + quote(name) + "; use the id");
    return aliases == 1 ? std::optional(file_.aliases.find(name)->second) : std::nullopt;
  }

  /// Names may hold `<`, `>` or `+` themselves, so the longest prefix that is a place counts.
  Place take_place() {
    constexpr std::string_view operators = "<>=!+";
    const char* at = scanner_.position();
    const bool quoted = scanner_.peek() == '"';
    const std::string word = quoted ? scanner_.take_quoted() : std::string(scanner_.peek_word(name_characters));
    std::string_view name = word;
    while (!name.empty()) {
      if (const auto place = find(name, at)) {
        if (!quoted) scanner_.move_to(at + name.size());
        return *place;
      }
      const std::size_t cut = name.find_last_of(operators);
      if (quoted || cut == std::string_view::npos) {
        scanner_.fail(at, "the net has no place " + quote(name) + did_you_mean(name, all_names(file_.places)));
      }
      name = name.substr(0, cut);
    }
    scanner_.fail_expecting("a place");
  }

  Scanner scanner_;
  NetFile& file_;
};

}  // namespace

std::vector<Marking> read_targets(Source& source, NetFile& file) {
  source.use_plain_symbols(Signs::relations);
  Scanner scanner(source, {.line_ends = true});
  const bool thread_states = is_digit(scanner.peek()) && source.text().find('>') == std::string_view::npos;
  if (!file.shared_states || !(thread_states || scanner.at_end())) return ConditionReader(source, file).targets();
  Scanner lines(source, {});
  std::vector<Marking> targets;
  while (!lines.at_end() || targets.empty()) {
    if (lines.accept("\n")) continue;
    targets.push_back(read_thread_target(lines, source, file));
    if (!lines.at_line_end()) lines.fail_expecting("',' or the end of the line");
  }
  return targets;
}

void read_initial(Source& source, NetFile& file) {
  source.use_plain_symbols(Signs::relations);
  if (!file.shared_states) return ConditionReader(source, file).initial();
  Scanner scanner(source, {.line_ends = true});
  ThreadState state = read_thread_state(scanner, source, file);
  if (!scanner.at_end()) scanner.fail_expecting("',' or the end");
  file.net.initial = std::move(state.tokens);
  file.net.open.assign(file.net.place_count, false);
  for (const Place place : state.unbounded) file.net.open[place] = true;
}

}  // namespace ergon
