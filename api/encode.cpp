#include "api/product.hpp"
#include "core/text/spelling.hpp"
#include "encodings/machines/encoding.hpp"
#include "encodings/smt/scripts.hpp"
#include "encodings/timed/grids/grid_graph.hpp"
#include "encodings/timed/reduction.hpp"
#include "formats/ea/ea.hpp"
#include "models/automaton/classify.hpp"
#include "models/automaton/transform.hpp"

namespace ergon {
namespace {

void write_degeneralized(std::ostream& out, const Budget& budget, const Automaton& model, const Question& question,
                         const std::function<void(Automaton&, StateId, StateId)>& label) {
  out << "# 'ergon buchi' on this model gives the answer of its source.\n";
  if (question.marks.sets == 0) return write_ea(out, with_question(model, question));
  const Unfolding plain = degeneralize(model, question, budget);
  Automaton result = with_question(plain.model, plain.question);
  for (StateId state = 0; state < result.state_count(); ++state) label(result, state, plain.originals[state]);
  write_ea(out, result);
}

/// The states of the result get the names and labels of their locations, unless there is a property.
void write_graph(std::ostream& out, const TimedQuestion& asked, const TimedGraph& graph, const Posed& posed) {
  write_degeneralized(
      out, asked.budget, posed.model(), posed.question(), [&](Automaton& result, StateId state, StateId original) {
        if (asked.property != nullptr || graph.is_inside_delay(original)) return;
        for (const std::int64_t id :
             asked.semantics.locations(graph.discrete_states()[graph.discrete_number(original)])) {
          const TimedNetwork::Location& location = asked.network().locations[static_cast<std::size_t>(id)];
          result.add_label(state, location.name);
          for (const std::string& label : location.labels) result.add_label(state, label);
        }
      });
}

void write_timed(std::ostream& out, TimedQuestion asked) {
  if (std::ranges::count(asked.question.accepting, true) == 0) asked.question.accepting.flip();
  if (asked.has_clock_graph()) {
    const TimedReduction reduction(asked, Precision::corners, false);
    if (!reduction.is_exact()) {
      throw Unsupported(
          "this model has no exact reduction: it has strict clock bounds, dT, or too many ways to share a delay");
    }
    out << "# A state is LOCATIONS@CLOCK. Where several locations share a delay, the rate follows in brackets.\n";
    return write_graph(out, asked, reduction.graph(), reduction.posed());
  }
  if (asked.network().has_growth()) throw Unsupported("with 'growth:' there is no exact reduction");
  const GridGraph grid(asked, {.for_people = true});
  if (!grid.is_exact())
    throw Unsupported("this model has no exact reduction, since it may choose when to take an edge; give --time-step");
  out << "# A state is LOCATIONS@CLOCKS, and then the time within the profile.\n";
  write_graph(out, asked, grid, Posed(grid, asked));
}

template <class System>
void write_automaton(std::ostream& out, const Budget& budget, const RunTask<System>& task) {
  const std::unique_ptr<Property> property = property_of(task.asked, budget);
  const Question& question = task.asked.question;
  if constexpr (std::is_same_v<System, TimedNetwork>) {
    write_timed(out, {TimedSemantics(task.system, task.asked.timing), question, property.get(), budget});
  } else {
    const auto no_labels = [](Automaton& /*result*/, StateId /*state*/, StateId /*original*/) {};
    if (!property) return write_degeneralized(out, budget, graph_of(task.system), question, no_labels);
    const Unfolding both = product(task.system, question, *property, budget);
    write_degeneralized(out, budget, both.model, both.question, no_labels);
    if (both.model.dimension() == 1 || classify(graph_of(task.system)).is_discrete()) return;
    out << "# The variables stay rational, even if the edges that made them so were left out.\nunused -> unused : (1/2";
    for (std::size_t i = 1; i < both.model.dimension(); ++i) out << ", 0";
    out << ")\n";
  }
}

/// The values of `--to`, in order.
enum class Target { flat4, game2, game1, automaton };

void write_encoding(std::ostream& out, const Task& task, Target to) {
  if (graph_of(task) == nullptr) throw NotEncodable("a timed model can only be encoded --to automaton");
  const Automaton source = with_question(*graph_of(task), asked_of(task).question);
  if (classify(source).chance) throw NotEncodable("no encoding takes chance states");
  if (to == Target::game1 && is_integer_game(source) && !source.initial_energy())
    throw NotEncodable("this encoding needs an initial energy; give one with --energy");
  const bool is_flat4 = to == Target::flat4;
  const Encoding encoding =
      is_flat4 ? encode_flat4(source) : (to == Target::game2 ? encode_game2(source) : encode_game1(source));
  out << (is_flat4 ? "# 'ergon reach'" : "# 'ergon game'") << " on this model gives the answer of its source.\n";
  if (to != Target::game2)
    out << "# The counters (a, b) are encoded as " << (is_flat4 ? "y = 2^a 3^b and x = 1/y.\n" : "x = 2^a 3^b.\n");
  write_ea(out, encoding.model, encoding.comments);
}

void write_encoded(std::ostream& out, Call& call, const api::Options& options) {
  refuse_blanks(options);
  if (!options.to) throw InputError("say which encoding with --to flat4, game2, game1 or automaton");
  const auto to = static_cast<Target>(choose("encoding", *options.to, {"flat4", "game2", "game1", "automaton"}));
  if (to != Target::automaton && (options.exists || options.hoa))
    throw InputError("a property goes with --to automaton");
  QuestionParser parser(call, options);
  if (to != Target::automaton)
    return write_encoding(out, parser.runs(Objective::reach, QuestionParser::Goal::needed), to);
  std::visit(
      Cases{[&](const auto& task) { write_automaton(out, call.budget(), task); }, [](const NetTask& /*none*/) {}},
      parser.runs(Objective::buchi, QuestionParser::Goal::unused));
}

void write_script(std::ostream& out, Call& call, const api::Options& options) {
  refuse_blanks(options);
  constexpr std::uint64_t most_steps = 100'000;
  const auto objective =
      static_cast<Objective>(choose("question", options.question.value_or("reach"), {"reach", "buchi", "game"}));
  if (options.horn && (objective != Objective::reach || options.steps))
    throw InputError("--horn is for --question reach, and takes no --steps");
  if (!options.horn && !options.steps)
    throw InputError("give a bound with --steps N, or ask for unbounded Horn clauses with --horn");
  if (options.steps > most_steps) throw InputError("--steps may be at most " + std::to_string(most_steps) + " here");
  const Automaton& model = automaton_of(call);
  const Question question =
      asked_of(QuestionParser(call, options).runs(objective, QuestionParser::Goal::needed)).question;
  if (classify(model).chance && question.is_game()) throw Misfit("there is no script for a game with chance states");
  if (question.is_game() && classify(model).limits) throw Misfit("there is no script for a game with a 'below' piece");
  if (classify(model).chance) call.warn("this question lets the run choose in chance states too; see 'ergon game'");
  if (options.horn) return smt::write_horn(out, model, question);
  smt::write_bounded(out, model, question, *options.steps, call.budget());
}

}  // namespace

std::string api::encode(const Model& model, const Options& options, const Context& context) {
  return product_of(Command::encode, write_encoded, model, options, context);
}

std::string api::smt(const Model& model, const Options& options, const Context& context) {
  return product_of(Command::smt, write_script, model, options, context);
}

}  // namespace ergon
