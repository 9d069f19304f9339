#pragma once

#include <bit>
#include <concepts>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <queue>
#include <vector>

#include "core/budget.hpp"
#include "models/result/witness.hpp"

namespace ergon {

/// A configuration from which repeating a cycle `count` times leads to a given one or above.
template <class Element>
struct Acceleration {
  Element start;
  Rational count;
};

/// A well-structured transition system. Its order and its predecessors make the search correct; `rank`, `is_hopeless`
/// and `accelerate` only make it faster, and may be trivial.
template <class S>
concept WellStructured = requires(S& system, const typename S::Element& element, typename S::Set& set,
                                  const std::vector<typename S::Step>& cycle) {
  { S::is_below(element, element) } -> std::same_as<bool>;
  system.for_each_predecessor(element, [](EdgeId, typename S::Element&&) { return true; });
  { system.is_initial(element) } -> std::same_as<bool>;
  { system.rank(element) } -> std::same_as<std::uint64_t>;
  { system.is_hopeless(element) } -> std::same_as<bool>;
  { system.accelerate(element, cycle) } -> std::same_as<std::optional<Acceleration<typename S::Element>>>;
  set.insert(element);
  { set.contains(element) } -> std::same_as<bool>;
  { set.contains_below(element) } -> std::same_as<bool>;
};

/// Computes the minimal configurations from which a target can be covered (Abdulla, Čerāns, Jonsson and Tsay). It
/// ends because the order is a well-quasi-order.
template <WellStructured System>
class BasisSearch {
 public:
  using Element = typename System::Element;
  using Step = typename System::Step;
  using Id = std::uint32_t;
  static constexpr Id none = UINT32_MAX;

  BasisSearch(System& system, const Budget& budget) : system_(system), budget_(budget) {}

  void add_target(Element target) { offer(std::move(target), none, 0); }

  /// Expands one element. Returns false when the basis is complete or an initial element is in it.
  bool advance() {
    if (initial_ || queue_.empty()) return false;
    budget_.count("backward steps");
    const Id id = queue_.top().second;
    queue_.pop();
    const Element& element = entries_[id].element;
    if (set_.contains_below(element) || system_.is_hopeless(element) || accelerate(id)) return true;
    expanded_.push_back(id);
    system_.for_each_predecessor(element, [&](EdgeId edge, Element&& predecessor) {
      offer(std::move(predecessor), id, edge);
      return !initial_;
    });
    return true;
  }

  /// Lets `advance` take the element that it has just expanded again, if the system has held some predecessors back.
  void reopen_last() {
    queue_.emplace(system_.rank(element(expanded_.back())), expanded_.back());
    expanded_.pop_back();
  }

  void finish() {
    while (advance()) {
    }
  }

  /// The element that `advance` will take.
  std::optional<Id> next() const { return queue_.empty() ? std::nullopt : std::optional(queue_.top().second); }
  /// An element that an initial configuration covers.
  std::optional<Id> initial() const { return initial_; }
  /// The minimal elements, without the hopeless ones.
  std::vector<Id> basis() const {
    std::vector<Id> minimal = expanded_;
    std::erase_if(minimal, [&](Id id) {
      budget_.check();
      return set_.contains_below(entries_[id].element);
    });
    return minimal;
  }

  const Element& element(Id id) const { return entries_[id].element; }
  /// From an element, `step` leads to `successor` or above. A target has none.
  Id successor(Id id) const { return entries_[id].successor; }
  Step step(Id id) const {
    const auto repeat = repeats_.find(id);
    return repeat == repeats_.end() ? Step::take(entries_[id].edge) : repeat->second;
  }
  std::vector<Step> steps(Id from, Id to = none) const {
    std::vector<Step> result;
    for (; from != to && successor(from) != none; from = successor(from)) result.push_back(step(from));
    return result;
  }

  std::size_t size() const { return entries_.size(); }
  const typename System::Set& set() const { return set_; }

 private:
  struct Entry {
    Element element;
    Id successor;
    EdgeId edge;
    std::uint32_t depth;
  };

  bool offer(Element element, Id successor, EdgeId edge) {
    if (set_.contains(element)) return false;
    const Id id = static_cast<Id>(entries_.size());
    if (id == none) throw LimitReached("the basis has outgrown 2^32 elements");
    set_.insert(element);
    if (!initial_ && system_.is_initial(element)) initial_ = id;
    queue_.emplace(system_.rank(element), id);
    entries_.push_back({std::move(element), successor, edge, successor == none ? 0 : entries_[successor].depth + 1});
    return true;
  }

  /// An element below one that it leads to lies on a cycle that gains. Long cycles are looked for at few depths, which
  /// keeps the average cost logarithmic.
  bool accelerate(Id id) {
    constexpr std::uint64_t shortest_look = 8;
    std::uint64_t looks = shortest_look << std::countr_zero(entries_[id].depth);
    for (Id later = successor(id); later != none && looks-- > 0; later = successor(later)) {
      if (!System::is_below(element(id), element(later))) continue;
      std::vector<Step> cycle = steps(id, later);
      auto jump = system_.accelerate(element(later), cycle);
      if (!jump || !System::is_below(jump->start, element(id)) || !offer(std::move(jump->start), later, 0)) continue;
      repeats_.emplace(entries_.size() - 1, Step::repeat(std::move(jump->count), std::move(cycle)));
      return true;
    }
    return false;
  }

  using Ranked = std::pair<std::uint64_t, Id>;

  System& system_;
  const Budget& budget_;
  typename System::Set set_;
  std::deque<Entry> entries_;
  std::map<Id, Step> repeats_;
  std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>> queue_;
  std::vector<Id> expanded_;
  std::optional<Id> initial_;
};

/// The number of tokens as a rank: small elements subsume most, so they go first.
template <class Entries>
std::uint64_t total_tokens(const Entries& marking) {
  constexpr std::int64_t most = std::int64_t{1} << 40;
  std::uint64_t total = 0;
  for (const auto& tokens : marking)
    total += static_cast<std::uint64_t>(std::min(most, tokens.count.to_int64().value_or(most)));
  return total;
}

}  // namespace ergon
