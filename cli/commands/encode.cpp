#include "cli/command.hpp"
#include "cli/load_property.hpp"
#include "core/text_stream.hpp"
#include "encodings/machines/encoding.hpp"
#include "formats/ea/ea.hpp"
#include "models/automaton/classify.hpp"
#include "models/automaton/transform.hpp"

namespace ergon::cli {
namespace {

void write_degeneralized(std::ostream& out, Job& job, const Automaton& model, const Question& question,
                         const std::function<void(Automaton&, StateId, StateId)>& label) {
  out << "# 'ergon buchi' on this model gives the answer of its source.\n";
  if (question.marks.sets == 0) return write_ea(out, with_question(model, question));
  const Unfolding plain = degeneralize(model, question, job.budget());
  Automaton result = with_question(plain.model, plain.question);
  for (StateId state = 0; state < result.state_count(); ++state) label(result, state, plain.originals[state]);
  write_ea(out, result);
}

void write_timed(std::ostream& out, Job& job, const TimedSemantics& semantics, Question question, Property* property) {
  if (std::ranges::count(question.accepting, true) == 0) question.accepting.flip();
  const TimedReduction reduction(semantics, question, property, {}, job.budget());
  const bool has_delays = property != nullptr && std::ranges::count(property->propositions(), time_passed) > 0;
  if (reduction.graph().has_strict_bounds() || has_delays || !reduction.is_complete()) {
    throw LimitReached(
        "this model has no exact reduction: it has strict clock bounds, dT, or too many ways to share a delay");
  }
  out << "# A state is LOCATIONS@CLOCK. Where several locations share a delay, the rate follows in brackets.\n";
  write_degeneralized(
      out, job, reduction.model(), reduction.question(), [&](Automaton& result, StateId state, StateId original) {
        if (property != nullptr || reduction.graph().is_sharing(original)) return;
        for (const std::int64_t id : semantics.locations(reduction.graph().discrete_state(original))) {
          const TimedNetwork::Location& location = semantics.network().locations[static_cast<std::size_t>(id)];
          result.add_label(state, location.name);
          for (const std::string& label : location.labels) result.add_label(state, label);
        }
      });
}

void write_automaton(std::ostream& out, Job& job, const System& system) {
  const std::unique_ptr<Property> property = load_property(job, system);
  const Question question = system.question(Objective::buchi, true);
  const auto no_labels = [](Automaton& /*result*/, StateId /*state*/, StateId /*original*/) {};
  if (system.timed() != nullptr) return write_timed(out, job, *system.timed(), question, property.get());
  if (!property) return write_degeneralized(out, job, *system.automaton(), question, no_labels);
  const Unfolding both = product(*system.automaton(), question, system.letters(*property), *property, job.budget());
  write_degeneralized(out, job, both.model, both.question, no_labels);
  if (both.model.dimension() == 1 || classify(*system.automaton()).is_discrete()) return;
  out << "# The variables stay rational, even if the edges that made them so were left out.\nunused -> unused : (1/2";
  for (std::size_t i = 1; i < both.model.dimension(); ++i) out << ", 0";
  out << ")\n";
}

void write_encoding(std::ostream& out, const System& system, std::size_t choice) {
  if (system.timed() != nullptr) throw NotEncodable("a timed model can only be encoded --to automaton");
  const Automaton source = with_question(*system.automaton(), system.question(Objective::reach));
  const Encoding encoding =
      choice == 0 ? encode_flat4(source) : (choice == 1 ? encode_game2(source) : encode_game1(source));
  out << (choice == 0 ? "# 'ergon reach'" : "# 'ergon game'") << " on this model gives the answer of its source.\n";
  if (choice != 1)
    out << "# The counters (a, b) are encoded as " << (choice == 0 ? "y = 2^a 3^b and x = 1/y.\n" : "x = 2^a 3^b.\n");
  write_ea(out, encoding.model, encoding.comments);
}

ExitCode run_encode(Job& job) {
  if (!job.options().to) fail_usage("say which encoding with --to flat4, game2, game1 or automaton");
  const std::size_t choice = choose("encoding", *job.options().to, {"flat4", "game2", "game1", "automaton"});
  if (choice != 3 && (job.options().exists || job.options().hoa)) fail_usage("a property goes with --to automaton");
  const System system(job);
  TextStream text;
  choice == 3 ? write_automaton(text, job, system) : write_encoding(text, system, choice);
  job.print_text(text.str());
  return ExitCode::answered;
}

}  // namespace

Command encode_command() {
  return {"encode",
          "MODEL",
          "Print the result of a reduction as a model.",
          "To solve a machine's encoding and get the machine's run back, give its name to 'reach' as the engine.\n\n"
          "Encodings:\n"
          "  flat4      a two-counter machine as a four-dimensional flat energy automaton\n"
          "  game2      a two-counter machine as a two-dimensional integer game\n"
          "  game1      a two-dimensional integer game, or a machine, as a one-dimensional flat game\n"
          "  automaton  a timed or HOA model, or a product with a property, as a question for 'buchi'\n",
          {"to", "energy", "from", "accepting", "exists", "hoa", "format"},
          {{"examples/doubling.cm --to flat4", "The machine without zero tests."},
           {"examples/doubling.cm --to game1 -o game.ea", "The machine as a game with one variable."},
           {"examples/car.tck --to automaton --accepting W", "The paper's timed car as an energy automaton."}},
          Command::Prints::product,
          run_encode};
}

}  // namespace ergon::cli
