#include <algorithm>
#include <optional>
#include <utility>

#include "formats/nets/formula.hpp"

namespace ergon {
namespace {

using Kind = NetFormula::Kind;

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

/// Whether the first path quantifier, with the negations before it, speaks of all paths. Nothing if there is none.
std::optional<bool> is_universal(const NetFormula& formula, bool negated) {
  if (formula.kind == Kind::some_path || formula.kind == Kind::every_path)
    return (formula.kind == Kind::every_path) != negated;
  for (const NetFormula& part : formula.parts) {
    if (const auto found = is_universal(part, negated != (formula.kind == Kind::negation))) return found;
  }
  return std::nullopt;
}

/// Moves the negations of a formula inwards, and takes its `EF` away. A universal formula is negated first, so the
/// messages then have to name the dual of what is found.
class Unwrapper {
 public:
  Unwrapper(const Source& source, bool is_universal) : source_(source), is_universal_(is_universal) {}

  Condition unwrap(const NetFormula& formula, bool negated, Context context) const {
    const bool in_target = context == Context::target || context == Context::conjunct;
    switch (negated ? dual(formula.kind) : formula.kind) {
      case Kind::negation: return unwrap(formula.parts.front(), !negated, context);
      case Kind::any: return Condition::any(parts_of(formula, negated, context));
      case Kind::all:
        if (in_target || formula.parts.empty()) return Condition::all(parts_of(formula, negated, Context::conjunct));
        refuse_conjunction(formula, negated, context);
      case Kind::some_path:
        if (context == Context::conjunct) refuse_sequence(formula, "an " + quantifier());
        return unwrap(formula.parts.front(), negated, Context::path);
      case Kind::eventually:
        if (context == Context::start) refuse(formula, "'F' without 'E', or 'G' without 'A', speaks of all paths");
        if (context == Context::conjunct) refuse_sequence(formula, is_universal_ ? "a 'G'" : "an 'F'");
        return unwrap(formula.parts.front(), negated, Context::target);
      case Kind::every_path: refuse(formula, "this formula speaks both of some path and of all paths");
      case Kind::always:
        refuse(formula, is_universal_ ? "'F' or 'EVENTUALLY' after 'A' speaks of what every path comes to"
                                      : "'G' or 'ALWAYS' speaks of all markings on a path");
      default:
        if (in_target) return comparison(formula, negated);
        source_.fail(
            formula.at,
            "in LoLA, a condition outside " + quantifier() + " is about the initial marking only; write " +
                (is_universal_ ? "'AG (...)' around the whole condition" : "'EF (...)' around the whole target"));
    }
  }

 private:
  std::string quantifier() const { return is_universal_ ? "'AG'" : "'EF'"; }
  std::string connective() const { return is_universal_ ? "OR" : "AND"; }

  [[noreturn]] void refuse(const NetFormula& formula, const std::string& cause) const {
    source_.fail(formula.at, cause + "; " + only_ef);
  }

  [[noreturn]] void refuse_sequence(const NetFormula& formula, const std::string& what) const {
    refuse(formula, what + " inside an " + connective() + " asks for one marking after another");
  }

  static bool is_temporal(const NetFormula& formula) {
    return formula.kind >= Kind::some_path || std::ranges::any_of(formula.parts, is_temporal);
  }

  [[noreturn]] void refuse_conjunction(const NetFormula& formula, bool negated, Context context) const {
    if (is_temporal(formula) && !std::ranges::all_of(formula.parts, is_temporal)) {
      source_.fail(formula.at, "in LoLA, " + quantifier() + " binds tighter than " + connective() +
                                   ", so a part of this is about the initial marking only; write " +
                                   (is_universal_ ? "'AG (... OR ...)'" : "'EF (... AND ...)'"));
    }
    parts_of(formula, negated, context);  // A part may have its own fault.
    refuse(formula, "this joins several questions by " + connective() + ", so ask each alone");
  }

  std::vector<Condition> parts_of(const NetFormula& formula, bool negated, Context context) const {
    std::vector<Condition> parts;
    for (const NetFormula& part : formula.parts) parts.push_back(unwrap(part, negated, context));
    return parts;
  }

  Condition comparison(const NetFormula& formula, bool negated) const {
    const Term& term = formula.term;
    const bool is_inequality = formula.kind == Kind::at_least_zero;
    if (term.factors.empty()) {
      const bool holds = is_inequality ? term.constant >= 0 : term.constant != 0;
      return holds != negated ? Condition::all({}) : Condition::any({});
    }
    // The condition becomes `rising >= 0`. What is never negative is not zero if it is at least one.
    const bool flips = is_inequality ? negated : term.factors.front().count < 0;
    Term rising;
    rising.add(term, flips ? -1 : 1);
    const bool has_gap = !is_inequality && (negated || rising.constant < 0);
    if (has_gap || std::ranges::any_of(rising.factors, [](const Tokens& each) { return each.count < 0; })) {
      source_.fail(formula.at, is_universal_ ? not_monotone("the violation of this condition") +
                                                   "; 'AG' takes upper bounds, and 'IMPOSSIBLE' lower ones"
                                             : not_monotone("a target with '=' or an upper bound") + "; write '>='");
    }
    if (negated || !is_inequality) rising.constant -= 1;
    return Condition::at_least(std::move(rising.factors), -rising.constant);
  }

  const Source& source_;
  bool is_universal_;
};

}  // namespace

AskedTarget target_of(const Source& source, const NetFormula& formula) {
  const bool negated = is_universal(formula, false).value_or(false);
  return {Unwrapper(source, negated).unwrap(formula, negated, Context::start), negated};
}

}  // namespace ergon
