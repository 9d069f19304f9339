#include <map>

#include "encodings/smt/scripts.hpp"
#include "models/automaton/classify.hpp"
#include "models/automaton/transform.hpp"

namespace ergon::smt {
namespace {

/// An energy as `slope * base + offset`, where `base` is a variable of the script. Paths with the same effect get the
/// same Value and share a position, which folds the game's tree into a much smaller graph.
struct Value {
  std::string base;
  Rational slope = 1;
  Rational offset = 0;

  friend std::strong_ordering operator<=>(const Value&, const Value&) = default;
};

using Position = std::pair<StateId, std::vector<Value>>;

/// Unrolls layer by layer. The guards are left for the solver to decide.
class GameTree {
 public:
  GameTree(std::ostream& out, const Automaton& model, const Question& question, const Terms& terms, std::string prefix)
      : out_(out),
        model_(model),
        question_(question),
        terms_(terms),
        prefix_(std::move(prefix)),
        edges_(edges_by_state(model)),
        hopeful_(connected_states(model, question.accepting, true)) {}

  std::string write(const std::vector<std::string>& start, std::uint64_t steps, const GoalCondition& goal,
                    const Budget& budget) {
    constexpr std::size_t most_positions = 500'000;
    Position first{question_.from, {}};
    for (const std::string& variable : start) first.second.push_back({variable});
    std::string root = name_of(std::move(first));
    for (std::uint64_t step = 0; !next_layer_.empty(); ++step) {
      for (const auto& [position, name] : std::exchange(next_layer_, {})) {
        budget.check();
        if (symbols_ > most_positions)
          throw LimitReached("the game's tree has more than " + std::to_string(most_positions) + " positions; lower " +
                             budget.name_of(Knob::steps));
        std::vector<std::string> energy;
        for (const Value& value : position.second) energy.push_back(spell(value));
        std::string wins = "false";
        if (question_.accepting[position.first]) {
          wins = goal(position.first, energy);
        } else if (step < steps) {
          wins = wins_by_moving(position, energy);
        }
        out_ << "(assert (= " << name << ' ' << wins << "))\n";
      }
    }
    return root;
  }

 private:
  std::string spell(const Value& value) const {
    return terms_.value(Polynomial({value.offset, value.slope}), value.base);
  }

  std::string declare(const std::string& sort) {
    std::string name = prefix_ + std::to_string(symbols_++);
    out_ << "(declare-const " << name << ' ' << sort << ")\n";
    return name;
  }

  std::string name_of(Position position) {
    if (!hopeful_[position.first]) return "false";
    std::string& name = next_layer_[std::move(position)];
    if (name.empty()) name = declare("Bool");
    return name;
  }

  Value after(Update update, const Value& value, const std::string& term) {
    if (const Function f = model_.function_of(update);
        !f.is_polynomial() && !f.has_inf_piece() && f.affine().pieces().size() == 1) {
      const Affine& curve = f.affine().pieces().front().curve;
      return {value.base, curve.slope * value.slope, curve(value.offset)};
    }
    // On an inf piece this holds for any amount, which leaves the choice to the solver, that is, to A.
    const std::string result = declare(terms_.sort());
    out_ << "(assert " << call("=>", {terms_.enables(update, term), terms_.relates(update, term, result)}) << ")\n";
    return {result};
  }

  std::string wins_by_moving(const Position& position, const std::vector<std::string>& energy) {
    const bool adversary = question_.is_game() && model_.adversary()[position.first];
    std::vector<std::string> enabled;
    std::vector<std::string> outcomes;
    for (const EdgeId edge : edges_[position.first]) {
      Position next{model_.edge(edge).target, {}};
      std::vector<std::string> guards;
      for (std::size_t i = 0; i < energy.size(); ++i) {
        guards.push_back(terms_.enables(model_.update(edge, i), energy[i]));
        next.second.push_back(after(model_.update(edge, i), position.second[i], energy[i]));
      }
      if (const auto tested = model_.zero_test(edge)) guards.push_back(call("=", {energy[*tested], terms_.number(0)}));
      enabled.push_back(all_of(std::move(guards)));
      outcomes.push_back(call(adversary ? "=>" : "and", {enabled.back(), name_of(std::move(next))}));
    }
    if (!adversary) return any_of(std::move(outcomes));
    outcomes.push_back(any_of(std::move(enabled)));
    return all_of(std::move(outcomes));
  }

  std::ostream& out_;
  const Automaton& model_;
  const Question& question_;
  const Terms& terms_;
  std::string prefix_;
  Adjacency<EdgeId> edges_;
  StateSet hopeful_;
  std::map<Position, std::string> next_layer_;
  std::size_t symbols_ = 0;
};

}  // namespace

std::string write_game_tree(std::ostream& out, const Automaton& model, const Question& question, const Terms& terms,
                            const std::vector<std::string>& start, std::uint64_t steps, const std::string& prefix,
                            const GoalCondition& goal, const Budget& budget) {
  if (question.is_game() && classify(model).adversary_inf)
    throw Unsupported("the adversary has an 'inf' piece, and who chooses its amount is not defined");
  return GameTree(out, model, question, terms, prefix).write(start, steps, goal, budget);
}

}  // namespace ergon::smt
