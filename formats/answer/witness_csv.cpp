#include "formats/answer/witness_csv.hpp"

#include "formats/answer/answer_text.hpp"
#include "formats/answer/schedule_steps.hpp"
#include "formats/answer/unrolling.hpp"
#include "models/automaton/classify.hpp"
#include "models/automaton/replay.hpp"

namespace ergon {
namespace {

using Headings = std::vector<std::string>;

/// The model's `names` give way to our own, so that no two columns are called the same.
void write_headings(CsvWriter& csv, Headings before, const Headings& names, const Headings& after) {
  for (std::string name : names) {
    while (std::ranges::count(before, name) + std::ranges::count(after, name) > 0) name += '_';
    before.push_back(std::move(name));
  }
  before.insert(before.end(), after.begin(), after.end());
  for (const std::string& heading : before) csv.text(heading);
  csv.end_row();
}

/// Of a repeat that is not written out.
template <class Action, class Name>
std::string spell_body(const StepOf<Action>& repeat, const Name& name) {
  std::vector<std::string> parts;
  for (const StepOf<Action>& inner : repeat.body()) parts.push_back(spell_step(inner, name));
  return "repeat (" + join(parts, ", ") + ")";
}

template <class Action>
void end_step(CsvWriter& csv, const StepOf<Action>* step) {
  csv.number(step != nullptr && step->is_repeat() ? step->count() : 1);
  csv.text(csv.is_exact() ? "yes" : "no").end_row();
}

/// With a slope other than 1 each pass makes the numbers longer, and a polynomial doubles their length.
std::size_t most_rows_for(const Automaton& model) {
  const ModelClass kind = classify(model);
  return kind.polynomial ? 0 : (kind.additive ? 1'000'000 : 1000);
}

}  // namespace

void write_csv(std::ostream& out, const TimedSemantics& semantics, const Schedule& witness, CsvNumbers numbers) {
  const TimedNetwork& network = semantics.network();
  CsvWriter csv(out, numbers);
  Headings processes;
  for (const TimedNetwork::Process& process : network.processes) processes.push_back(process.name);
  write_headings(csv, {"part", "time", "step"}, processes, {"energy", "lowest", "count", "exact"});

  const auto name = [&](const TimedAction& action) {
    const auto* wait = std::get_if<Wait>(&action);
    return wait != nullptr ? "wait " + csv.decimal(wait->delay) : spell_events(network, std::get<Synchronise>(action));
  };
  const auto add = [&](std::string_view part, const TimedStep* step, const TimedPosition& at) {
    csv.text(part).number(at.time);
    csv.text(step == nullptr ? "" : (step->is_repeat() ? spell_body(*step, name) : name(step->action())));
    for (const std::int64_t id : semantics.locations(at.state))
      csv.text(network.locations[static_cast<std::size_t>(id)].name);
    csv.number(at.energy, is_lower_bound(witness, at, at.energy));
    csv.number(at.lowest, is_lower_bound(witness, at, at.lowest));
    end_step(csv, step);
  };
  const UnrolledSchedule unrolled(network, witness, 0);
  std::size_t steps = 0;
  add("start", nullptr, start_of(semantics, witness));
  replay(semantics, unrolled.run, Budget::unlimited(), [&](const TimedStep& step, const TimedPosition& at) {
    add(steps++ < unrolled.cycle_start ? "prefix" : "cycle", &step, at);
  });
}

void write_csv(std::ostream& out, const Automaton& model, const Question& question, const Witness& witness,
               CsvNumbers numbers) {
  CsvWriter csv(out, numbers);
  write_headings(csv, {"part", "edge", "state"}, model.variables(), {"count", "exact"});
  const auto add = [&](std::string_view part, const Step* step, const Position& at) {
    csv.text(part);
    if (step != nullptr && !step->is_repeat()) {
      csv.number(step->action().edge);
    } else {
      csv.text(step == nullptr ? "" : spell_body(*step, [](const Take& take) { return std::to_string(take.edge); }));
    }
    csv.text(model.name(at.state));
    for (const Rational& x : at.energy) csv.number(x, !at.exact);
    end_step(csv, step);
  };
  Position start{question.from, witness.energy};
  start.energy = question.capped(start.energy);
  add("start", nullptr, start);

  // The cycle has been checked. Here it is only the end of a finite run.
  Question finite = question;
  finite.objective = Objective::reach;
  finite.accepting.assign(finite.accepting.size(), true);
  Unrolling<Take> unrolling(witness.prefix, witness.cycle, most_rows_for(model));
  const std::size_t cycle_start = unrolling.cycle_start();
  std::size_t steps = 0;
  replay(model, finite, {witness.energy, std::move(unrolling).steps(), {}}, Budget::unlimited(),
         [&](const Step& step, const Position& at) { add(steps++ < cycle_start ? "prefix" : "cycle", &step, at); });
}

}  // namespace ergon
