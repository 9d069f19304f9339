#include <algorithm>

#include "core/text/spelling.hpp"
#include "formats/nets/net_file.hpp"
#include "formats/text/scanner.hpp"

namespace ergon {
namespace {

constexpr CharacterSet spec_name = CharacterSet::word(".$");

class SpecReader {
 public:
  SpecReader(Source& source, const Budget& budget)
      : source_(source), scanner_(source, {.line_ends = true}), budget_(budget) {}

  NetFile read() {
    expect_section("vars");
    while (!at_section()) declare();
    expect_section("rules");
    while (!at_section()) read_rule();
    expect_section("init");
    read_init();
    if (scanner_.accept_keyword("target")) read_targets();
    if (scanner_.accept_keyword("invariants")) read_invariants();
    if (!scanner_.at_end())
      scanner_.fail_expecting("the end of the file", "; the sections are vars, rules, init, target, invariants");
    return std::move(file_);
  }

 private:
  /// `low <= place <= high`.
  struct Constraint {
    const char* at;
    Place place;
    Rational low;
    std::optional<Rational> high;
  };
  /// `place' = sum + constant`.
  struct Assignment {
    Place place;
    Marking sum;
    Rational constant;
  };

  /// A word in another case is a keyword only if it is no variable.
  bool at_keyword(std::string_view keyword) const {
    const std::string_view word = scanner_.peek_word(spec_name);
    return equals_ignoring_case(word, keyword) && (word == keyword || !file_.places.find(word));
  }

  bool at_section() const {
    return scanner_.at_end() || at_keyword("rules") ||
           (declared_ && (at_keyword("init") || at_keyword("target") || at_keyword("invariants")));
  }

  void expect_section(std::string_view name) {
    if (!scanner_.accept_keyword(name, spec_name)) scanner_.fail_expecting("the section " + quote(name));
    declared_ = name != "vars";
  }

  void declare() {
    const char* at = scanner_.position();
    if (scanner_.peek_word(spec_name).empty() || is_digit(scanner_.peek()))
      scanner_.fail_expecting("a variable or 'rules'");
    const std::string_view name = scanner_.take_word(spec_name);
    if (file_.places.find(name)) scanner_.fail(at, quote(name) + " is declared twice");
    file_.add_place(name, true);
    scanner_.accept(",");
  }

  Place take_variable() {
    const std::string_view name = scanner_.peek_word(spec_name);
    if (name.empty() || is_digit(name.front())) scanner_.fail_expecting("a variable");
    const auto place = file_.places.find(name);
    if (!place)
      scanner_.fail("unknown variable " + quote(name) + ": it is not under 'vars'" +
                    did_you_mean(name, all_names(file_.places)));
    scanner_.move_to(name.end());
    return *place;
  }

  Constraint read_constraint() {
    Constraint constraint{scanner_.position(), 0, 0, std::nullopt};
    constraint.place = take_variable();
    const auto number = [&] { return scanner_.take_natural("a number of tokens"); };
    if (scanner_.accept(">=")) {
      constraint.low = number();
    } else if (scanner_.accept(">")) {
      constraint.low = number() + 1;
    } else if (scanner_.accept("<=")) {
      constraint.high = number();
    } else if (scanner_.accept("<")) {
      constraint.high = number() - 1;
    } else if (scanner_.accept("==") || scanner_.accept("=")) {
      constraint.high = constraint.low = number();
    } else if (scanner_.accept_keyword("in")) {
      scanner_.expect("[");
      constraint.low = number();
      scanner_.expect(",");
      constraint.high = number();
      scanner_.expect("]");
    } else {
      scanner_.fail_expecting("'>=' and a number");
    }
    return constraint;
  }

  static void raise(Marking& marking, Place place, const Rational& least) {
    const auto at = std::ranges::lower_bound(marking, place, {}, &Tokens::place);
    if (at != marking.end() && at->place == place) {
      at->count = std::max(at->count, least);
    } else if (least > 0) {
      marking.insert(at, {place, least});
    }
  }

  void read_rule() {
    budget_.check();
    Marking guard;
    if (at_keyword("true")) {
      scanner_.take_word();
    } else if (!scanner_.looks_at("->")) {
      do {
        const Constraint constraint = read_constraint();
        if (constraint.high)
          scanner_.fail(constraint.at,
                        not_monotone(constraint.high == 0 ? "a zero test" : "a guard with an upper bound"));
        raise(guard, constraint.place, constraint.low);
      } while (scanner_.accept(","));
    }
    scanner_.expect("->", "or ',' after a guard");
    assignments_.clear();
    if (scanner_.peek() != ';') {
      do {
        read_assignment();
      } while (scanner_.accept(","));
    }
    scanner_.expect(";", "or ',' after an update");
    file_.net.transitions.push_back(transition(std::move(guard)));
  }

  void read_assignment() {
    const char* at = scanner_.position();
    Assignment assignment{take_variable(), {}, 0};
    if (std::erase_if(assignments_, [&](const Assignment& earlier) { return earlier.place == assignment.place; }) > 0) {
      source_.warn(at,
                   "this rule updates " + quote(file_.places[assignment.place]) + " twice; the later update counts");
    }
    scanner_.expect("'", "after the variable, as in x' = x + 1");
    scanner_.expect("=");
    for (int sign = scanner_.accept("-") ? -1 : 1; sign != 0;
         sign = scanner_.accept("+") ? 1 : (scanner_.accept("-") ? -1 : 0)) {
      const bool numeric = is_digit(scanner_.peek());
      const Rational factor = sign * (numeric ? scanner_.take_natural("a number") : 1);
      if (numeric && !scanner_.accept("*")) {
        assignment.constant += factor;
      } else {
        assignment.sum.push_back({take_variable(), factor});
      }
    }
    assignment.sum = normalized(std::move(assignment.sum));
    if (std::ranges::any_of(assignment.sum, [](const Tokens& term) { return term.count < 0; })) {
      scanner_.fail(at, not_monotone("an update that subtracts a variable"));
    }
    assignments_.push_back(std::move(assignment));
  }

  /// x' = Ax + b under the guard g is: take g, transfer the rest by A, and give Ag + b.
  Transition transition(Marking guard) const {
    std::map<Place, Marking> images;
    for (const auto& [place, sum, constant] : assignments_) {
      if (sum.size() == 1) raise(guard, sum.front().place, ceil(-constant / sum.front().count));
      if (sum.size() == 1 && sum.front() == Tokens{place, 1}) continue;
      const Marking change = add(sum, {{place, -1}});
      for (const auto& [source, factor] : change)
        images.try_emplace(source, Marking{{source, 1}}).first->second.push_back({place, factor});
    }
    Marking give = guard;
    for (const auto& [place, sum, constant] : assignments_)
      give.push_back({place, dot(sum, guard) + constant - count_at(guard, place)});
    Transition result{std::move(guard), normalized(std::move(give)), {}};
    for (auto& [place, image] : images) result.transfers.push_back({place, {normalized(std::move(image))}});
    return result;
  }

  /// More tokens never hurt, so of a range only the upper end matters.
  void read_init() {
    std::vector<bool> given(file_.net.place_count);
    while (!at_section()) {
      const auto [at, place, low, high] = read_constraint();
      if (given[place]) scanner_.fail(at, "'init' constrains " + quote(file_.places[place]) + " twice");
      if (high && *high < low) scanner_.fail(at, "no number of tokens satisfies this");
      given[place] = true;
      file_.net.open[place] = !high;
      file_.net.initial.push_back({place, high.value_or(low)});
      scanner_.accept(",");
    }
    file_.net.initial = normalized(std::move(file_.net.initial));
  }

  /// A missing comma starts the next alternative.
  void read_targets() {
    while (!at_section()) {
      file_.has_target = true;
      Marking& target = file_.net.targets.emplace_back();
      do {
        const Constraint constraint = read_constraint();
        if (constraint.high && !file_.target_fault) {
          file_.target_fault =
              InputError(source_.origin(constraint.at), not_monotone("a target with '=' or an upper bound"));
        }
        raise(target, constraint.place, constraint.low);
      } while (scanner_.accept(","));
    }
  }

  void read_invariants() {
    while (!at_section()) {
      Marking weights;
      do {
        const Constraint constraint = read_constraint();
        weights.push_back({constraint.place, constraint.low});
      } while (scanner_.accept(","));
      file_.net.claimed_invariants.push_back(normalized(std::move(weights)));
    }
  }

  Source& source_;
  Scanner scanner_;
  const Budget& budget_;
  NetFile file_;
  bool declared_ = false;
  std::vector<Assignment> assignments_;
};

}  // namespace

NetFile read_spec(Source& source, const Budget& budget) {
  source.use_plain_symbols();
  return SpecReader(source, budget).read();
}

}  // namespace ergon
