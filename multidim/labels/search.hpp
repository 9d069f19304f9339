#pragma once

#include <deque>
#include <string>
#include <vector>

#include "multidim/labels/front.hpp"
#include "multidim/labels/queues.hpp"
#include "multidim/labels/start_bounds.hpp"

namespace ergon::labels {

using LabelId = std::uint32_t;
constexpr LabelId no_label = UINT32_MAX;

/// Pulls needs backward from the goals, in ascending order of what the start needs at least in the first position.
/// The labels of one state then ascend in that position, and a Front tells whether a new one is of use.
template <class Needs, std::size_t Dimension>
class LabelSearch {
 public:
  using Need = typename Needs::Need;
  using Point = PointOf<Needs, Dimension>;
  using PointsByState = std::vector<std::vector<Point>>;

  /// With `need` in `state`, `edge` leads to the need of `successor` or above. A goal has no successor.
  struct Label {
    Point need;
    StateId state;
    LabelId successor;
    EdgeId edge;
    std::uint32_t depth;
  };

  /// With `excluded`, it drops what lies above those points, and nothing else that it could use.
  LabelSearch(const Setting& setting, const Needs& needs, const PointsByState* excluded = nullptr)
      : setting_(setting),
        question_(setting.question),
        needs_(needs),
        excluded_(excluded),
        prunes_(!question_.all_states && excluded == nullptr),
        fronts_(setting.model.state_count()),
        last_keys_(fronts_.size(), Needs::never()),
        too_much_(filled(Needs::never())),
        ceilings_(too_much_) {
    for (std::size_t k = 0; k < ceilings_.size(); ++k) {
      const std::size_t variable = setting.variables[k];
      if (const auto& capacity = question_.capacity_of(variable)) too_much_[k] = needs.beyond(*capacity);
      if (const auto most = question_.most_at_start(variable)) ceilings_[k] = needs.beyond(*most);
      if (!question_.all_states && (k == 0 || prunes_)) bounds_.emplace_back(setting, needs, variable, ceilings_[k]);
    }
    if (question_.all_states) bounds_.emplace_back(setting.model.state_count());
    too_much_at_start_ = ceilings_;
  }

  /// Throws LimitReached after `most_work`, or where it seems to go round a cycle that another method can jump over.
  void run(std::size_t most_work) {
    for (StateId state = 0; state < fronts_.size(); ++state) {
      if (question_.accepting[state]) offer({filled(Needs::at_least(0)), state, no_label, no_edge, 0});
    }
    while (!queue_.empty() && !is_done_) {
      setting_.budget.count("labels");
      Label label = queue_.pop();
      const Need key = label.need[0];
      label.need[0] = key - bounds_[0].cost(label.state);
      work_ += fronts_[label.state].effort();
      if (work_ > most_work) give_up();
      if (is_useless(label)) continue;
      watch_progress(key, label);
      fronts_[label.state].add(label.need);
      labels_.push_back(label);
      if (label.state == question_.from) note_solution(label.need);
      expand(label);
      if (is_stale_ && work_ >= next_refresh_) refresh_bounds();
    }
  }

  const Label& operator[](LabelId id) const { return labels_[id]; }
  LabelId size() const { return static_cast<LabelId>(labels_.size()); }
  std::size_t work() const { return work_; }
  /// The labels of the start that its given values and capacities meet. Some may be above others.
  const std::vector<LabelId>& solutions() const { return solutions_; }
  /// In each position, the least need that the start cannot meet.
  const Point& too_much_at_start() const { return too_much_at_start_; }

  Point filled(const Need& need) const {
    Point point{};
    if constexpr (Dimension == any_dimension) point.resize(setting_.variables.size());
    std::ranges::fill(point, need);
    return point;
  }
  /// Solutions do not compete in the variables whose values are given.
  Point without_given(Point point) const {
    for (std::size_t k = 0; k < point.size(); ++k) {
      if (setting_.is_given(setting_.variables[k])) point[k] = Needs::at_least(0);
    }
    return point;
  }

 private:
  void expand(const Label& label) {
    for (const Arc& arc : setting_.incoming[label.state]) {
      Label before{label.need, arc.state, size() - 1, arc.edge, label.depth + 1};
      bool fits = true;
      for (std::size_t k = 0; k < before.need.size(); ++k) {
        before.need[k] = needs_.pull(arc.edge, setting_.variables[k], label.need[k]);
        fits = fits && before.need[k] < too_much_[k];
      }
      if (fits) offer(std::move(before));
    }
  }

  /// In the queue, the first position has the need of the start.
  void offer(Label label) {
    if (is_useless(label) || is_excluded(label)) return;
    label.need[0] = label.need[0] + bounds_[0].cost(label.state);
    queue_.push(std::move(label));
  }

  bool is_useless(const Label& label) const {
    if (fronts_[label.state].covers(label.need)) return true;
    if (!prunes_) return false;
    Point least = label.need;
    for (std::size_t k = 0; k < least.size(); ++k) {
      least[k] = bounds_[k].at_start(label.state, label.need[k]);
      if (least[k] >= ceilings_[k]) return true;
    }
    return Dimension != 2 && solved_.covers(least);
  }

  bool is_excluded(const Label& label) const {
    return excluded_ != nullptr && std::ranges::any_of((*excluded_)[label.state], [&](const Point& point) {
             return is_at_most(point, label.need);
           });
  }

  void note_solution(const Point& need) {
    if (!std::ranges::equal(need, too_much_at_start_, std::less{})) return;
    solutions_.push_back(size() - 1);
    if (!prunes_) return;
    const Point rest = without_given(need);
    if (!solved_.covers(rest)) solved_.add(rest);
    is_done_ = solved_.covers(filled(Needs::at_least(0)));
    if constexpr (Dimension == 2) {
      ceilings_[1] = std::min(ceilings_[1], rest[1]);
      if (solutions_.size() == 1) {
        for (EdgeId edge = 0; edge < setting_.model.edge_count() && !gains_; ++edge)
          gains_ = needs_.cost(edge, setting_.variables[1]).value_or(-1) < 0;
      }
      is_stale_ = gains_;
    }
  }

  /// Under a lower ceiling, the start may no longer reach a charger. The pauses keep this to a share of the work.
  void refresh_bounds() {
    bounds_[1] = StartBounds<Needs>(setting_, needs_, setting_.variables[1], ceilings_[1]);
    next_refresh_ = work_ + work_ / 4 + fronts_.size() + setting_.model.edge_count() / 4;
    is_stale_ = false;
  }

  /// A run that is far longer than there are states goes round cycles, and so do many labels with one key.
  void watch_progress(const Need& key, const Label& label) {
    const bool ends = setting_.always_ends();
    const std::size_t longest = fronts_.size() + (ends ? 1U << 16 : 1U << 9);
    same_key_ = key == last_key_ ? same_key_ + 1 : 0;
    last_key_ = key;
    // Of two labels with one state and key the worse may have come first. Once that is common, order pays.
    if (std::exchange(last_keys_[label.state], key) == key && ++ties_ > size() / 8 + 16) queue_.order_ties();
    if (label.depth > longest || same_key_ > 1024 + 16 * fronts_.size() || size() == no_label - 1 ||
        (!ends && question_.steps && label.depth > *question_.steps))
      give_up();
  }

  [[noreturn]] void give_up() const {
    throw LimitReached("the least energies still fall after " + std::to_string(size()) + " labels");
  }

  const Setting& setting_;
  const Question& question_;
  const Needs& needs_;
  const PointsByState* excluded_;
  bool prunes_;
  std::vector<Front<Needs, Dimension>> fronts_;
  std::vector<Need> last_keys_;  ///< By state.
  Point too_much_;               ///< By the capacities.
  Point ceilings_;               ///< A start that has to meet one of these is of no use.
  Point too_much_at_start_;
  std::vector<StartBounds<Needs>> bounds_;
  std::conditional_t<std::is_integral_v<Need>, RadixQueue<Label>, HeapQueue<Label>> queue_;
  std::deque<Label> labels_;
  std::vector<LabelId> solutions_;
  Front<Needs, Dimension> solved_;
  bool is_done_ = false;
  bool gains_ = false;     ///< Some edge may raise the second position.
  bool is_stale_ = false;  ///< Its ceiling has fallen since its bounds were found.
  std::size_t work_ = 0;
  std::size_t next_refresh_ = 0;
  Need last_key_ = Needs::never();
  std::size_t same_key_ = 0;
  std::size_t ties_ = 0;
};

}  // namespace ergon::labels
