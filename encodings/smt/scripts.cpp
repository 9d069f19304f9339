#include "encodings/smt/scripts.hpp"

namespace ergon::smt {
namespace {

/// A run as one copy of the variables for each step. `goN` says that step N is taken.
class RunWriter {
 public:
  RunWriter(std::ostream& out, const Automaton& model, const Question& question, const Terms& terms,
            const Budget& budget)
      : out_(out), model_(model), question_(question), terms_(terms), budget_(budget) {}

  void write(std::uint64_t steps) {
    define_relations();
    terms_.declare(out_, configuration(0));
    require(all_of({call("=", {state(0), terms_.number(question_.from)}), terms_.starts(energy(0))}));
    if (question_.objective == Objective::buchi) terms_.declare(out_, knot());
    std::vector<std::string> ends{question_.objective == Objective::reach ? accepts(0) : "false"};
    for (std::uint64_t i = 1; i <= steps; ++i) {
      budget_.check();
      terms_.declare(out_, configuration(i));
      terms_.declare(out_, {name("edge", i)});
      out_ << "(declare-const " << name("go", i) << " Bool)\n";
      std::vector<std::string> arguments = configuration(i - 1);
      std::ranges::copy(configuration(i), std::back_inserter(arguments));
      arguments.push_back(name("edge", i));
      require(call("=>", {name("go", i), all_of({earlier("go", i, "true"), call("step", arguments)})}));
      ends.push_back(all_of({name("go", i), question_.objective == Objective::reach ? accepts(i) : closes_cycle(i)}));
    }
    require(any_of(std::move(ends)));
  }

 private:
  static std::string name(const std::string& prefix, std::uint64_t i) { return prefix + std::to_string(i); }
  static std::string earlier(const std::string& prefix, std::uint64_t i, const std::string& at_first) {
    return i == 1 ? at_first : name(prefix, i - 1);
  }
  static std::string state(std::uint64_t i) { return name("s", i); }
  static std::string accepts(std::uint64_t i) { return call("accepting", {state(i)}); }
  std::vector<std::string> energy(std::uint64_t i) const { return terms_.variables(name("x", i)); }

  std::vector<std::string> with_state(const std::string& state, const std::string& prefix) const {
    std::vector<std::string> names = terms_.variables(prefix);
    names.insert(names.begin(), state);
    return names;
  }
  std::vector<std::string> configuration(std::uint64_t i) const { return with_state(state(i), name("x", i)); }
  std::vector<std::string> knot() const { return with_state("knot", "knot"); }

  void require(const std::string& term) { out_ << "(assert " << term << ")\n"; }
  std::string define(const std::string& symbol, const std::string& term) {
    out_ << "(declare-const " << symbol << " Bool)\n";
    require(call("=", {symbol, term}));
    return symbol;
  }

  void define_relations() {
    std::vector<std::string> accepting;
    for (StateId each = 0; each < model_.state_count(); ++each) {
      if (question_.accepting[each]) accepting.push_back(call("=", {"s", terms_.number(each)}));
    }
    out_ << "(define-fun accepting (" << terms_.parameters({"s"}) << ") Bool " << any_of(std::move(accepting)) << ")\n";
    out_ << "(define-fun step (" << terms_.parameters(with_state("s", "x")) << ' '
         << terms_.parameters(with_state("t", "y")) << ' ' << terms_.parameters({"e"}) << ") Bool (or false false";
    for (EdgeId id = 0; id < model_.edge_count(); ++id) {
      budget_.check();
      const auto is = [&](const std::string& variable, const Rational& value) {
        return call("=", {variable, terms_.number(value)});
      };
      out_ << "\n  "
           << all_of({is("e", id), is("s", model_.edge(id).source), is("t", model_.edge(id).target),
                      terms_.takes(id, terms_.variables("x"), terms_.variables("y"))});
    }
    out_ << "))\n";
  }

  /// The cycle begins where the run first is at the `knot`, which the solver chooses. A counter that it tests for zero
  /// has to come back unchanged.
  std::string closes_cycle(std::uint64_t i) {
    const std::vector<std::string> start = knot();
    std::vector<std::string> at_knot;
    for (std::size_t j = 0; j < start.size(); ++j) at_knot.push_back(call("=", {configuration(i - 1)[j], start[j]}));
    const std::string inside =
        define(name("inside", i), any_of({earlier("inside", i, "false"), all_of(std::move(at_knot))}));
    std::vector<std::string> closes{
        define(name("seen", i), any_of({earlier("seen", i, "false"), all_of({inside, accepts(i)})})),
        call("=", {state(i), "knot"})};
    for (std::size_t j = 0; j < model_.dimension(); ++j) {
      closes.push_back(call(">=", {energy(i)[j], start[j + 1]}));
      std::vector<std::string> tests;
      for (EdgeId id = 0; model_.has_zero_tests() && id < model_.edge_count(); ++id) {
        if (model_.zero_test(id) == j) tests.push_back(call("=", {name("edge", i), terms_.number(id)}));
      }
      if (tests.empty()) continue;
      const std::string prefix = name("tested", j) + "_";
      const std::string tested =
          define(name(prefix, i), any_of({earlier(prefix, i, "false"), all_of({inside, any_of(std::move(tests))})}));
      closes.push_back(call("=>", {tested, call("=", {energy(i)[j], start[j + 1]})}));
    }
    return all_of(std::move(closes));
  }

  std::ostream& out_;
  const Automaton& model_;
  const Question& question_;
  const Terms& terms_;
  const Budget& budget_;
};

}  // namespace

void write_bounded(std::ostream& out, const Automaton& model, const Question& question, std::uint64_t steps,
                   const Budget& budget) {
  const Terms terms(model, question);
  out << "; sat exactly when there is a witness within " << steps << " steps. unsat says nothing of longer ones.\n";
  terms.write_preamble(out);
  if (question.is_game()) {
    const std::vector<std::string> start = terms.variables("x");
    terms.declare(out, start);
    const auto any_energy = [](StateId /*state*/, const std::vector<std::string>& /*energy*/) { return "true"; };
    const std::string wins = write_game_tree(out, model, question, terms, start, steps, "wins", any_energy, budget);
    out << "(assert " << all_of({terms.starts(start), wins}) << ")\n";
  } else {
    RunWriter(out, model, question, terms, budget).write(steps);
  }
  out << "(check-sat)\n";
}

void write_horn(std::ostream& out, const Automaton& model, const Question& question) {
  const Terms terms(model, question);
  out << "; unsat exactly when an accepting state can be reached. A model is an invariant that shows that none can.\n";
  terms.write_preamble(out, "HORN");
  const std::vector<std::string> before = terms.variables("x");
  const std::vector<std::string> after = terms.variables("y");
  const auto at = [](StateId state, const std::vector<std::string>& energy) {
    return call("at" + std::to_string(state), energy);
  };
  const auto clause = [&](const std::string& parameters, const std::string& body, const std::string& head) {
    out << "(assert (forall (" << parameters << ") " << call("=>", {body, head}) << "))\n";
  };
  for (StateId state = 0; state < model.state_count(); ++state) {
    out << "(declare-fun at" << state << " (" << terms.sort();
    for (std::size_t i = 1; i < model.dimension(); ++i) out << ' ' << terms.sort();
    out << ") Bool)\n";
    if (question.accepting[state]) clause(terms.parameters(before), at(state, before), "false");
  }
  clause(terms.parameters(before), terms.starts(before), at(question.from, before));
  for (EdgeId id = 0; id < model.edge_count(); ++id) {
    clause(terms.parameters(before) + " " + terms.parameters(after),
           all_of({at(model.edge(id).source, before), terms.takes(id, before, after)}),
           at(model.edge(id).target, after));
  }
  out << "(check-sat)\n";
}

}  // namespace ergon::smt
