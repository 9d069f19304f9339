#include "algebra/generate/families.hpp"
#include "api/product.hpp"
#include "core/text/spelling.hpp"
#include "formats/ea/ea.hpp"

namespace ergon {
namespace {

std::uint64_t within(const std::string& option, std::uint64_t value, std::uint64_t low, std::uint64_t high) {
  if (value < low || value > high)
    throw InputError(option + " must be from " + std::to_string(low) + " to " + std::to_string(high));
  return value;
}

void write_generated(std::ostream& out, const std::string& name, const api::Options& options, const Budget& budget) {
  constexpr std::uint64_t most_edges = 300'000'000;
  check_options(api::Command::generate, options);
  std::vector<std::string_view> names;
  for (const Family& family : families()) names.push_back(family.name);
  const Family& family = families()[choose("family", name, names)];

  FamilyOptions size;
  size.states = static_cast<StateId>(within("--states", options.states.value_or(size.states), 2, most_edges / 3));
  size.edges = static_cast<EdgeId>(within("--edges", options.edges.value_or(3 * size.states), size.states, most_edges));
  size.weight =
      static_cast<std::int64_t>(within("--weight", options.weight.value_or(size.weight), 1, max_family_weight));
  size.seed = options.seed.value_or(size.seed);
  const Automaton model = family.generate(size);
  budget.check();

  out << "# ergon generate " << family.name << " --states " << size.states << " --edges " << size.edges << " --weight "
      << size.weight << " --seed " << size.seed << '\n';
  write_ea(out, model);
}

}  // namespace

std::vector<api::Choice> api::families() {
  std::vector<Choice> all;
  for (const Family& family : ergon::families()) all.push_back({family.name, family.description});
  return all;
}

void api::generate(std::ostream& out, const std::string& family, const Options& options, const Context& context) {
  guarded("", [&] { write_generated(out, family, options, context.data().budget); });
}

}  // namespace ergon
