#include "core/text/spelling.hpp"
#include "formats/nets/formula.hpp"
#include "formats/nets/term_reader.hpp"
#include "formats/nets/thread_state.hpp"

namespace ergon {
namespace {

void read_named_initial(const Source& source, NetFile& file) {
  TermReader reader(source, file);
  Scanner& scanner = reader.scanner();
  file.net.open.assign(file.net.place_count, false);
  Marking tokens;
  std::vector<bool> given(file.net.place_count);
  do {
    const char* at = scanner.position();
    const Place place = reader.take_place();
    if (given[place]) scanner.fail(at, quote(file.places[place]) + " is given twice");
    given[place] = true;
    file.net.open[place] = scanner.accept(">=");
    if (!file.net.open[place]) scanner.expect("=", "or '>=' and a number of tokens");
    tokens.push_back({place, scanner.take_natural("a number of tokens")});
  } while (scanner.accept(","));
  if (!scanner.at_end()) scanner.fail_expecting("',' or the end");
  file.net.initial = normalized(std::move(tokens));
}

}  // namespace

AskedTarget read_target(Source& source, NetFile& file) {
  source.use_plain_symbols(Signs::relations);
  Scanner scanner(source, {.line_ends = true});
  const bool thread_states = is_digit(scanner.peek()) && source.text().find('>') == std::string_view::npos;
  if (!file.shared_states || !(thread_states || scanner.at_end())) return target_of(source, read_formula(source, file));
  Scanner lines(source, {});
  std::vector<Condition> targets;
  while (!lines.at_end() || targets.empty()) {
    if (lines.accept("\n")) continue;
    targets.push_back(Condition::covering(read_thread_target(lines, source, file)));
    if (!lines.at_line_end()) lines.fail_expecting("',' or the end of the line");
  }
  return {Condition::any(std::move(targets))};
}

void read_initial(Source& source, NetFile& file) {
  source.use_plain_symbols(Signs::relations);
  if (!file.shared_states) return read_named_initial(source, file);
  Scanner scanner(source, {.line_ends = true});
  ThreadState state = read_thread_state(scanner, source, file);
  if (!scanner.at_end()) scanner.fail_expecting("',' or the end");
  file.net.initial = std::move(state.tokens);
  file.net.open.assign(file.net.place_count, false);
  for (const Place place : state.unbounded) file.net.open[place] = true;
}

}  // namespace ergon
