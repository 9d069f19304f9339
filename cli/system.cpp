#include "cli/system.hpp"

#include "cli/ask.hpp"
#include "cli/load.hpp"
#include "cli/log.hpp"
#include "core/text/spelling.hpp"
#include "formats/answer/answer_json.hpp"
#include "formats/answer/answer_text.hpp"
#include "formats/answer/timed_text.hpp"
#include "formats/temporal/hoa.hpp"
#include "formats/timed/tchecker.hpp"

namespace ergon::cli {
namespace {

StateSet accepting_locations(const Job& job, const TimedNetwork& network) {
  StateSet accepting = network.accepting_locations();
  const std::optional<std::string>& list = job.options().accepting;
  if (!list) return accepting;
  accepting.assign(accepting.size(), *list == "*");
  for (const std::string_view name : *list == "*" ? std::vector<std::string_view>{} : split_list(*list)) {
    bool known = false;
    for (std::uint32_t id = 0; id < accepting.size(); ++id) {
      if (network.is_called(id, name)) known = accepting[id] = true;
    }
    if (known) continue;
    const std::vector<std::string> names = network.propositions();
    throw InputError(job.input() + ": error: --accepting: the model has no location or label " + quote(name) +
                     did_you_mean(name, {names.begin(), names.end()}));
  }
  return accepting;
}

}  // namespace

System::System(Job& job, Source source) : job_(job) {
  const Format format = format_of(job.options(), source);
  is_pg_ = format == Format::pg;
  if (format == Format::tck) {
    const TimedNetwork& network = model_.emplace<TimedNetwork>(read_tchecker(source));
    job.finish_reading(source,
                       count_of(network.locations.size(), "location") + ", " + count_of(network.edges.size(), "edge"));
    timed_ = std::make_unique<TimedSemantics>(network);
  } else if (format == Format::hoa) {
    model_ = read_hoa(source, nullptr, job.budget());
    job.finish_reading(
        source, count_of(automaton()->state_count(), "state") + ", " + count_of(automaton()->edge_count(), "edge"));
  } else {
    model_ = load_automaton(job, std::move(source));
  }
}

const Automaton* System::automaton() const {
  return omega() != nullptr ? &omega()->graph : std::get_if<Automaton>(&model_);
}

std::vector<std::string> System::propositions() const {
  if (timed_) return timed_->network().propositions();
  if (omega() != nullptr) return omega()->propositions;
  std::vector<std::string> names;
  for (const NameTable* table : {&automaton()->state_names(), &automaton()->label_names()}) {
    for (const std::string_view name : all_names(*table)) names.emplace_back(name);
  }
  return names;
}

Question System::question(Objective objective, bool with_property) const {
  const Options& options = job_.options();
  Question question;
  question.objective = objective;
  if (timed_) {
    if (options.from || options.all_states || question.is_game())
      fail_usage("a timed model takes neither --from, --all-states nor a game");
    add_amounts(options, 1, question);
    question.accepting = accepting_locations(job_, timed_->network());
  } else {
    question = question_for(job_, *automaton(), objective, false);
  }
  if (omega() != nullptr && objective == Objective::buchi && !options.accepting) {
    question.marks = omega()->marks;
    question.accepting.assign(question.accepting.size(), true);
  }
  if (objective == Objective::survive && options.accepting && !with_property)
    log_warning(job_.input() + ": warning: --accepting plays no part in survival; see '--objective reach'");
  if (with_property || objective == Objective::survive) return question;
  if (omega() != nullptr && std::ranges::count(question.accepting, true) == 0)
    throw InputError(job_.input() + ": error: no state is marked as accepting; name the goal with --accepting");
  warn_if_none_accepts(job_, question.accepting);
  return question;
}

LettersOf System::letters(const Property& property) const {
  return omega() != nullptr ? edge_letters(*omega(), property.propositions())
                            : state_letters(*automaton(), property.propositions());
}

Answer System::solve(const Question& question, Property* property) const {
  return solve(question, property,
               [&](const Automaton& model, const Question& asked) { return solve_as_asked(job_, model, asked); });
}

Answer System::solve(const Question& question, Property* property, const Solver& solver) const {
  if (timed_) return solve_timed(*timed_, question, property, solver, job_.options().least_capacity, job_.budget());
  if (!job_.options().least_capacity) job_.set_subject(automaton());
  if (property == nullptr) return solver(*automaton(), question);
  return solve_unfolding(product(*automaton(), question, letters(*property), *property, job_.budget()), solver);
}

void System::add_keys(Json& object, const Answer& answer) const {
  if (is_pg_) object.set("read_as", "energy game");
  const NameTable no_states;
  add_answer(object, answer, timed_ ? no_states : automaton()->state_names());
}

void System::write_tables(std::ostream& out, Question question, const Answer& answer) const {
  if (answer.least_capacity && !answer.least_capacity->is_never()) question.capacity = member(*answer.least_capacity);
  if (timed_) {
    if (answer.witness) write_witness(out, *timed_, *answer.witness, question.capacity);
    return;
  }
  write_states(out, answer, automaton()->state_names());
  if (answer.strategies) write_strategies(out, *automaton(), *answer.strategies);
  question.accepting.assign(question.accepting.size(), true);
  if (answer.witness) write_witness(out, *automaton(), question.about_runs(), *answer.witness);
}

}  // namespace ergon::cli
