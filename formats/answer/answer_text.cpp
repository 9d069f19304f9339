#include "formats/answer/answer_text.hpp"

#include "core/text/spelling.hpp"
#include "core/text/table.hpp"
#include "formats/answer/readable.hpp"
#include "formats/answer/real_text.hpp"
#include "models/automaton/replay.hpp"

namespace ergon {
namespace {

std::string spell_frontier(const Frontier& frontier) {
  std::vector<std::string> parts;
  for (const Energy& energy : frontier) parts.push_back(spell_energy(energy));
  return parts.empty() ? "never" : join(parts, ", ");
}

std::string spell_threshold(const Threshold& u) {
  return is_long_fraction(u.bound()) ? (u.is_strict() ? ">" : ">=") + for_people(u.bound()) : to_string(u);
}

/// `; the least WHAT is 12`, or what an open bound allows.
std::string spell_least(const RealThreshold& least, const std::string& what) {
  if (const std::optional<Rational> x = least.bound().rational()) {
    const std::string text = for_people(*x);
    if (!least.is_strict()) return "; the least " + what + " is " + text;
    return "; any " + what + " above " + text + " will do" + (text.ends_with(')') ? "" : ", but not " + text);
  }
  const SpeltBound bound(least.bound());
  if (!least.is_strict()) return "; the least " + what + " is " + bound.text();
  return "; any " + what + " above " + bound.text() +
         (bound.decimal.empty() ? " will do, but not " + bound.exact : ", will do, but not that itself");
}

std::string spell_range(const Enclosed& range, const std::string& what) {
  return "; " + what + " of " + for_people(range.high) + " will do, and none below " +
         (Readable(range.low).is_exact ? for_people(range.low) : to_string(range.low));
}

std::string spell_partly(const PartialEnergy& amounts, const std::string& blank) {
  std::vector<std::string> parts;
  for (const std::optional<Rational>& amount : amounts) parts.push_back(amount ? to_string(*amount) : blank);
  return std::string("(").append(join(parts, ", ")).append(")");
}

/// A longer one is a table.
bool fits_in_sentence(const Frontier& frontier) {
  constexpr std::size_t most_points = 6;
  return frontier.size() <= most_points;
}

/// ` with initial energy 12 and capacity 20`, as far as the question gives them.
std::string spell_amounts(const Question& question) {
  std::string text = question.energy ? " with initial energy " + spell_energy(*question.energy) : "";
  if (!question.fixed.empty()) text = " with initial energy " + spell_partly(question.fixed, "?");
  if (question.capacity || !question.capacities.empty()) {
    text += (text.empty() ? " with capacity " : " and capacity ") +
            (question.capacity ? to_string(*question.capacity) : spell_partly(question.capacities, "inf"));
  }
  if (question.reserve) text += (text.empty() ? " with reserve " : " and reserve ") + to_string(*question.reserve);
  return text;
}

/// Long fractions and lower bounds are shown as decimals, rounded down.
std::string spell_position(const Position& position) {
  constexpr std::size_t longest_denominator = 200;
  constexpr std::size_t places = 12;
  std::vector<std::string> parts;
  for (const Rational& x : position.energy) {
    const bool is_long = x.denominator().bits() > longest_denominator;
    const std::string text = is_long ? to_decimal(x, places) : Readable(x).is_exact ? for_people(x) : to_string(x);
    parts.push_back((position.exact && !is_long ? "" : ">= ") + text);
  }
  return join(parts, ", ");
}

}  // namespace

Phrases phrases_for(Objective objective) {
  if (objective == Objective::game)
    return {"player A can force an accepting state", "player A cannot force an accepting state"};
  if (objective == Objective::survive) return {"player A can play for ever", "player A cannot play for ever"};
  if (objective == Objective::recur)
    return {"player A can visit accepting states for ever", "player A cannot visit accepting states for ever"};
  if (objective == Objective::reach) return {"an accepting state can be reached", "no accepting state can be reached"};
  return {"accepting states can be visited for ever", "accepting states cannot be visited for ever"};
}

std::string spell_energy(const Energy& energy) {
  std::vector<std::string> parts;
  for (const Rational& x : energy) parts.push_back(to_string(x));
  return parts.size() == 1 ? parts.front() : std::string("(").append(join(parts, ", ")).append(")");
}

std::string sentence(const Answer& answer, const Question& question, const Phrases& phrases) {
  if (answer.verdict == Verdict::unknown) return "Unknown: " + answer.reason + ".";
  const bool yes = answer.verdict == Verdict::yes;
  std::string text = yes ? "Yes: " + phrases.holds : "No: " + phrases.fails;
  text += spell_amounts(question);
  if (!yes && !question.fixed.empty()) return text + ", whatever the other values.";
  if (!yes && !question.energy)
    text += answer.least_capacity ? ", whatever the initial energy and the capacity" : ", whatever the initial energy";
  if (!yes) return text + (answer.least_capacity && question.energy ? ", whatever the capacity." : ".");
  const auto* capacity = answer.least_capacity.find<Threshold>();
  if (capacity != nullptr) text += spell_least(to_real(*capacity), "capacity");
  if (const auto* range = answer.least_capacity.find<Enclosed>()) text += spell_range(*range, "a capacity");
  if (const auto* range = answer.least.find<Enclosed>()) text += spell_range(*range, "an initial energy");
  const std::optional<RealThreshold> least = threshold_of(answer.least);
  if (least && (!answer.least_capacity || (capacity != nullptr && !capacity->is_strict())))
    text += spell_least(*least, "initial energy");
  if (const auto* frontier = answer.least.find<Frontier>()) {
    text += fits_in_sentence(*frontier)
                ? "; the minimal initial energies are " + spell_frontier(*frontier)
                : "; there are " + std::to_string(frontier->size()) + " minimal initial energies";
  }
  if (!question.energy && !answer.least && !answer.least_capacity) text += " with some initial energy";
  return text + (answer.reason.empty() ? "." : "; " + answer.reason + ".");
}

std::string sentence_about_all_runs(Verdict verdict, const Question& question, const std::string& run) {
  if (verdict == Verdict::no)
    return "No: some feasible " + run + " violates the formula" + spell_amounts(question) + ".";
  return "Yes: every feasible " + run + " satisfies the formula" + spell_amounts(question) +
         (question.energy
              ? "."
              : (question.fixed.empty() ? ", whatever the initial energy." : ", whatever the other values."));
}

void write_frontier(std::ostream& out, const Answer& answer, const std::vector<std::string>& variables) {
  const auto* frontier = answer.least.find<Frontier>();
  if (frontier == nullptr || fits_in_sentence(*frontier)) return;
  Table table;
  table.add(variables);
  for (const Energy& point : *frontier) {
    std::vector<std::string> row;
    for (const Rational& x : point) row.push_back(to_string(x));
    table.add(std::move(row));
  }
  table.write(out << '\n', "  ");
}

void write_states(std::ostream& out, const Answer& answer, const NameTable& states) {
  if (!answer.states) return;
  const Cases spell{[](const Threshold& least) { return spell_threshold(least); },
                    [](const RealThreshold& least) {
                      return least.is_never() ? "never" : relation_of(least) + SpeltBound(least.bound()).text();
                    },
                    [](const Frontier& frontier) { return spell_frontier(frontier); }};
  Table table;
  table.add({"state", "least energy"});
  answer.states.visit([&](const auto& all) {
    for (StateId state = 0; state < all.size(); ++state) table.add({std::string(states[state]), spell(all[state])});
  });
  table.write(out << '\n', "  ");
}

void write_strategies(std::ostream& out, const Automaton& model, const Strategies& strategies) {
  for (const auto& [player, rules] : {std::pair{"A", &strategies.of_a}, std::pair{"B", &strategies.of_b}}) {
    if (rules->empty()) continue;
    Table table;
    table.add({std::string(player) + " in", "with energy", "takes edge", "to"});
    for (const Rule& rule : *rules) {
      std::vector<std::string> condition;
      for (const Threshold& u : rule.when) condition.push_back(to_string(u));
      for (const Rational& x : rule.at) condition.push_back(to_string(x));
      table.add({model.name(rule.state), condition.empty() ? "any" : join(condition, ", "),
                 std::to_string(rule.step.edge), model.name(model.edge(rule.step.edge).target),
                 rule.step.to ? "choosing " + to_string(*rule.step.to) : ""});
    }
    table.write(out << '\n', "  ");
  }
}

void write_witness(std::ostream& out, const Automaton& model, const Question& question, const Witness& witness) {
  Table table;
  table.add({"", "edge", "state", model.dimension() == 1 ? "energy" : join(model.variables(), ", ")});
  table.add({"start", "", model.name(question.from), spell_position({question.from, question.capped(witness.energy)})});
  replay(model, question, witness, Budget::unlimited(), [&](const Step& step, const Position& position) {
    table.add({&step == witness.cycle.data() ? "for ever" : "",
               spell_step(step, [](const Take& take) { return std::to_string(take.edge); }), model.name(position.state),
               spell_position(position)});
  });
  table.write(out << '\n', "  ");
  if (witness.floor)
    out << "\nThe cycle may lose energy, but a pass that begins " << spell_threshold(*witness.floor)
        << " also ends so.\n";
}

}  // namespace ergon
