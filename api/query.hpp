#pragma once

#include "api/call.hpp"
#include "engines/task.hpp"

namespace ergon {

/// Turns the options of a call into a question about its model. This is the one parser of questions: the command line,
/// the library and a certificate all come through it.
class QuestionParser {
 public:
  /// Some options may name a file. A certificate holds that file's text instead, and must never open one.
  enum class Files { open, never };

  /// Whether a question is about the accepting states. If not, their absence is worth no word.
  enum class Goal { needed, unused };

  QuestionParser(Call& call, api::Options options, Files files = Files::open)
      : call_(call), options_(std::move(options)), files_(files) {}

  /// For `reach`, `buchi`, `ltl`, `game`, `cover` or `bound`.
  Task task(api::Command command);
  /// For a model that is no net.
  Task runs(Objective objective, Goal goal);
  /// With the marking of `initial` and the targets of `target` in place of the net's own.
  NetTask net(Goal goal);

  /// The objective that `question` or `objective` names, if one is given.
  std::optional<Objective> named_objective() const;

  /// The options as a certificate holds them: with the text of each file that was read, and the game's objective.
  const api::Options& resolved() const { return options_; }

 private:
  Question question_about(const Automaton& model, Objective objective) const;
  Question question_about(const OmegaAutomaton& model, Objective objective) const;
  Question question_about(const TimedNetwork& network, Objective objective) const;
  void add_amounts(std::size_t dimension, Question& question) const;
  std::vector<StateId> states_called(const Automaton& model, std::string_view name, const std::string& option) const;
  void read_property(const std::vector<std::string>& propositions, RunQuestion& asked);
  NetTask net_task(api::Command command);
  Questionnaire questionnaire(api::Command command, const NetFile& file);
  NetTask changed_net();
  bool replace_targets(NetFile& file);
  const Timing& timing();
  Source source_of(const std::string& option, std::string& value, bool is_file) const;

  Call& call_;
  api::Options options_;
  Files files_;
  std::optional<Timing> timing_;
};

/// Reads the value of `--energy`.
Energy parse_energy(const std::string& text, std::size_t dimension, const std::string& option = "--energy");

/// For a command whose product has no room for a partly given energy.
void refuse_blanks(const api::Options& options);

/// Throws Misfit if a command can do nothing with a model in this format.
void check_kind(api::Command command, Format format);

/// The call's model, for a command that takes only energy automata. Throws Misfit.
const Automaton& automaton_of(const Call& call);

/// Whether a command's question is about the targets of a net, and not a questionnaire.
bool is_about_targets(api::Command command, const api::Options& options);

/// For a task that is not about a net.
const RunQuestion& asked_of(const Task& task);

/// Null if the task has none.
const Questionnaire* questionnaire_of(const Task& task);

/// The states and edges of a task's model. Null for a timed network and for a net.
const Automaton* graph_of(const Task& task);

void warn_if_none_accepts(Call& call, const StateSet& accepting);

}  // namespace ergon
