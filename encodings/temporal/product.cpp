#include "encodings/temporal/product.hpp"

#include <bit>
#include <map>
#include <set>
#include <unordered_map>

#include "models/automaton/transform.hpp"

namespace ergon {
namespace {

/// Explores pairs of a state and a tag. A copy is named `STATE~TAG`.
class Unfolder {
 public:
  Unfolder(const Automaton& model, const Question& question, const Budget& budget)
      : source_(model),
        budget_(budget),
        edges_(edges_by_state(model)),
        result_{model.without_states(), question, {}, {}, {}} {
    result_.question.from = copy_of(question.from, 0);
    for (StateId state = 0; question.all_states && state < model.state_count(); ++state)
      result_.starts.push_back(copy_of(state, 0));
    result_.question.marks = {};
  }

  /// `expand(edge, tag, add)` calls `add(next tag, marks)` for each copy of the edge.
  template <class Expand, class Accepts>
  Unfolding run(unsigned sets, Expand expand, Accepts accepts) && {
    result_.question.marks.sets = sets;
    result_.question.accepting.clear();
    for (StateId copy = 0; copy < pairs_.size(); ++copy) {
      budget_.count("states of the product");
      const auto [state, tag] = pairs_[copy];
      result_.question.accepting.push_back(accepts(tag));
      for (const EdgeId edge : edges_[state]) {
        expand(edge, tag, [&](std::uint32_t next, std::uint64_t marks) {
          result_.model.add_edge(copy, copy_of(source_.edge(edge).target, next), source_.updates(edge));
          if (const auto tested = source_.zero_test(edge))
            result_.model.set_zero_test(result_.model.edge_count() - 1, *tested);
          result_.origins.push_back(edge);
          if (sets > 0) result_.question.marks.of_edges.push_back(marks);
        });
      }
    }
    return std::move(result_);
  }

 private:
  StateId copy_of(StateId state, std::uint32_t tag) {
    const auto [entry, fresh] = copies_.try_emplace(std::uint64_t{tag} << 32 | state, pairs_.size());
    if (fresh) {
      pairs_.emplace_back(state, tag);
      result_.originals.push_back(state);
      result_.model.add_state(source_.name(state) + "~" + std::to_string(tag));
    }
    return entry->second;
  }

  const Automaton& source_;
  const Budget& budget_;
  Adjacency<EdgeId> edges_;
  Unfolding result_;
  std::vector<std::pair<StateId, std::uint32_t>> pairs_;
  std::unordered_map<std::uint64_t, StateId> copies_;
};

}  // namespace

Witness Unfolding::project(Witness witness) const {
  for (std::vector<Step>* steps : {&witness.prefix, &witness.cycle}) {
    for_each_action(*steps, [&](Take& step) { step.edge = origins[step.edge]; });
  }
  return witness;
}

Answer Unfolding::lift(Answer answer) const {
  if (auto* run = answer.witness.find<Witness>()) *run = project(std::move(*run));
  answer.states.visit([&]<class Value>(std::vector<Value>& values) {
    std::vector<Value> kept;
    for (const StateId start : starts) kept.push_back(values[start]);
    values = std::move(kept);
  });
  if (starts.empty()) answer.states.reset();
  return answer;
}

Unfolding product(const Automaton& model, const Question& question, const LettersOf& letters_of, Property& property,
                  const Budget& budget) {
  const unsigned own_sets = question.marks.sets;
  if (own_sets + property.set_count() > Marks::max_sets)
    throw LimitReached("model and property have more than 64 acceptance sets together");
  std::map<std::pair<std::uint32_t, Letter>, std::vector<Property::Successor>> known;
  const auto expand = [&](EdgeId edge, std::uint32_t state, auto add) {
    const std::uint64_t own = own_sets > 0 ? question.marks.of_edges[edge] : 0;
    const std::vector<Letter>* letters = letters_of(edge);
    if (letters == nullptr) return add(state, own);
    for (const Letter letter : *letters) {
      const auto [entry, fresh] = known.try_emplace({state, letter});
      if (fresh) entry->second = property.successors(state, letter);
      for (const auto [next, marks] : entry->second) add(next, own | marks << own_sets);
    }
  };
  return Unfolder(model, question, budget).run(own_sets + property.set_count(), expand, [](std::uint32_t /*state*/) {
    return true;
  });
}

/// The tag counts how many acceptance sets have been met, in their order. A copy accepts when all have, and the count
/// then starts again.
Unfolding degeneralize(const Automaton& model, const Question& question, const Budget& budget) {
  const unsigned sets = question.marks.sets;
  const auto expand = [&](EdgeId edge, std::uint32_t met, auto add) {
    if (met == sets) met = 0;
    add(met + static_cast<std::uint32_t>(std::countr_one(question.marks.of_edges[edge] >> met)), 0);
  };
  return Unfolder(model, question, budget).run(0, expand, [&](std::uint32_t met) { return met == sets; });
}

LettersOf state_letters(const Automaton& model, const std::vector<std::string>& propositions) {
  std::vector<Letter> letters(model.state_count());
  for (std::size_t i = 0; i < propositions.size(); ++i) {
    for (const StateId state : model.states_called(propositions[i])) letters[state] |= Letter{1} << i;
  }
  return [&model, letters = std::move(letters), one = std::vector<Letter>(1)](EdgeId edge) mutable {
    one.front() = letters[model.edge(edge).source];
    return &one;
  };
}

LettersOf edge_letters(const OmegaAutomaton& model, const std::vector<std::string>& propositions) {
  constexpr int most_free = 16;
  return [&model, propositions, letters = std::vector<Letter>()](EdgeId edge) mutable -> const std::vector<Letter>* {
    if (edge >= model.first_silent_edge) return nullptr;
    std::set<Letter> all;
    for (const Cube cube : model.labels[edge]) {
      Letter fixed = 0;
      Letter free = 0;
      for (std::size_t i = 0; i < propositions.size(); ++i) {
        const auto own = std::ranges::find(model.propositions, propositions[i]) - model.propositions.begin();
        if ((cube.negative >> own & 1) == 0) ((cube.positive >> own & 1) != 0 ? fixed : free) |= Letter{1} << i;
      }
      if (std::popcount(free) > most_free)
        throw LimitReached("an edge leaves more than 16 propositions of the property open");
      // Goes through all subsets of the propositions that the label leaves open, down to the empty one.
      for (Letter part = free; all.insert(fixed | part), part != 0;) part = (part - 1) & free;
    }
    letters.assign(all.begin(), all.end());
    return &letters;
  };
}

}  // namespace ergon
