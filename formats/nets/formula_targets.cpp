#include <algorithm>
#include <utility>

#include "formats/nets/formula.hpp"

namespace ergon {
namespace {

using Kind = NetFormula::Kind;
using Alternatives = std::vector<Marking>;

constexpr std::size_t max_alternatives = 200'000;

/// Where a part stands: outside all operators, behind `E`, behind `EF`, or behind `EF` and inside an AND.
enum class Context : std::uint8_t { start, path, target, conjunct };

/// What the operator becomes when a negation moves through it.
Kind dual(Kind kind) {
  switch (kind) {
    case Kind::all: return Kind::any;
    case Kind::any: return Kind::all;
    case Kind::some_path: return Kind::every_path;
    case Kind::every_path: return Kind::some_path;
    case Kind::eventually: return Kind::always;
    case Kind::always: return Kind::eventually;
    default: return kind;
  }
}

class Expander {
 public:
  explicit Expander(const Source& source) : source_(source) {}

  Alternatives expand(const NetFormula& formula, bool negated, Context context) const {
    const bool in_target = context == Context::target || context == Context::conjunct;
    switch (negated ? dual(formula.kind) : formula.kind) {
      case Kind::negation: return expand(formula.parts.front(), !negated, context);
      case Kind::any: return any(formula, negated, context);
      case Kind::all:
        if (in_target || formula.parts.empty()) return all(formula, negated);
        refuse_conjunction(formula, negated, context);
      case Kind::some_path:
        if (context == Context::conjunct) refuse(formula, "an 'EF' inside an AND asks for one marking after another");
        return expand(formula.parts.front(), negated, Context::path);
      case Kind::eventually:
        if (context == Context::start) refuse(formula, "'F' without 'E' speaks of all paths");
        if (context == Context::conjunct) refuse(formula, "an 'F' inside an AND asks for one marking after another");
        return expand(formula.parts.front(), negated, Context::target);
      case Kind::every_path:
        refuse(formula, "'AG', 'INVARIANT', 'IMPOSSIBLE', 'ALLPATH' and 'NOT EF' speak of all paths",
               ". To learn that something is impossible, ask 'EF' of it and expect no");
      case Kind::always: refuse(formula, "'G' or 'ALWAYS' speaks of all markings on a path");
      default:
        if (in_target) return comparison(formula, negated);
        source_.fail(formula.at,
                     "in LoLA, a condition outside 'EF' is about the initial marking only; write 'EF (...)' around the "
                     "whole target");
    }
  }

 private:
  [[noreturn]] void refuse(const NetFormula& formula, const std::string& cause, const std::string& advice = "") const {
    source_.fail(formula.at, cause + "; " + only_ef + advice);
  }

  static bool is_temporal(const NetFormula& formula) {
    return formula.kind >= Kind::some_path || std::ranges::any_of(formula.parts, is_temporal);
  }

  [[noreturn]] void refuse_conjunction(const NetFormula& formula, bool negated, Context context) const {
    if (is_temporal(formula) && !std::ranges::all_of(formula.parts, is_temporal)) {
      source_.fail(formula.at,
                   "in LoLA, 'EF' binds tighter than AND, so a part of this is about the initial marking only; write "
                   "'EF (... AND ...)'");
    }
    for (const NetFormula& part : formula.parts) expand(part, negated, context);  // A part may have its own fault.
    refuse(formula, "this joins several questions by AND, so ask each alone");
  }

  void check_size(const NetFormula& formula, std::size_t size) const {
    if (size > max_alternatives)
      source_.fail(formula.at, "this target has more than " + std::to_string(max_alternatives) + " alternatives");
  }

  Alternatives any(const NetFormula& formula, bool negated, Context context) const {
    Alternatives result;
    for (const NetFormula& part : formula.parts) {
      std::ranges::move(expand(part, negated, context), std::back_inserter(result));
      check_size(formula, result.size());
    }
    return result;
  }

  Alternatives all(const NetFormula& formula, bool negated) const {
    Alternatives result{Marking{}};
    for (const NetFormula& part : formula.parts) {
      const Alternatives next = expand(part, negated, Context::conjunct);
      check_size(formula, result.size() * next.size());
      if (next.size() == 1 && next.front().empty()) continue;
      Alternatives product;
      for (const Marking& left : result) {
        for (const Marking& right : next) product.push_back(join(left, right));
      }
      result = std::move(product);
    }
    return result;
  }

  Alternatives comparison(const NetFormula& formula, bool negated) const {
    const Term& term = formula.term;
    const bool is_inequality = formula.kind == Kind::at_least_zero;
    if (term.factors.empty()) {
      const bool holds = is_inequality ? term.constant >= 0 : term.constant != 0;
      return holds != negated ? Alternatives{Marking{}} : Alternatives{};
    }
    // The condition becomes `rising >= 0`. What is never negative is not zero if it is at least one.
    const bool flips = is_inequality ? negated : term.factors.front().count < 0;
    Term rising;
    rising.add(term, flips ? -1 : 1);
    const bool has_gap = !is_inequality && (negated || rising.constant < 0);
    if (has_gap || std::ranges::any_of(rising.factors, [](const Tokens& each) { return each.count < 0; })) {
      source_.fail(formula.at, not_monotone("a target with '=' or an upper bound") + "; write '>='");
    }
    if (negated || !is_inequality) rising.constant -= 1;
    return spread(formula, rising.factors, -rising.constant);
  }

  /// `p + q >= 2` has an alternative for each way to spread the tokens.
  Alternatives spread(const NetFormula& formula, const Marking& factors, const Rational& total) const {
    std::vector<std::pair<Marking, Rational>> partial{{{}, total}};
    for (const auto& [place, factor] : factors) {
      for (const auto& [marking, lacking] : std::exchange(partial, {})) {
        const Rational enough = lacking > 0 ? ceil(lacking / factor) : 0;
        for (Rational here = place == factors.back().place ? enough : 0; here <= enough; here += 1) {
          partial.emplace_back(add(marking, {{place, here}}), lacking - here * factor);
          check_size(formula, partial.size());
        }
      }
    }
    Alternatives result;
    for (auto& entry : partial) result.push_back(std::move(entry.first));
    return result;
  }

  const Source& source_;
};

}  // namespace

std::vector<Marking> targets_of(const Source& source, const NetFormula& formula) {
  return Expander(source).expand(formula, false, Context::start);
}

}  // namespace ergon
