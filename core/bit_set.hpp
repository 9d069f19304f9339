#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace ergon {

/// A set of numbers below a fixed size. Operands have the same size.
class BitSet {
 public:
  BitSet() = default;
  explicit BitSet(std::size_t size) : words_((size + 63) / 64) {}

  bool contains(std::uint32_t i) const { return (words_[i / 64] >> (i % 64) & 1) != 0; }
  /// One bit for each of the four numbers from `i`, which is a multiple of 4.
  unsigned four_from(std::uint32_t i) const { return static_cast<unsigned>(words_[i / 64] >> (i % 64) & 15); }
  /// Returns whether it is new.
  bool insert(std::uint32_t i) {
    const bool fresh = !contains(i);
    words_[i / 64] |= std::uint64_t{1} << (i % 64);
    return fresh;
  }
  void erase(std::uint32_t i) { words_[i / 64] &= ~(std::uint64_t{1} << (i % 64)); }

  BitSet& operator&=(const BitSet& other) {
    for (std::size_t w = 0; w < words_.size(); ++w) words_[w] &= other.words_[w];
    return *this;
  }

  bool is_subset_of(const BitSet& other) const {
    for (std::size_t w = 0; w < words_.size(); ++w) {
      if ((words_[w] & ~other.words_[w]) != 0) return false;
    }
    return true;
  }

  /// Visits the members that are not in `except`, ascending. The visitor may add to either set.
  template <class Visit>
  void for_each(Visit visit, const BitSet* except = nullptr) const {
    for (std::size_t w = 0; w < words_.size(); ++w) {
      for (std::uint64_t word = words_[w] & ~(except == nullptr ? 0 : except->words_[w]); word != 0; word &= word - 1) {
        visit(static_cast<std::uint32_t>(w * 64 + static_cast<std::size_t>(std::countr_zero(word))));
      }
    }
  }

  friend auto operator<=>(const BitSet&, const BitSet&) = default;

 private:
  std::vector<std::uint64_t> words_;
};

}  // namespace ergon
