#include <algorithm>
#include <cstring>

#include "core/text/spelling.hpp"
#include "formats/ea/ea.hpp"
#include "formats/ea/function_reader.hpp"
#include "formats/ea/statements.hpp"

namespace ergon {
namespace {

class EaReader : public StatementReader {
 public:
  explicit EaReader(Source& source) : StatementReader(source, "energy") {}

 private:
  std::optional<Rational> read_initial_value() override {
    if (!scanner().accept("=")) return std::nullopt;
    const char* at = scanner().position();
    Rational value = scanner().take_rational();
    if (value < 0) scanner().fail(at, "an initial energy cannot be negative");
    return value;
  }

  void read_updates(std::vector<Update>& updates) override {
    if (updates.size() == 1 && accept_small_shift(updates.front())) return;
    // Large models repeat a few effects many times, so each text is parsed and stored once.
    const char* start = scanner().position();
    const std::string_view text(start, std::strcspn(start, "#\n"));
    const std::size_t first = effects_.add(text) * updates.size();
    if (first < effect_updates_.size()) {
      std::copy_n(&effect_updates_[first], updates.size(), updates.begin());
      scanner().move_to(text.end());
      return;
    }
    parse_effect(text, updates);
    effect_updates_.insert(effect_updates_.end(), updates.begin(), updates.end());
  }

  /// The common case without any allocation: `-12` or `x - 12` and nothing more.
  bool accept_small_shift(Update& update) {
    constexpr int most_digits = 18;
    const char* at = scanner().position();
    const auto skip_spaces = [&] {
      while (*at == ' ') ++at;
    };
    if (const std::string& variable = model().variables().front(); scanner().looks_at(variable)) {
      at += variable.size();
      skip_spaces();
      if (*at != '+' && *at != '-') return false;
    }
    const std::int64_t sign = *at == '-' ? -1 : 1;
    if (*at == '+' || *at == '-') ++at;
    skip_spaces();
    const char* digits = at;
    std::int64_t amount = 0;
    for (; is_digit(*at) && at - digits < most_digits; ++at) amount = amount * 10 + (*at - '0');
    if (at == digits) return false;
    skip_spaces();
    if (*at != '\n' && *at != '#' && *at != '\0') return false;
    update = Update::shift(sign * amount);
    scanner().move_to(at);
    return true;
  }

  void parse_effect(std::string_view text, std::vector<Update>& updates) {
    if (scanner().at_line_end()) scanner().fail_expecting("the edge's effect after ':', such as '-12' or '2x + 1'");
    if (text.find(":=") != std::string_view::npos) return read_assignments(updates);
    const bool has_comma = text.find(',') != std::string_view::npos;
    if (scanner().peek() == '(' && (updates.size() > 1 || (has_comma && is_constant(text)))) return read_tuple(updates);
    if (updates.size() > 1) {
      const std::vector<std::string>& variables = model().variables();
      scanner().fail("with several variables, write a constant for each as in '(-1, +1)', or functions as in '" +
                     variables[0] + " := " + variables[0] + " - 1 ; " + variables[1] + " := 2" + variables[1] + "'");
    }
    updates.front() = is_constant(text) ? model().add_shift(read_constant(scanner(), model().variables()))
                                        : function(0, Constants::ambiguous);
  }

  /// Whether the text has no name in it. An `e` in a number is an exponent.
  bool is_constant(std::string_view text) {
    const std::string_view signs = has_variable_e(model().variables()) ? "" : "+-";
    for (std::size_t i = 0; i < text.size(); ++i) {
      const bool exponent = (text[i] == 'e' || text[i] == 'E') && i > 0 && is_digit(text[i - 1]) &&
                            i + 1 < text.size() && (is_digit(text[i + 1]) || signs.find(text[i + 1]) != signs.npos);
      if (word_characters.contains(text[i]) && !is_digit(text[i]) && !exponent) return false;
    }
    return true;
  }

  void read_tuple(std::vector<Update>& updates) {
    const char* start = scanner().position();
    scanner().expect("(");
    std::size_t count = 0;
    do {
      const Rational amount = read_constant(scanner(), model().variables());
      if (count < updates.size()) updates[count] = model().add_shift(amount);
      ++count;
    } while (scanner().accept(","));
    scanner().expect(")", "or ','");
    if (count != updates.size()) {
      scanner().fail(start, "this edge has " + count_of(count, "constant") + ", but the model has " +
                                count_of(updates.size(), "variable") + "; name them first, as in 'energy x y'" +
                                (count > updates.size() ? ", and write a decimal with a point, not a comma" : ""));
    }
  }

  void read_assignments(std::vector<Update>& updates) {
    std::vector<bool> assigned(updates.size());
    do {
      const char* at = scanner().position();
      const std::size_t variable = take_variable();
      if (assigned[variable])
        scanner().fail(at, "this edge changes " + quote(model().variables()[variable]) + " twice");
      assigned[variable] = true;
      scanner().expect(":=", "after the variable");
      updates[variable] = function(variable, Constants::set_the_energy);
    } while (scanner().accept(";") && !scanner().at_line_end());
  }

  Update function(std::size_t variable, Constants constants) {
    return model().add_function(read_function(scanner(), model().variables(), variable, constants));
  }

  NameTable effects_;
  std::vector<Update> effect_updates_;
};

}  // namespace

Automaton read_ea(Source& source, const Budget& budget) { return EaReader(source).read(budget); }

Automaton read_ea(const std::string& text) {
  Source source("<text>", text);
  return read_ea(source);
}

}  // namespace ergon
