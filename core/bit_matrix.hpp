#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "core/bit_set.hpp"

namespace ergon {

/// A square matrix of bits that is changed by rows, and made symmetric now and then. Mirroring 64 by 64 bits at a time
/// is far cheaper than setting each bit in its column.
class BitMatrix {
 public:
  using Row = std::vector<std::uint64_t>;

  explicit BitMatrix(std::size_t size)
      : size_(size),
        width_((size + 63) / 64),
        band_((width_ + 63) / 64),
        words_(64 * width_ * width_),
        dirty_(width_ * width_),
        grown_(64 * width_),
        grown_before_(grown_) {}

  Row empty_row() const { return Row(width_); }
  static bool test(std::span<const std::uint64_t> row, std::size_t column) {
    return (row[column / 64] >> column % 64 & 1) != 0;
  }
  static void set(Row& row, std::size_t column, bool value = true) {
    row[column / 64] = (row[column / 64] & ~(std::uint64_t{1} << column % 64)) | std::uint64_t{value} << column % 64;
  }

  std::span<const std::uint64_t> operator[](std::size_t row) const { return {words_.data() + row * width_, width_}; }
  /// Clears the bits of `bits` that a row does not have.
  void restrict_to(std::size_t row, Row& bits) const;
  /// Adds bits to a row.
  void add(std::size_t row, const Row& bits) {
    for (std::size_t word = 0; word < width_; ++word) add(row, word, bits[word]);
  }
  void add(std::size_t row, std::size_t word, std::uint64_t bits) {
    if ((bits & ~words_[row * width_ + word]) == 0) return;
    dirty_[row / 64 * width_ + word] = 1;
    grow(row, word, bits);
  }
  /// Ends a round by adding the transpose. Returns false if nothing has grown in it.
  bool mirror();

  /// The columns are cut into 64 bands of words. These are those in which a row has grown in this round or the last.
  std::uint64_t grown_bands(std::size_t row) const { return grown_[row] | grown_before_[row]; }
  template <class Visit>
  void for_each_word(std::uint64_t bands, Visit visit) const {
    for (; bands != 0; bands &= bands - 1) {
      const std::size_t first = static_cast<std::size_t>(std::countr_zero(bands)) * band_;
      for (std::size_t word = first; word < std::min(width_, first + band_); ++word) visit(word);
    }
  }

  std::vector<BitSet> rows() const;

 private:
  void grow(std::size_t row, std::size_t word, std::uint64_t bits) {
    words_[row * width_ + word] |= bits;
    grown_[row] |= std::uint64_t{1} << word / band_;
  }

  std::size_t size_;
  std::size_t width_;  ///< In words.
  std::size_t band_;
  Row words_;
  std::vector<std::uint32_t> dirty_;  ///< For each square of 64 by 64 bits, whether it has grown in this round.
  std::vector<std::uint64_t> grown_;
  std::vector<std::uint64_t> grown_before_;
};

}  // namespace ergon
