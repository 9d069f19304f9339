#include "encodings/temporal/property.hpp"

#include <set>

#include "models/automaton/transform.hpp"

namespace ergon {
namespace {

/// An automaton that has been read from a file.
class ExplicitProperty : public Property {
 public:
  explicit ExplicitProperty(OmegaAutomaton automaton)
      : automaton_(std::move(automaton)), edges_(edges_by_state(automaton_.graph)) {}

  const std::vector<std::string>& propositions() const override { return automaton_.propositions; }
  unsigned set_count() const override { return automaton_.marks.sets; }

  std::vector<Successor> successors(std::uint32_t state, Letter letter) override {
    std::vector<Successor> result;
    for (const EdgeId edge : edges_[original(state)]) {
      const std::uint32_t target = original(automaton_.graph.edge(edge).target);
      if (edge >= automaton_.first_silent_edge) {
        std::ranges::copy(successors(target, letter), std::back_inserter(result));
      } else if (std::ranges::any_of(automaton_.labels[edge], [&](Cube cube) { return cube.contains(letter); })) {
        result.push_back({target, automaton_.marks.of_edges[edge]});
      }
    }
    return result;
  }

 private:
  /// Swaps the initial state with 0, so it is its own inverse.
  std::uint32_t original(std::uint32_t state) const {
    return state == 0 ? automaton_.graph.initial() : (state == automaton_.graph.initial() ? 0 : state);
  }

  OmegaAutomaton automaton_;
  Adjacency<EdgeId> edges_;
};

}  // namespace

std::size_t Property::count_states(const std::vector<Letter>& letters) {
  std::set<std::uint32_t> seen{0};
  for (std::vector<std::uint32_t> fresh{0}; !fresh.empty();) {
    const std::uint32_t state = fresh.back();
    fresh.pop_back();
    for (const Letter letter : letters) {
      for (const Successor& successor : successors(state, letter)) {
        if (seen.insert(successor.state).second) fresh.push_back(successor.state);
      }
    }
  }
  return seen.size();
}

std::unique_ptr<Property> as_property(OmegaAutomaton automaton) {
  return std::make_unique<ExplicitProperty>(std::move(automaton));
}

bool holds_on_lasso(const Formulas& formulas, Formulas::Id formula, const std::vector<Letter>& prefix,
                    const std::vector<Letter>& cycle) {
  using Kind = Formulas::Kind;
  std::vector<Letter> word = prefix;
  word.insert(word.end(), cycle.begin(), cycle.end());
  std::vector<std::vector<bool>> holds;
  for (Formulas::Id id = 0; id <= formula; ++id) {
    const auto [kind, left, right] = formulas[id];
    // Two sweeps from the least or the greatest solution reach it on a lasso.
    std::vector<bool> row(word.size(), kind == Kind::truth || kind == Kind::release);
    for (std::size_t sweep = 2 * word.size(); id > Formulas::falsity && sweep-- > 0;) {
      const std::size_t at = sweep % word.size();
      const std::size_t next = at + 1 < word.size() ? at + 1 : prefix.size();
      if (kind == Kind::atom || kind == Kind::negated_atom)
        row[at] = (word[at] >> left & 1) == (kind == Kind::atom ? 1U : 0U);
      if (kind == Kind::conjunction) row[at] = holds[left][at] && holds[right][at];
      if (kind == Kind::disjunction) row[at] = holds[left][at] || holds[right][at];
      if (kind == Kind::next) row[at] = holds[left][next];
      if (kind == Kind::until) row[at] = holds[right][at] || (holds[left][at] && row[next]);
      if (kind == Kind::release) row[at] = holds[right][at] && (holds[left][at] || row[next]);
    }
    holds.push_back(std::move(row));
  }
  return holds[formula][0];
}

}  // namespace ergon
