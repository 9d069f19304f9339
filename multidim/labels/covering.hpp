#pragma once

#include <vector>

#include "multidim/labels/search.hpp"

namespace ergon::labels {

/// Finds points for each state such that every need of the state lies above one, and pulling one over an edge gives
/// something above another. They are true labels, and a few points that stand for all that a search may drop.
template <class Needs, std::size_t Dimension>
class Covering {
 public:
  using Search = LabelSearch<Needs, Dimension>;
  using Point = typename Search::Point;
  using PointsByState = typename Search::PointsByState;

  /// `search` has run.
  Covering(const Setting& setting, const Needs& needs, const Search& search)
      : setting_(setting), needs_(needs), search_(search), points_(setting.model.state_count()) {}

  /// At the start, each point is above one of `frontier`, or is more than the start can have.
  PointsByState find(const std::vector<LabelId>& frontier) && {
    if (setting_.question.all_states) return with_labels_of(search_);
    for (std::size_t k = 0; k < setting_.variables.size(); ++k) {
      Point ceiling = search_.filled(Needs::at_least(0));
      ceiling[k] = search_.too_much_at_start()[k];
      if (k == 0 || ceiling[k] != Needs::never()) add_shadow(ceiling);
    }
    // Each solution costs a point in every state, so a few are tried first, at the price of more labels.
    constexpr std::size_t few = 3;
    const std::size_t stride = (frontier.size() + few - 1) / few;
    const auto add_solutions = [&](bool of_the_few) {
      for (std::size_t i = 0; i < frontier.size(); ++i) {
        if (((frontier.size() - 1 - i) % stride == 0) == of_the_few)
          add_shadow(search_.without_given(search_[frontier[i]].need));
      }
    };
    add_solutions(true);
    if (stride > 1) {
      try {
        return with_rest(2 * search_.work() + points_.size() * frontier.size());
      } catch (const LimitReached&) {
        setting_.budget.check();
        add_solutions(false);
      }
    }
    return with_rest(SIZE_MAX);
  }

 private:
  /// In each state, the needs for which the start has to meet `ceiling` in every position.
  void add_shadow(const Point& ceiling) {
    std::vector<Point> shadow(points_.size(), ceiling);
    for (std::size_t k = 0; k < ceiling.size(); ++k) {
      const StartBounds<Needs> bounds(setting_, needs_, setting_.variables[k], ceiling[k]);
      for (StateId state = 0; state < points_.size(); ++state)
        shadow[state][k] = bounds.out_of_reach(state, ceiling[k]);
    }
    for (StateId state = 0; state < points_.size(); ++state) {
      if (std::ranges::count(shadow[state], Needs::never()) == 0) points_[state].push_back(std::move(shadow[state]));
    }
  }

  PointsByState with_rest(std::size_t most_work) {
    Search rest(setting_, needs_, &points_);
    rest.run(most_work);
    return with_labels_of(rest);
  }

  PointsByState with_labels_of(const Search& search) {
    for (LabelId id = 0; id < search.size(); ++id) points_[search[id].state].push_back(search[id].need);
    for (std::vector<Point>& points : points_) {
      setting_.budget.check();
      keep_minimal<Needs, Dimension>(points, std::identity{});
    }
    return std::move(points_);
  }

  const Setting& setting_;
  const Needs& needs_;
  const Search& search_;
  PointsByState points_;
};

}  // namespace ergon::labels
