#include "formats/ea/expression.hpp"

#include <algorithm>

#include "core/text/spelling.hpp"
#include "formats/ea/function_reader.hpp"

namespace ergon {
namespace {

class Evaluator {
 public:
  using Value = std::variant<Function, RealThreshold>;

  Evaluator(const Source& source, const Budget& budget) : scanner_(source, {.line_ends = true}), budget_(budget) {}

  Value whole() {
    Value result = value();
    scanner_.refuse_decimal_comma();
    if (!scanner_.at_end()) scanner_.fail_expecting("the end of the expression");
    return result;
  }

 private:
  Value value() {
    const Scanner::Nesting nesting(scanner_);
    budget_.check();
    if (scanner_.accept_keyword("never")) return RealThreshold::never();
    if (scanner_.peek() == '>') {
      const bool strict = !scanner_.accept(">=") && scanner_.accept(">");
      return std::max(RealThreshold::always(), RealThreshold(read_real(scanner_, variables_), strict));
    }
    const std::string name = lower_case(scanner_.peek_word());
    const std::vector<std::string_view> operations{"max", "compose", "then", "star", "omega", "preimage"};
    if (std::ranges::find(operations, name) != operations.end()) {
      const char* start = scanner_.position();
      scanner_.take_word();
      scanner_.expect("(", "after " + quote(name));
      Value result = call(name);
      scanner_.expect(")", "after the arguments of " + quote(name));
      if (name != "max" || scanner_.at_end() || scanner_.peek() == ',' || scanner_.peek() == ')') return result;
      scanner_.move_to(start);  // It was only the beginning of a piece, as in `max(x, 5) + 1`.
      return read_function(scanner_, variables_, 0, Constants::set_the_energy);
    }
    if (name.size() > 1 && !is_digit(name.front()) && name != "inf" && name != "infinity" && name != "min" &&
        name != "below") {
      scanner_.fail("unknown operation " + quote(name) + did_you_mean(name, operations));
    }
    return read_function(scanner_, variables_, 0, Constants::set_the_energy);
  }

  Value call(const std::string& name) {
    if (name == "star" || name == "omega") return iterate(name);
    if (name == "max") return maximum();
    Function result = take<Function>();
    scanner_.expect(",", "and another argument");
    if (name == "preimage") return result.polynomial().preimage(take<RealThreshold>());
    do {
      const Function next = take<Function>();
      result = name == "compose" ? compose(result, next) : compose(next, result);
    } while (scanner_.accept(","));
    return result;
  }

  /// Of functions pointwise; of thresholds, their union.
  Value maximum() {
    Value result = value();
    while (scanner_.accept(",")) {
      if (auto* f = std::get_if<Function>(&result)) {
        *f = max(*f, take<Function>());
      } else {
        result = RealThreshold(std::min(std::get<RealThreshold>(result), take<RealThreshold>()));
      }
    }
    return result;
  }

  template <class Kind>
  Kind take() {
    const char* at = scanner_.position();
    Value result = value();
    if (auto* wanted = std::get_if<Kind>(&result)) return std::move(*wanted);
    scanner_.fail(at, std::is_same_v<Kind, Function> ? "expected a function, found a threshold"
                                                     : "expected a threshold such as '>=2', found a function");
  }

  Value iterate(const std::string& name) {
    const char* at = scanner_.position();
    const Function f = take<Function>();
    try {
      return name == "star" ? Value(star(f)) : Value(omega(f));
    } catch (const InvalidFunction& fault) {
      scanner_.fail(at, fault.what());
    }
  }

  Scanner scanner_;
  const Budget& budget_;
  const std::vector<std::string> variables_{"x"};
};

}  // namespace

std::variant<Function, RealThreshold> evaluate_expression(Source& source, const Budget& budget) {
  source.use_plain_symbols();
  return Evaluator(source, budget).whole();
}

}  // namespace ergon
