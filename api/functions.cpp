#include "api/include/ergon/functions.hpp"
#include "algebra/solvers/solve.hpp"
#include "api/query.hpp"
#include "api/values.hpp"
#include "core/text/spelling.hpp"
#include "core/text_stream.hpp"
#include "formats/ea/ea.hpp"
#include "formats/ea/expression.hpp"
#include "formats/pictures/plots.hpp"
#include "models/automaton/classify.hpp"

namespace ergon::api {

struct Function::Data {
  ergon::Function function;
};

struct Closure::Data {
  Model model;
  const Automaton& automaton;
  std::unique_ptr<AnyClosure> closure;

  StateId state(const std::string& name) const {
    if (const auto found = automaton.state_names().find(name)) return *found;
    throw Misfit("the model has no state " + quote(name) + did_you_mean(name, all_names(automaton.state_names())));
  }

  Threshold least(ergon::Objective objective, const std::string& source, const std::vector<std::string>& names) const {
    return guarded(model.name(), [&] {
      StateSet accepting(automaton.state_count());
      for (const std::string& name : names) {
        const std::vector<StateId> called = automaton.states_called(name);
        for (const StateId each : called.empty() ? std::vector{state(name)} : called) accepting[each] = true;
      }
      return to_value(closure->least(objective, accepting)[state(source)]);
    });
  }
};

namespace {

Function wrapped(ergon::Function f) { return Function(std::make_shared<Function::Data>(Function::Data{std::move(f)})); }

template <class Kind>
Kind value_of(const std::string& expression, const std::string& otherwise) {
  Source source("<expression>", expression);
  auto value = evaluate_expression(source);
  if (!std::holds_alternative<Kind>(value)) throw ergon::InputError(quote(expression) + " is " + otherwise);
  return std::get<Kind>(std::move(value));
}

RealThreshold exact(const Threshold& threshold) { return value_of<RealThreshold>(threshold.text(), "no threshold"); }

}  // namespace

Function::Function(const std::string& expression)
    : Function(guarded(
          "", [&] { return wrapped(value_of<ergon::Function>(expression, "a threshold, and no function")); })) {}

std::string Function::operator()(const Number& energy) const {
  return guarded("", [&] { return to_string(data_->function(parse_energy(energy, 1).front())); });
}

Threshold Function::preimage(const Threshold& goal) const {
  return guarded("", [&] { return to_value(data_->function.polynomial().preimage(exact(goal))); });
}

std::string Function::text() const {
  return guarded("", [&] { return to_string(data_->function, "x"); });
}

std::string Function::plot() const {
  return guarded("", [&] {
    TextStream svg;
    plot_function(svg, data_->function);
    return std::move(svg).str();
  });
}

Function max(const Function& f, const Function& g) {
  return guarded("", [&] { return wrapped(max(f.data().function, g.data().function)); });
}

Function compose(const Function& g, const Function& f) {
  return guarded("", [&] { return wrapped(compose(g.data().function, f.data().function)); });
}

Function star(const Function& f) {
  return guarded("", [&] { return wrapped(star(f.data().function)); });
}

Threshold omega(const Function& f) {
  return guarded("", [&] { return to_value(omega(f.data().function)); });
}

std::variant<Function, Threshold> evaluate(const std::string& expression, const Context& context) {
  return guarded("", [&]() -> std::variant<Function, Threshold> {
    Source source("<expression>", expression);
    auto value = evaluate_expression(source, context.data().budget);
    if (auto* f = std::get_if<ergon::Function>(&value)) return wrapped(std::move(*f));
    return to_value(std::get<RealThreshold>(value));
  });
}

bool contains(const Threshold& threshold, const Number& energy) {
  return guarded("", [&] {
    const Rational x = parse_energy(energy, 1).front();
    if (threshold.kind == Threshold::Kind::never || !threshold.bound.empty()) return exact(threshold).contains(x);
    // The decimal is the bound rounded towards zero, to within one unit of its last place.
    const std::size_t point = threshold.decimal.find('.');
    const Rational low = parse_energy(threshold.decimal, 1).front();
    Rational unit = 1;
    for (std::size_t place = point; point != std::string::npos && place + 1 < threshold.decimal.size(); ++place)
      unit /= 10;
    if (x >= low - unit && x <= low + 2 * unit)
      throw LimitReached("the energy is too near a bound that cannot be spelt");
    return x > low;
  });
}

Closure::Closure(const Model& model, const Context& context) {
  guarded(model.name(), [&] {
    const Call call(model, context);
    const Automaton& automaton = automaton_of(call);
    const ModelClass model_class = classify(automaton);
    if ((!model_class.is_one_dimensional() && !model_class.is_battery()) || model_class.machine) {
      throw Misfit(
          std::string("a closure needs one variable, and for polynomials slopes of at least 1, but this model has ") +
          (model_class.dimension == 1 && model_class.flat ? "both a polynomial and a slope below 1"
                                                          : "several variables or counters"));
    }
    data_ = std::make_shared<Data>(Data{model, automaton, make_closure(automaton, call.budget())});
  });
}

Function Closure::best(const std::string& source, const std::string& target) const {
  return guarded(data_->model.name(),
                 [&] { return wrapped(data_->closure->best(data_->state(source), data_->state(target))); });
}

Threshold Closure::reach(const std::string& source, const std::vector<std::string>& accepting) const {
  return data_->least(ergon::Objective::reach, source, accepting);
}

Threshold Closure::buchi(const std::string& source, const std::vector<std::string>& accepting) const {
  return data_->least(ergon::Objective::buchi, source, accepting);
}

std::string Closure::text() const {
  return guarded(data_->model.name(), [&] { return to_ea(closure_of(data_->automaton, *data_->closure)); });
}

}  // namespace ergon::api
