#include "cli/load_property.hpp"

#include "cli/log.hpp"
#include "formats/temporal/hoa.hpp"
#include "formats/temporal/ltl.hpp"

namespace ergon::cli {

std::unique_ptr<Property> load_property(Job& job, const System& system) {
  const Options& options = job.options();
  const int given = (options.exists ? 1 : 0) + (options.forall ? 1 : 0) + (options.hoa ? 1 : 0);
  if (given == 0) return nullptr;
  if (given > 1) fail_usage("give only one of --exists, --forall and --hoa");
  const std::vector<std::string> names = system.propositions();
  const std::vector<std::string_view> known(names.begin(), names.end());
  if (options.hoa) {
    Source source = options.names_no_files ? Source("--hoa", *options.hoa) : Source::from_file(*options.hoa);
    job.note_text("hoa", source);
    OmegaAutomaton automaton = read_hoa(source, &known, job.budget());
    for (const std::string& warning : source.warnings()) log_warning(warning);
    for (EdgeId id = 0; id < automaton.graph.edge_count(); ++id) {
      if (automaton.graph.update(id) != Update())
        throw InputError(source.name() + ": error: a property has no weights; give this file as the model");
    }
    return as_property(std::move(automaton));
  }
  Source source(options.exists ? "--exists" : "--forall", options.exists.value_or(options.forall.value_or("")));
  Formulas formulas;
  Formulas::Id formula = read_ltl(source, formulas, known);
  if (options.forall) formula = formulas.negation(formula);
  return translate(std::move(formulas), formula, job.budget());
}

}  // namespace ergon::cli
