#include "encodings/smt/lemmas.hpp"

#include <set>

#include "core/text_stream.hpp"
#include "encodings/machines/instruction.hpp"
#include "encodings/smt/scripts.hpp"

namespace ergon::smt {
namespace {

using Kind = Instruction::Kind;
using Names = std::vector<std::string>;

/// Exponentials are outside the logic, so where counters are exponents they go up to this.
constexpr int largest_exponent = 3;
constexpr StateId before = 0;
constexpr StateId after = 1;

/// The lemmas about the encodings of a machine that has one instruction.
class GadgetProver {
 public:
  GadgetProver(const Automaton& machine, Instruction instruction, Prover& prover, const Budget& budget,
               std::vector<Lemma>& lemmas)
      : instruction_(instruction),
        title_(instruction.spell(machine)),
        prover_(prover),
        budget_(budget),
        lemmas_(lemmas),
        step_({"a", "b"}) {
    step_.make_machine();
    step_.set_initial_energy(Energy{0, 0});
    step_.add_state("before");
    step_.set_accepting(step_.add_state("after"));
    instruction.add_to(step_, before, after);
    for (const Update update : step_.updates(0)) change_.emplace_back(update.amount());
  }

  void prove_all(Gadgets gadgets) {
    const Encoding flat4 = encode_flat4(step_, gadgets);
    prove_invariant(flat4.model);
    prove_simulation("flat4", flat4.model);
    prove_simulation("game2", encode_game2(step_).model);
    prove_simulation("game1", encode_game1(step_, gadgets).model);
  }

 private:
  void record(const std::string& encoding, const std::string& claim, const std::string& scope,
              const std::string& setting, const std::string& counterexample) {
    const Satisfiability result = prover_.check(setting + "(assert " + counterexample + ")\n");
    const Verdict holds =
        result == Satisfiability::unknown ? Verdict::unknown : verdict_of(result == Satisfiability::unsat);
    lemmas_.push_back({encoding + " " + title_, claim, scope, holds});
  }

  static Question free_question(const Automaton& model) {
    Question question = Question::of(model, Objective::game);
    question.energy.reset();
    return question;
  }

  bool is_enabled(const Energy& counters) const {
    const Rational& value = counters[instruction_.counter];
    return instruction_.kind == Kind::zero_test ? value == 0 : value + change_[instruction_.counter] >= 0;
  }

  static Energy encoded(const Automaton& model, const Rational& number) {
    return model.dimension() == 1 ? Energy{number} : Energy{1 / number, number, 1, 1};
  }

  /// That the variables encode counters at which the instruction is enabled, or at which it is not.
  std::string encodes(const Automaton& model, const Terms& terms, const Names& energy, bool enabled) const {
    if (model.dimension() == 2) {
      const std::string& counter = energy[instruction_.counter];
      const std::string guard = instruction_.kind == Kind::zero_test
                                    ? call("=", {counter, "0"})
                                    : terms.enables(step_.update(0, instruction_.counter), counter);
      return all_of({terms.starts(energy), enabled ? guard : call("not", {guard})});
    }
    Names cases;
    for (int i = 0; i < (largest_exponent + 1) * (largest_exponent + 1); ++i) {
      const Energy counters{i / (largest_exponent + 1), i % (largest_exponent + 1)};
      if (is_enabled(counters) != enabled) continue;
      Names equations;
      for (const Rational& value : encoded(model, goedel_number(counters)))
        equations.push_back(call("=", {energy[equations.size()], terms.number(value)}));
      cases.push_back(all_of(std::move(equations)));
    }
    return any_of(std::move(cases));
  }

  void prove_simulation(const std::string& name, const Automaton& model) {
    const Question question = free_question(model);
    const Terms terms(model, question);
    const Names start = terms.variables("x");
    const auto is_result = [&](StateId state, const Names& energy) {
      Names equations;
      for (std::size_t i = 0; state == after && i < energy.size(); ++i) {
        const Polynomial result = model.dimension() == 2 ? Polynomial({change_[i], 1})
                                                         : Polynomial({0, encoded(model, goedel_number(change_))[i]});
        equations.push_back(call("=", {energy[i], terms.value(result, start[i])}));
      }
      return all_of(std::move(equations));
    };
    const auto setting = [&](const GoalCondition& goal, std::string& wins) {
      // A bound on the length of a play. Each pass of a loop at least halves a value that stays at or above 1, so a
      // loop runs at most once for each bit of the largest value. A gadget has up to two looping states, and 4 more
      // steps are enough for its other edges.
      const std::uint64_t steps = 2 * goedel_number({largest_exponent, largest_exponent}).bits() + 4;
      TextStream script;
      terms.write_preamble(script);
      terms.declare(script, start);
      wins = write_game_tree(script, model, question, terms, start, steps, "wins", goal, budget_);
      return script.str();
    };
    const bool has_loops = std::ranges::any_of(model.edges(), [](Edge edge) { return edge.source == edge.target; });
    const bool always = instruction_.kind == Kind::increment || instruction_.kind == Kind::skip;
    const bool bounded = model.dimension() != 2 && (has_loops || !always);
    const std::string scope = bounded ? "counters up to " + std::to_string(largest_exponent) : "all values";
    std::string wins;
    std::string script = setting(is_result, wins);
    record(name, "honest play simulates the step", scope, script,
           all_of({always ? terms.starts(start) : encodes(model, terms, start, true), call("not", {wins})}));
    if (always) return;
    script = setting([](StateId /*state*/, const Names& /*energy*/) { return "true"; }, wins);
    record(name, "cheating loses", scope, script, all_of({encodes(model, terms, start, false), wins}));
  }

  /// xy = 1, zw = 1 and yw is the intended result all through a gadget, and w = 1 at its end.
  void prove_invariant(const Automaton& model) {
    const Question question = free_question(model);
    const Terms terms(model, question);
    const auto invariant = [&](StateId state, const Names& v) {
      const std::string intended = terms.value(Polynomial({0, state == before ? 1 : goedel_number(change_)}), "y0");
      const auto product = [&](std::size_t i, std::size_t j, const std::string& value) {
        return call("=", {call("*", {v[i], v[j]}), value});
      };
      return all_of({terms.starts(v), product(0, 1, "1.0"), product(2, 3, "1.0"), product(1, 3, intended),
                     state <= after ? call("=", {v[3], "1.0"}) : "true"});
    };
    const Names old_values = terms.variables("x");
    const Names new_values = terms.variables("y");
    TextStream script;
    terms.write_preamble(script, "QF_NRA");
    for (const Names& names : {old_values, new_values, Names{"y0"}}) terms.declare(script, names);
    Names breaches;
    for (EdgeId id = 0; id < model.edge_count(); ++id) {
      breaches.push_back(all_of({invariant(model.edge(id).source, old_values), terms.takes(id, old_values, new_values),
                                 call("not", {invariant(model.edge(id).target, new_values)})}));
    }
    record("flat4", "every way through gives the right values", "all values", script.str(),
           any_of(std::move(breaches)));
  }

  Instruction instruction_;
  std::string title_;
  Prover& prover_;
  const Budget& budget_;
  std::vector<Lemma>& lemmas_;
  Automaton step_;
  Energy change_;
};

}  // namespace

std::vector<Lemma> prove_gadgets(const Automaton& machine, Prover& prover, const Budget& budget, Gadgets gadgets) {
  std::set<Instruction> instructions;
  for (EdgeId edge = 0; edge < machine.edge_count(); ++edge) instructions.insert(Instruction::of(machine, edge));
  std::vector<Lemma> lemmas;
  for (const Instruction instruction : instructions)
    GadgetProver(machine, instruction, prover, budget, lemmas).prove_all(gadgets);
  return lemmas;
}

}  // namespace ergon::smt
