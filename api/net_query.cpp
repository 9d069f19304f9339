#include <filesystem>

#include "api/query.hpp"
#include "api/timing.hpp"
#include "core/text/spelling.hpp"
#include "formats/text/decode.hpp"
#include "formats/text/scanner.hpp"

namespace ergon {
namespace {

bool names_a_file(const std::string& value) {
  const std::string name = lower_case(value);
  std::error_code ignored;
  const bool is_text = value.find_first_of("<>=|") != std::string::npos;
  return name.ends_with(".prop") || name.ends_with(".formula") || (!is_text && std::filesystem::exists(value, ignored));
}

/// Alone, `b > 0` is our own spelling of a target. In one of LoLA's files it would be about the initial marking.
void require_quantifier(const Source& formula) {
  Scanner scanner(formula, {.line_ends = true, .c_comments = true, .brace_comments = true});
  const char* const start = scanner.position();
  while (!scanner.at_end()) {
    const std::string word = lower_case(scanner.take_word());
    if (word.empty() && scanner.peek() == ',') return;  // LoLA has no such lists.
    if (word.empty()) scanner.move_to(scanner.position() + 1);
    // A place may have such a name too, and then a relation or a bracket follows it.
    if (scanner.at_end() || scanner.looks_at("!=") ||
        std::string_view("<>=+-*)").find(scanner.peek()) != std::string_view::npos)
      continue;
    const std::string next = lower_case(scanner.peek_word());
    const std::string both = word.size() == 1 && next.size() == 1 ? word + next : word;
    for (const std::string_view quantifier :
         {"ef", "ag", "af", "eg", "reachable", "impossible", "invariant", "expath", "allpath", "formula"}) {
      if (both == quantifier) return;
    }
  }
  formula.fail(
      start,
      "without EF, a LoLA formula is about the initial marking; write EF (...) to ask whether it can be covered");
}

}  // namespace

/// Returns whether the formula says that its target is never covered.
bool QuestionParser::replace_targets(NetFile& file) {
  file.net.targets.clear();
  file.target_fault.reset();
  file.has_target = true;
  bool is_negated = false;
  for (std::string& value : options_.targets) {
    Source text = source_of("--target", value, names_a_file(value));
    if (const std::string name = lower_case(text.name()); name.ends_with(".formula") || name.ends_with(".formula.gz"))
      require_quantifier(text);
    AskedTarget target = read_target(text, file);
    if (target.is_negated && options_.targets.size() > 1) {
      text.fail(text.text().data(),
                "a formula about all markings cannot be one of several targets; ask it alone, or join such formulas by "
                "AND");
    }
    is_negated = target.is_negated;
    file.net.conditions.push_back(std::move(target.condition));
    call_.pass_on_warnings(text);
  }
  return is_negated;
}

NetTask QuestionParser::changed_net() {
  check_kind(api::Command::cover, call_.format());
  refuse_timing(options_);
  NetTask task{{call_.model().data(), &std::get<NetFile>(call_.content())}, options_.witness};
  const bool replaces_target = !options_.targets.empty() || options_.no_target;
  if (options_.initial || replaces_target) {
    const auto changed = std::make_shared<NetFile>(*task.file);
    if (options_.initial) {
      Source text = source_of("--initial", *options_.initial, names_a_file(*options_.initial));
      read_initial(text, *changed);
      call_.pass_on_warnings(text);
    }
    if (replaces_target) task.is_negated = replace_targets(*changed);
    task.file = changed;
  }
  return task;
}

NetTask QuestionParser::net(Goal goal) {
  NetTask task = changed_net();
  if (task.file->target_fault) throw InputError(*task.file->target_fault);
  if (goal == Goal::needed && !task.file->has_target) {
    throw Misfit(std::string("the net has no target; give one, as in ") +
                 (task.file->shared_states ? "--target '1|2,2' or --target FILE.prop" : "--target 'p>=1,q>=2'"));
  }
  return task;
}

Questionnaire QuestionParser::questionnaire(api::Command command, const NetFile& file) {
  if (options_.properties) {
    const Source text = source_of("--properties", *options_.properties, true);
    options_.properties = without_declared_encoding(text.text());  // A certificate holds it as UTF-8.
    Questionnaire properties = read_properties(text, file, call_.budget());
    call_.pass_on_warnings(text);
    return properties;
  }
  if (options_.places) {
    const Source text("--places", *options_.places);
    Questionnaire sum = read_sum_of_places(text, file);
    call_.pass_on_warnings(text);
    return sum;
  }
  const bool is_bound = command == api::Command::bound;
  if (options_.witness) {
    throw InputError(is_bound ? "--witness shows one run, so name its places with --places"
                              : "--witness shows one run, so ask about one transition with --target 'EF FIREABLE(t)'");
  }
  return is_bound ? about_each_place(file) : about_each_transition(file);
}

NetTask QuestionParser::net_task(api::Command command) {
  if (is_about_targets(command, options_)) return net(Goal::needed);
  if (!options_.targets.empty() || (options_.properties && options_.all_transitions))
    throw InputError("give only one of --target, --properties and --all-transitions");
  NetTask task = changed_net();
  task.questionnaire = std::make_shared<Questionnaire>(questionnaire(command, *task.file));
  return task;
}

const Questionnaire* questionnaire_of(const Task& task) {
  const auto* net = std::get_if<NetTask>(&task);
  return net != nullptr ? net->questionnaire.get() : nullptr;
}

bool is_about_targets(api::Command command, const api::Options& options) {
  return command == api::Command::cover && !options.properties && !options.all_transitions;
}

}  // namespace ergon
