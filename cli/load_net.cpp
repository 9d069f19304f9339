#include "cli/load_net.hpp"

#include <algorithm>
#include <filesystem>

#include "cli/log.hpp"
#include "core/text/spelling.hpp"

namespace ergon::cli {
namespace {

/// The text of an option, or the file that it names.
template <class Read>
void read_argument(Job& job, const std::string& option, const std::string& value, Read read) {
  const std::string name = lower_case(value);
  std::error_code ignored;
  const bool is_text = value.find_first_of("<>=|") != std::string::npos;
  const bool is_file =
      name.ends_with(".prop") || name.ends_with(".formula") || (!is_text && std::filesystem::exists(value, ignored));
  Source source = is_file && !job.options().names_no_files ? Source::from_file(value) : Source("--" + option, value);
  job.note_text(option, source);
  read(source);
  for (const std::string& warning : source.warnings()) log_warning(warning);
}

NetFile read_net(Format format, Source& source, const Budget& budget) {
  switch (format) {
    case Format::spec: return read_spec(source, budget);
    case Format::tts: return read_tts(source, budget);
    case Format::pnml: return read_pnml(source, budget);
    case Format::lola: return read_lola(source, budget);
    default:
      throw InputError(source.name() + ": error: this is no net (.spec, .tts, .pnml or .lola); try 'ergon reach'");
  }
}

}  // namespace

NetFile load_net(Job& job, Source source) {
  const Options& options = job.options();
  NetFile file = read_net(format_of(options, source), source, job.budget());
  if (options.initial) read_argument(job, "initial", *options.initial, [&](Source& text) { read_initial(text, file); });
  if (!options.targets.empty() || options.no_target) {
    file.net.targets.clear();
    file.target_fault.reset();
    file.has_target = true;
  }
  for (const std::string& target : options.targets) {
    read_argument(job, "target", target, [&](Source& text) {
      std::ranges::move(read_targets(text, file), std::back_inserter(file.net.targets));
    });
  }
  if (file.target_fault) throw InputError(*file.target_fault);
  job.finish_reading(
      source, count_of(file.net.place_count, "place") + ", " + count_of(file.net.transitions.size(), "transition"));
  return file;
}

NetFile load_cover_question(Job& job, Source source) {
  NetFile file = load_net(job, std::move(source));
  if (file.has_target) return file;
  throw InputError(job.input() + ": error: the net has no target; give one, as in " +
                   (file.shared_states ? "--target '1|2,2' or --target FILE.prop" : "--target 'p>=1,q>=2'"));
}

CoverOptions cover_options(const Options& options) {
  const std::size_t engine =
      choose("engine", options.engine.value_or("auto"), {"auto", "backward", "pruned", "forward"});
  if (engine == 1) return CoverOptions::backward_only();
  CoverOptions result;
  result.forward = engine != 2;
  result.backward = engine != 3;
  result.threads = options.threads == 1U ? 1 : 2;
  return result;
}

}  // namespace ergon::cli
