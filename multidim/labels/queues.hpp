#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <vector>

// Queues of labels that give one with the least key first. The key is the first position of a label's `need`.
namespace ergon::labels {

/// In lexicographic order.
template <class Label>
class HeapQueue {
 public:
  bool empty() const { return heap_.empty(); }
  void push(Label label) {
    heap_.push_back(std::move(label));
    std::ranges::push_heap(heap_, std::greater{}, &Label::need);
  }
  Label pop() {
    std::ranges::pop_heap(heap_, std::greater{}, &Label::need);
    Label label = std::move(heap_.back());
    heap_.pop_back();
    return label;
  }
  static void order_ties() {}

 private:
  std::vector<Label> heap_;
};

/// A radix heap, for keys that are machine words and never below the last that was taken. A label waits under the
/// highest digit in which its key differs from that one. Equal keys come in any order, until `order_ties` is called.
template <class Label>
class RadixQueue {
 public:
  bool empty() const { return size_ == 0; }
  void push(Label label) {
    ++size_;
    place(std::move(label));
  }
  Label pop() {
    --size_;
    while (ties_.empty() && ordered_ties_.empty()) advance();
    if (ties_.empty()) return ordered_ties_.pop();
    Label label = std::move(ties_.back());
    ties_.pop_back();
    return label;
  }
  void order_ties() {
    orders_ties_ = true;
    for (Label& label : ties_) ordered_ties_.push(std::move(label));
    ties_.clear();
  }

 private:
  static constexpr unsigned digit_bits = 6;
  static constexpr unsigned base = 1U << digit_bits;
  static constexpr unsigned places = 11;

  void place(Label&& label) {
    const auto key = static_cast<std::uint64_t>(label.need[0]);
    if (key == last_) return orders_ties_ ? ordered_ties_.push(std::move(label)) : ties_.push_back(std::move(label));
    const unsigned position = static_cast<unsigned>(63 - std::countl_zero(key ^ last_)) / digit_bits;
    const std::uint64_t digit = (key >> (position * digit_bits)) % base;
    buckets_[position * base + digit].push_back(std::move(label));
    filled_[position] |= std::uint64_t{1} << digit;
  }

  /// Goes to the least key that the first bucket may hold, and spreads that bucket over lower ones.
  void advance() {
    unsigned position = 0;
    while (filled_[position] == 0) ++position;
    const auto digit = static_cast<unsigned>(std::countr_zero(filled_[position]));
    filled_[position] &= filled_[position] - 1;
    const unsigned shift = position * digit_bits;
    last_ = ((last_ >> shift) / base * base + digit) << shift;
    std::vector<Label>& bucket = buckets_[position * base + digit];
    if (position == 0 && !orders_ties_) return ties_.swap(bucket);
    for (Label& label : bucket) place(std::move(label));
    bucket.clear();
  }

  std::vector<std::vector<Label>> buckets_ = std::vector<std::vector<Label>>(places * base);
  std::array<std::uint64_t, places> filled_{};  ///< A bit for each bucket that is not empty.
  std::uint64_t last_ = 0;
  std::vector<Label> ties_;
  HeapQueue<Label> ordered_ties_;
  bool orders_ties_ = false;
  std::size_t size_ = 0;
};

}  // namespace ergon::labels
