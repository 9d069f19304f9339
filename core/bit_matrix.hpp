#pragma once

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
      : size_(size), width_((size + 63) / 64), words_(64 * width_ * width_), dirty_(width_ * width_) {}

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
  /// Adds bits to a row, and returns whether any is new.
  bool add(std::size_t row, const Row& bits);
  /// Adds the transpose, and returns the rows that grew.
  std::vector<std::uint32_t> mirror();
  std::vector<BitSet> rows() const;

 private:
  std::size_t size_;
  std::size_t width_;
  Row words_;
  std::vector<std::uint64_t> dirty_;  ///< For each square of 64 by 64 bits, not 0 if it has grown since `mirror`.
};

}  // namespace ergon
