#pragma once

#include <span>
#include <vector>

#include "models/net/firing.hpp"
#include "models/result/findings.hpp"

namespace ergon {

/// A count of tokens in a search for runs. It cannot overflow: it starts within `most_words` of 0, one firing changes
/// it by at most `most_change`, and no run has more than `most_firings`.
using Word = std::int64_t;
constexpr Word most_words = Word{1} << 60;
constexpr Word most_change = Word{1} << 37;
constexpr std::size_t most_firings = std::size_t{1} << 24;

struct Arc {
  Place place = 0;
  Word count = 0;

  friend auto operator<=>(const Arc&, const Arc&) = default;
};

/// By ascending place.
using Arcs = std::vector<Arc>;

struct WordTransition {
  Arcs guard;
  Arcs effect;
  std::vector<TransitionId> origin;  ///< The transitions of the original net that it fires, in order.
};

/// A condition in which every comparison is about one place.
struct WordGoal {
  Condition::Kind kind = Condition::Kind::any;
  Arc least{};
  std::vector<WordGoal> parts{};
};

/// A transition that is fired several times in a row.
struct Firing {
  TransitionId transition = 0;
  Word times = 1;
};

/// A net in machine words, for searches that only look for runs. Every run of it is one of the original net. The
/// reverse need not hold: transitions with transfers or very large numbers are left out.
///
/// Each sum that a query reads has a further place. No transition needs those, and they may be negative, so every goal
/// is monotone here even if its condition is not.
struct WordNet {
  WordNet(const Net& original, std::span<const NetQuery> queries, const Budget& budget);

  std::vector<Word> initial;  ///< Only an open place has `most_words`.
  std::vector<WordTransition> transitions;
  /// One for each query. That of a MostTokens is a comparison with the place that holds its sum.
  std::vector<WordGoal> goals;

  /// For each place, the transitions that raise it and those that need it. `index` fills them.
  std::vector<std::vector<TransitionId>> raisers;
  std::vector<std::vector<TransitionId>> needers;

  void index();
  Place place_count() const { return static_cast<Place>(initial.size()); }
};

inline Word count_at(const Arcs& arcs, Place place) {
  const auto found = std::ranges::lower_bound(arcs, place, {}, &Arc::place);
  return found != arcs.end() && found->place == place ? found->count : 0;
}

template <class Goal, class Visit>
void for_each_arc(Goal& goal, const Visit& visit) {
  if (goal.kind == Condition::Kind::at_least) visit(goal.least);
  for (auto& part : goal.parts) for_each_arc(part, visit);
}

bool holds(const WordGoal& goal, const std::vector<Word>& marking);

}  // namespace ergon
