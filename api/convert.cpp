#include "api/product.hpp"
#include "core/text/spelling.hpp"
#include "formats/ea/ea.hpp"
#include "formats/nets/listed_targets.hpp"
#include "formats/nets/net_writers.hpp"
#include "models/automaton/classify.hpp"
#include "models/automaton/transform.hpp"
#include "multidim/automata/as_net.hpp"

namespace ergon {
namespace {

void warn_of_new_names(Call& call, const std::vector<std::string_view>& places) {
  const std::vector<std::string> names = plain_names(places);
  for (Place place = 0; place < names.size(); ++place) {
    if (names[place] == places[place]) continue;
    return call.warn("some names are respelt, such as " + quote(places[place]) + " as " + quote(names[place]));
  }
}

/// Without an initial energy the variables' places are open, as a yes then means that some energy suffices.
NetFile net_of(Call& call, const Automaton& model, const Question& question) {
  const ModelClass model_class = classify(model);
  if (model_class.chance) throw NotConvertible("chance states");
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
  warn_of_new_names(call, names);
  for (const std::string& name : plain_names(names)) file.places.add(name);
  return file;
}

void write_converted(std::ostream& out, Call& call, const api::Options& options, std::string_view to) {
  using Goal = QuestionParser::Goal;
  QuestionParser parser(call, options);
  NetFile file;
  if (is_net(call.format())) {
    if (options.energy || options.from || options.accepting) throw InputError("a net takes --initial and --target");
    const NetTask task = parser.net(to == "ea" && !options.no_target ? Goal::needed : Goal::unused);
    if (task.is_negated && !options.no_target)
      throw NotConvertible("a formula about all markings (give 'EF' of its violation as the target)");
    file = *task.file;
    warn_of_new_names(call, all_names(file.places));
    if (to != "pnml" && !file.titles.empty())
      call.warn("only ids are kept, not names such as " + quote(file.titles.begin()->second));
  } else {
    if (options.initial || !options.targets.empty())
      throw InputError("an automaton takes --energy, --from and --accepting");
    if (to == "ea" && call.format() == Format::pg)
      call.warn(".ea has no objective; ask about the result with --objective survive");
    const Automaton& model = automaton_of(call);
    const Question question = asked_of(parser.runs(Objective::reach, Goal::unused)).question;
    if (to == "ea" && model.is_machine()) throw NotConvertible("a counter machine (see 'ergon encode')");
    if (to == "ea") return write_ea(out, with_question(model, question));
    file = net_of(call, model, question);
  }
  if (options.no_target) {
    file.has_target = false;
    file.net.targets.clear();
    file.net.conditions.clear();
  }
  auto targets = listed_targets(file.net, call.budget());
  if (!targets) throw NotConvertible("a target with more than " + count_of(most_alternatives, "alternative"));
  file.net.targets = *std::move(targets);
  file.net.conditions.clear();
  if (to == "ea") return write_ea(out, as_automaton(file));
  (to == "spec" ? write_spec : (to == "pnml" ? write_pnml : write_lola))(out, file);
}

void write_in_format(std::ostream& out, Call& call, const api::Options& options) {
  refuse_blanks(options);
  if (!options.to) throw InputError("say which format with --to ea, spec, pnml or lola");
  const std::vector<std::string_view> formats{"ea", "spec", "pnml", "lola"};
  const std::string_view to = formats[choose("format", *options.to, formats)];
  try {
    write_converted(out, call, options, to);
  } catch (const NotConvertible& loss) {
    throw Misfit("." + std::string(to) + " cannot hold " + loss.what());
  }
}

}  // namespace

std::string api::convert(const Model& model, const Options& options, const Context& context) {
  return product_of(Command::convert, write_in_format, model, options, context);
}

}  // namespace ergon
