#include "encodings/smt/terms.hpp"

#include <algorithm>

#include "models/automaton/classify.hpp"

namespace ergon::smt {
namespace {

std::string connect(const std::string& name, const std::string& neutral, std::vector<std::string> terms) {
  std::erase(terms, neutral);
  if (terms.empty()) return neutral;
  return terms.size() == 1 ? std::move(terms.front()) : call(name, terms);
}

/// A comment ends at the line's end, and the standard allows only printable characters.
std::string printable(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return static_cast<unsigned char>(c) < ' ' || c == 0x7F; }, ' ');
  return text;
}

}  // namespace

std::string call(const std::string& name, const std::vector<std::string>& arguments) {
  if (arguments.empty()) return name;
  std::string text = "(" + name;
  for (const std::string& argument : arguments) text.append(" ").append(argument);
  return text + ")";
}

std::string all_of(std::vector<std::string> terms) { return connect("and", "true", std::move(terms)); }
std::string any_of(std::vector<std::string> terms) { return connect("or", "false", std::move(terms)); }

Terms::Terms(const Automaton& model, const Question& question) : model_(model), question_(question) {
  const ModelClass model_class = classify(model);
  integers_ =
      model_class.is_discrete() && (!question.energy || std::ranges::all_of(*question.energy, &Rational::is_integer));
  nonlinear_ = model_class.polynomial;
  sort_ = integers_ ? "Int" : "Real";
}

void Terms::write_preamble(std::ostream& out, std::string logic) const {
  if (logic.empty()) logic = integers_ ? "QF_LIA" : (nonlinear_ ? "QF_NRA" : "QF_LRA");
  out << "(set-logic " << logic << ")\n";
  for (StateId state = 0; state < model_.state_count(); ++state)
    out << "; state " << state << ": " << printable(model_.name(state)) << '\n';
  for (std::size_t i = 0; i < model_.dimension(); ++i)
    out << "; variable " << i << ": " << printable(model_.variables()[i]) << '\n';
  for (std::size_t index = 0; index < model_.functions().size(); ++index) define(out, index);
}

/// A relation between the energies before and after. It has no `ite`, as Z3 takes time exponential in their number to
/// read a definition.
void Terms::define(std::ostream& out, std::size_t index) const {
  const Piecewise<PolynomialCurve> f = model_.functions()[index].polynomial();
  const std::string chosen = all_of(
      {call(">=", {"y", number(0)}), question_.capacity ? call("<=", {"y", number(*question_.capacity)}) : "true"});
  std::vector<std::string> cases{all_of({contains(f.unbounded_from(), "x"), chosen})};
  for (std::size_t i = 0; i < f.pieces().size(); ++i) {
    const auto& [from, curve] = f.pieces()[i];
    const std::string result =
        curve.approached ? all_of({chosen, call("<", {"y", value(curve.p, "x")})}) : stores(value(curve.p, "x"), "y");
    cases.push_back(all_of({contains(from, "x"), call("not", {contains(f.end_of(i), "x")}), result}));
  }
  out << "(define-fun f" << index << " (" << parameters({"x", "y"}) << ") Bool " << any_of(std::move(cases)) << ")\n";
}

/// An irrational bound is where its minimal polynomial changes sign, between two rationals.
std::string Terms::contains(const RealThreshold& u, const std::string& x) const {
  if (u.is_never() || u.bound().rational()) return contains(rational_part(u), x);
  const Polynomial minimal = u.bound().minimal_polynomial();
  const std::vector<Real> roots = Real::roots(minimal);
  const auto own = std::ranges::find(roots, u.bound());
  const Rational low = Real::between(own == roots.begin() ? *own - 1 : own[-1], *own);
  const Rational high = Real::between(*own, own + 1 == roots.end() ? *own + 1 : own[1]);
  const std::string beyond = call(u.is_strict() ? ">" : ">=", {value(minimal * minimal(high).sign(), x), number(0)});
  return any_of({call(">=", {x, number(high)}), all_of({call(">", {x, number(low)}), beyond})});
}

std::string Terms::number(const Rational& value) const {
  if (value < 0) return call("-", {number(-value)});
  if (!value.is_integer()) return call("/", {number(value.numerator()), number(value.denominator())});
  return to_string(value) + (integers_ ? "" : ".0");
}

std::string Terms::contains(const Threshold& u, const std::string& x) const {
  if (u.is_never()) return "false";
  if (integers_) return call(">=", {x, number(least_integer(u))});
  return call(u.is_strict() ? ">" : ">=", {x, number(u.bound())});
}

std::string Terms::value(const Polynomial& p, const std::string& x) const {
  std::vector<std::string> terms;
  for (std::size_t power = p.coefficients().size(); power-- > 0;) {
    if (p.coefficient(power) == 0) continue;
    std::vector<std::string> factors(power, x);
    if (power == 0 || p.coefficient(power) != 1) factors.insert(factors.begin(), number(p.coefficient(power)));
    terms.push_back(connect("*", "", std::move(factors)));
  }
  return connect("+", number(0), std::move(terms));
}

std::string Terms::stores(const std::string& amount, const std::string& y) const {
  if (!question_.capacity) return call("=", {y, amount});
  const std::string full = number(*question_.capacity);
  return all_of(
      {call("<=", {y, amount}), call("<=", {y, full}), any_of({call("=", {y, amount}), call("=", {y, full})})});
}

std::string Terms::enables(Update update, const std::string& x) const {
  if (!update.is_shift()) return contains(model_.functions()[update.index()].polynomial().domain(), x);
  return update.amount() >= 0 ? "true" : call(">=", {x, number(-update.amount())});
}

std::string Terms::relates(Update update, const std::string& x, const std::string& y) const {
  if (!update.is_shift()) return call("f" + std::to_string(update.index()), {x, y});
  return all_of({enables(update, x), stores(value(Polynomial({update.amount(), 1}), x), y)});
}

std::string Terms::takes(EdgeId edge, const std::vector<std::string>& before,
                         const std::vector<std::string>& after) const {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < before.size(); ++i) parts.push_back(relates(model_.update(edge, i), before[i], after[i]));
  if (const auto tested = model_.zero_test(edge)) parts.push_back(call("=", {before[*tested], number(0)}));
  return all_of(std::move(parts));
}

std::vector<std::string> Terms::variables(const std::string& prefix) const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < model_.dimension(); ++i) names.push_back(prefix + "_" + std::to_string(i));
  return names;
}

std::string Terms::starts(const std::vector<std::string>& variables) const {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const bool is_given = question_.energy || (!question_.fixed.empty() && question_.fixed[i]);
    parts.push_back(is_given ? call("=", {variables[i], number(question_.most_at_start(i).value())})
                             : call(">=", {variables[i], number(0)}));
    if (const auto& capacity = question_.capacity_of(i)) parts.push_back(call("<=", {variables[i], number(*capacity)}));
  }
  return all_of(std::move(parts));
}

void Terms::declare(std::ostream& out, const std::vector<std::string>& names) const {
  for (const std::string& name : names) out << "(declare-const " << name << ' ' << sort_ << ")\n";
}

std::string Terms::parameters(const std::vector<std::string>& names) const {
  std::string text;
  for (const std::string& name : names) text += (text.empty() ? "" : " ") + call(name, {sort_});
  return text;
}

}  // namespace ergon::smt
