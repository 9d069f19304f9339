#include "cli/ask.hpp"
#include "cli/certifier.hpp"
#include "cli/command.hpp"
#include "cli/load_property.hpp"
#include "formats/answer/answer_json.hpp"
#include "formats/answer/answer_text.hpp"

namespace ergon::cli {
namespace {

/// The formula holds of all runs just if no run refutes it.
ExitCode check_all_runs(Job& job, const System& system, Question question, Property& refutation, Certifier& certifier) {
  if (job.options().least_capacity || job.options().all_states)
    fail_usage("--forall takes neither --least-capacity nor --all-states");
  question.witness = true;
  const Answer refuted = certifier.solve(system, question, &refutation);
  if (refuted.verdict == Verdict::unknown) return job.print_unknown(refuted.reason);
  Answer answer;
  answer.verdict = verdict_of(refuted.verdict == Verdict::no);
  answer.witness = refuted.witness;
  answer.statistics = refuted.statistics;
  question.witness = false;
  const Verdict any_run =
      answer.witness ? Verdict::yes : system.solve(question, translate({}, Formulas::truth).get()).verdict;
  const std::string run = system.omega() != nullptr ? "accepting run" : "infinite run";
  if (any_run == Verdict::no) answer.reason = "it holds vacuously: no " + run + " is feasible";

  const ExitCode code = job.print(
      answer,
      [&](Json& object) {
        system.add_keys(object, answer);
        if (answer.verdict == Verdict::yes && any_run != Verdict::unknown)
          object.set("vacuous", Json::boolean(any_run == Verdict::no));
        if (refuted.verdict == Verdict::yes && refuted.least)
          object.set("least_counterexample", to_string(*refuted.least));
        if (refuted.verdict == Verdict::yes && refuted.real_least)
          add_threshold(object, "least_counterexample", *refuted.real_least);
      },
      [&](std::ostream& out) {
        const std::string energy = question.energy ? " with initial energy " + spell_energy(*question.energy)
                                                   : ", whatever the initial energy";
        if (answer.verdict == Verdict::no) {
          out << "No: this feasible run violates the formula.\n";
        } else if (any_run == Verdict::no) {
          out << "Yes, but only vacuously: no " << run << " is feasible" << energy << ".\n";
        } else {
          out << "Yes: every feasible " << run << " satisfies the formula" << energy << ".\n";
        }
        system.write_tables(out, question, answer);
      });
  return certifier.finish(answer.verdict, code);
}

ExitCode run_ltl(Job& job) {
  const System system(job);
  const std::unique_ptr<Property> property = load_property(job, system);
  if (!property) fail_usage("give a property with --exists FORMULA, --forall FORMULA or --hoa FILE");
  const Question question = system.question(Objective::buchi, true);
  if (system.automaton() != nullptr) warn_of_adversary(job, *system.automaton());
  Certifier certifier(job, "ltl");
  if (job.options().forall) return check_all_runs(job, system, question, *property, certifier);
  const Answer answer = certifier.solve(system, question, property.get());
  return certifier.finish(answer.verdict, report(job, system, question, answer, property_phrases()));
}

}  // namespace

Command ltl_command() {
  std::vector<std::string_view> options = battery_options();
  std::erase(options, "accepting");
  options.insert(options.end(), {"exists", "forall", "hoa"});
  return {"ltl",
          "MODEL...",
          "Does some, or every, feasible infinite run satisfy a formula?",
          "Formulas are in Spot's or Spin's spelling. In an .ea model a position is a state, and its name and\n"
          "labels hold there. In a timed model it is an edge: its events hold, the locations after it, and\n"
          "dT if time has passed since the edge before. Without an energy, --forall is about every energy.\n\n" +
              engines_help({"graph", "matrix", "coverability", "projections", "explore"}),
          options,
          {{"examples/car.ea --exists 'GF W'", "The least energy with which the car works again and again."},
           {"examples/car.ea --forall '[]<> W' --energy 12", "It may also stay at the station for ever."},
           {"examples/rover.tck --exists 'GF send' --least-capacity", "The smallest battery for a timed model."}},
          Command::Prints::verdict,
          run_ltl};
}

}  // namespace ergon::cli
