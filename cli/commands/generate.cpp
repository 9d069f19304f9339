#include <sstream>

#include "algebra/generate/families.hpp"
#include "cli/command.hpp"
#include "core/text/table.hpp"
#include "formats/ea/ea.hpp"

namespace ergon::cli {
namespace {

std::uint64_t within(const std::string& option, std::uint64_t value, std::uint64_t low, std::uint64_t high) {
  if (value < low || value > high)
    fail_usage(option + " must be from " + std::to_string(low) + " to " + std::to_string(high));
  return value;
}

ExitCode run_generate(Job& job) {
  constexpr std::uint64_t most_edges = 300'000'000;
  const Options& options = job.options();
  std::vector<std::string_view> names;
  for (const Family& family : families()) names.push_back(family.name);
  const Family& family = families()[choose("family", job.input(), names)];

  FamilyOptions size;
  size.states = static_cast<StateId>(within("--states", options.states.value_or(size.states), 2, most_edges / 3));
  size.edges = static_cast<EdgeId>(within("--edges", options.edges.value_or(3 * size.states), size.states, most_edges));
  size.weight =
      static_cast<std::int64_t>(within("--weight", options.weight.value_or(size.weight), 1, max_family_weight));
  size.seed = options.seed.value_or(size.seed);
  const Automaton model = family.generate(size);
  job.budget().check();
  if (options.json) {
    job.print_text(to_ea(model));
    return ExitCode::answered;
  }
  job.stream([&](std::ostream& out) {
    out << "# ergon generate " << family.name << " --states " << size.states << " --edges " << size.edges
        << " --weight " << size.weight << " --seed " << size.seed << '\n';
    write_ea(out, model);
  });
  return ExitCode::answered;
}

std::string details() {
  std::ostringstream text;
  text << "The same options give the same model on every machine.\n\nFamilies:\n";
  Table table;
  for (const Family& family : families()) table.add({std::string(family.name), std::string(family.description)});
  table.write(text, "  ");
  return text.str();
}

}  // namespace

Command generate_command() {
  return {
      "generate",
      "FAMILY",
      "Write a seeded model of a benchmark family.",
      details(),
      {"states", "edges", "weight", "seed"},
      {{"ring --states 5 --edges 5", "A small ring that loses 1 in each round."},
       {"potential --states 10000 --seed 7 -o hard.ea", "A model in which Bellman-Ford has to settle every state."}},
      Command::Prints::product,
      run_generate};
}

}  // namespace ergon::cli
