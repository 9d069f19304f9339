#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/name_table.hpp"
#include "core/shared_vector.hpp"
#include "models/net/condition.hpp"

namespace ergon {

using TransitionId = std::uint32_t;

/// What becomes of each token that a transition finds in a place: it leaves and turns into one of the `choices`.
/// An empty choice is a reset, and a choice with several tokens copies.
struct Transfer {
  Place from = 0;
  std::vector<Marking> choices;  ///< At least one. If there are several, each is a single token.

  friend std::strong_ordering operator<=>(const Transfer&, const Transfer&) = default;
};

/// Firing removes `take`, then does all transfers at once, then adds `give`. An entry of `give` may be negative where
/// a transfer arrives, and the transition is disabled if the result would be.
struct Transition {
  Marking take;
  Marking give;
  std::vector<Transfer> transfers;  ///< By ascending place.

  bool is_plain() const { return transfers.empty(); }
  /// Null if the tokens in `place` stay.
  const Transfer* transfer_from(Place place) const;
  /// The same with no negative entry in `give`, for a plain transition.
  Transition with_full_guard() const { return {add(take, excess({}, give)), excess(give, {}), {}}; }
  /// The places that can hold more tokens afterwards than before, ascending.
  std::vector<Place> raised_places() const;
  /// Visits the places between which it transfers, and those from which it takes afterwards.
  template <class Visit>
  void for_each_transferred_place(Visit visit) const {
    for (const Tokens& tokens : give) {
      if (tokens.count < 0) visit(tokens.place);
    }
    for (const Transfer& transfer : transfers) {
      visit(transfer.from);
      for (const Marking& choice : transfer.choices) {
        for (const Tokens& tokens : choice) visit(tokens.place);
      }
    }
  }

  friend std::strong_ordering operator<=>(const Transition&, const Transition&) = default;
};

/// A coverability question: can a marking at or above one of the targets be reached? It serves for Petri nets, vector
/// addition systems with states, nets with transfers and resets, and thread transition systems.
struct Net {
  Place place_count = 0;
  SharedVector<Transition> transitions;  ///< So that a copy with another target is cheap.
  Marking initial;
  std::vector<bool> open;  ///< For each place, whether it may start with any number above its entry in `initial`.
  std::vector<Marking> targets;
  std::vector<Marking> claimed_invariants;  ///< Weights that the file's author gives. They are used only if they hold.
  std::vector<Condition> conditions{};      ///< Further targets, which are kept as formulas. They are monotone.

  Place add_place(bool is_open = false) {
    open.push_back(is_open);
    return place_count++;
  }
  /// Whether some initial marking is at or above `marking`.
  bool initially_covers(const Marking& marking) const;
  bool is_plain() const;
  /// That a marking is at or above one of the `targets`, or meets one of the `conditions`.
  Condition goal() const;
  /// The same net with this as its only target.
  Net with_goal(Condition goal) const;
  /// For each place, the transitions that can raise it.
  std::vector<std::vector<TransitionId>> producers() const;
};

/// A net as a file gives it.
struct NamedNet {
  Net net;
  NameTable places;
  std::vector<std::string> transitions;                    ///< Empty in formats without such names.
  std::map<std::string, std::string, std::less<>> titles;  ///< By id, the names that PNML gives for display.

  Place add_place(std::string_view name, bool is_open = false) {
    const Place place = places.add(name);
    return place < net.place_count ? place : net.add_place(is_open);
  }
};

}  // namespace ergon
