#include "cli/command.hpp"
#include "cli/load.hpp"
#include "cli/load_net.hpp"
#include "cli/log.hpp"
#include "core/text/spelling.hpp"
#include "core/text_stream.hpp"
#include "formats/ea/ea.hpp"
#include "formats/nets/net_writers.hpp"
#include "models/automaton/classify.hpp"
#include "models/automaton/transform.hpp"
#include "multidim/automata/as_net.hpp"

namespace ergon::cli {
namespace {

void warn_of_new_names(const Job& job, const std::vector<std::string_view>& places) {
  const std::vector<std::string> names = plain_names(places);
  for (Place place = 0; place < names.size(); ++place) {
    if (names[place] == places[place]) continue;
    return log_warning(job.input() + ": warning: some names are respelt, such as " + quote(places[place]) + " as " +
                       quote(names[place]));
  }
}

/// Without an initial energy the variables' places are open, as a yes then means that some energy suffices.
NetFile net_of(const Job& job, const Automaton& model, const Question& question) {
  const ModelClass model_class = classify(model);
  if (model_class.game) throw NotConvertible("the adversary");
  if (model_class.zero_tests) throw NotConvertible("zero tests");
  if (question.energy && !std::ranges::all_of(*question.energy, &Rational::is_integer))
    throw NotConvertible("an initial energy that is not whole");
  const OmegaConfiguration start = question.energy
                                       ? OmegaConfiguration::of(question.from, *question.energy)
                                       : OmegaConfiguration{question.from, {model.dimension(), Level::unbounded()}};
  std::optional<Net> net = as_net(model, start, question.accepting, Energy(model.dimension()));
  if (!net) throw NotConvertible("functions that do more than add an integer");
  NetFile file;
  file.net = *std::move(net);
  file.has_target = true;
  std::vector<std::string_view> names = all_names(model.state_names());
  names.insert(names.end(), model.variables().begin(), model.variables().end());
  warn_of_new_names(job, names);
  for (const std::string& name : plain_names(names)) file.places.add(name);
  return file;
}

void convert(std::ostream& out, Job& job, std::string_view to) {
  const Options& options = job.options();
  Source source = job.read_input();
  NetFile file;
  if (is_net(format_of(options, source))) {
    if (options.energy || options.from || options.accepting) fail_usage("a net takes --initial and --target");
    file = to == "ea" && !options.no_target ? load_cover_question(job, std::move(source))
                                            : load_net(job, std::move(source));
    warn_of_new_names(job, all_names(file.places));
    if (to != "pnml" && !file.titles.empty()) {
      log_warning(job.input() + ": warning: only ids are kept, not names such as " +
                  quote(file.titles.begin()->second));
    }
  } else {
    if (options.initial || !options.targets.empty()) fail_usage("an automaton takes --energy, --from and --accepting");
    if (to == "ea" && format_of(options, source) == Format::pg)
      log_warning(job.input() + ": warning: .ea has no objective; ask about the result with --objective survive");
    const Automaton model = load_automaton(job, std::move(source));
    const Question question = question_for(job, model, Objective::reach, false);
    if (to == "ea" && model.is_machine()) throw NotConvertible("a counter machine (see 'ergon encode')");
    if (to == "ea") return write_ea(out, with_question(model, question));
    file = net_of(job, model, question);
  }
  if (options.no_target) {
    file.has_target = false;
    file.net.targets.clear();
  }
  if (to == "ea") return write_ea(out, as_automaton(file));
  (to == "spec" ? write_spec : (to == "pnml" ? write_pnml : write_lola))(out, file);
}

ExitCode run_convert(Job& job) {
  const std::vector<std::string_view> formats{"ea", "spec", "pnml", "lola"};
  const std::string name = job.options().to.value_or(output_extension(job.options()));
  if (name.empty()) fail_usage("say which format with --to ea, spec, pnml or lola");
  const std::string_view to = formats[choose("format", name, formats)];
  TextStream text;
  try {
    convert(text, job, to);
  } catch (const NotConvertible& loss) {
    throw InputError(job.input() + ": error: ." + std::string(to) + " cannot hold " + loss.what());
  }
  job.print_text(text.str());
  return ExitCode::answered;
}

}  // namespace

Command convert_command() {
  return {"convert",
          "MODEL",
          "Write a model in another format.",
          "The formats are ea, spec, pnml and lola; without --to, the extension of -o tells. 'reach' on an\n"
          "automaton has the answer of 'cover' on its net. What a format cannot hold is refused by name.\n",
          {"to", "target", "no-target", "initial", "energy", "from", "accepting", "format"},
          {{"examples/mutex.spec --to ea", "A net as an automaton with a variable for each place."},
           {"examples/two_counters.ea --energy 1,1 --no-target -o net.pnml", "PNML has no targets."}},
          Command::Prints::product,
          run_convert};
}

}  // namespace ergon::cli
