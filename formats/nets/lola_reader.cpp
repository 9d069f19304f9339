#include <cstring>

#include "core/text/spelling.hpp"
#include "formats/nets/lola_comments.hpp"
#include "formats/nets/net_file.hpp"
#include "formats/text/scanner.hpp"

namespace ergon {
namespace {

constexpr CharacterSet lola_name = CharacterSet::visible_except(",;:(){}");

class LolaReader {
 public:
  explicit LolaReader(const Source& source)
      : scanner_(source, {.line_ends = true, .hash_comments = false, .c_comments = true, .brace_comments = true}) {}

  NetFile read(const Budget& budget) {
    expect("PLACE");
    while (!starts_marking()) read_places();
    scanner_.accept(",");  // LoLA's grammar allows this one.
    file_.net.initial = read_tokens();
    while (!scanner_.at_end()) {
      budget.check();
      expect("TRANSITION");
      const char* at = scanner_.position();
      const std::string_view transition = name("the transition's name");
      if (transitions_.add(transition) < file_.transitions.size())
        scanner_.fail(at, "the transition " + quote(transition) + " is declared twice");
      file_.transitions.emplace_back(transition);
      // Fairness says nothing about finite runs.
      if (keyword("STRONG") || keyword("WEAK")) expect("FAIR");
      expect("CONSUME");
      Marking take = read_tokens();
      expect("PRODUCE");
      file_.net.transitions.push_back({std::move(take), read_tokens(), {}});
    }
    return std::move(file_);
  }

 private:
  bool keyword(std::string_view word) { return scanner_.accept_keyword(word, lola_name); }

  void expect(std::string_view word) {
    if (keyword(word)) return;
    const std::string found = lower_case(scanner_.peek_word(lola_name));
    if (found == "formula" || found == "analyse")
      scanner_.fail("a task inside the net is not read; remove it, and give the formula with --target");
    const bool is_high_level = found == "sort" || found == "function" || found == "var" || found == "guard";
    scanner_.fail_expecting(quote(word),
                            is_high_level ? "; only low-level LoLA nets are read, so unfold this one first" : "");
  }

  /// LoLA's keywords are in capitals, so a list of places may begin with one that is called `marking`.
  bool starts_marking() {
    const char* start = scanner_.position();
    const bool in_capitals = scanner_.looks_at("MARKING");
    if (!keyword("MARKING")) return false;
    const bool ends_name = scanner_.peek() == ',' || scanner_.peek() == ';';
    if (in_capitals || !ends_name || std::strstr(start, "MARKING") == nullptr) return true;
    scanner_.move_to(start);
    return false;
  }

  std::string_view name(const std::string& what) {
    const char* start = scanner_.position();
    const char* end = start;
    while (lola_name.contains(*end) && (*end != '/' || end[1] != '*')) ++end;
    if (end == start) scanner_.fail_expecting(what);
    scanner_.move_to(end);
    return {start, end};
  }

  /// `SAFE` is the author's promise of a bound and no capacity, so it does not change the behaviour.
  void read_places() {
    const char* start = scanner_.position();
    if (keyword("SAFE")) {
      if (is_digit(scanner_.peek())) scanner_.take_natural("a bound");
      if (!scanner_.accept(":")) scanner_.move_to(start);
    }
    do {
      const char* at = scanner_.position();
      const std::string_view place = name("a place or 'MARKING'");
      if (file_.places.find(place)) scanner_.fail(at, quote(place) + " is declared twice");
      file_.add_place(place);
    } while (scanner_.accept(","));
    scanner_.expect(";", "or ',' after a place");
  }

  Marking read_tokens() {
    Marking tokens;
    do {
      if (scanner_.peek() == ';') break;
      const char* at = scanner_.position();
      const std::string_view word = name("a place");
      const auto place = file_.places.find(word);
      if (!place) scanner_.fail(at, "unknown place " + quote(word) + did_you_mean(word, all_names(file_.places)));
      tokens.push_back({*place, scanner_.accept(":") ? scanner_.take_natural("a number of tokens") : 1});
    } while (scanner_.accept(","));
    scanner_.expect(";", "or ','");
    return normalized(std::move(tokens));
  }

  Scanner scanner_;
  NetFile file_;
  NameTable transitions_;
};

}  // namespace

NetFile read_lola(Source& source, const Budget& budget) {
  refuse_unclear_comments(source, false);
  return LolaReader(source).read(budget);
}

}  // namespace ergon
