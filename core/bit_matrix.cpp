#include "core/bit_matrix.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace ergon {
namespace {

/// Swaps the quarters off the diagonal, and then does the same within all four.
void transpose(std::array<std::uint64_t, 64>& square) {
  std::uint64_t mask = 0xffffffff;
  for (std::size_t half = 32; half > 0; half /= 2, mask ^= mask << half) {
    for (std::size_t first = 0; first < square.size(); first += 2 * half) {
      for (std::size_t row = first; row < first + half; ++row) {
        const std::uint64_t differing = (square[row] >> half ^ square[row + half]) & mask;
        square[row] ^= differing << half;
        square[row + half] ^= differing;
      }
    }
  }
}

}  // namespace

void BitMatrix::restrict_to(std::size_t row, Row& bits) const {
  const std::span<const std::uint64_t> own = (*this)[row];
  for (std::size_t i = 0; i < own.size(); ++i) bits[i] &= own[i];
}

bool BitMatrix::mirror() {
  std::array<std::uint64_t, 64> square{};
  for (std::size_t top = 0; top < width_; ++top) {
    for (std::size_t left = 0; left < width_; ++left) {
      if (std::exchange(dirty_[top * width_ + left], 0) == 0) continue;
      for (std::size_t i = 0; i < square.size(); ++i) square[i] = words_[(64 * top + i) * width_ + left];
      transpose(square);
      for (std::size_t i = 0; i < square.size(); ++i) {
        if ((square[i] & ~words_[(64 * left + i) * width_ + top]) != 0) grow(64 * left + i, top, square[i]);
      }
    }
  }
  grown_before_ = std::exchange(grown_, std::vector<std::uint64_t>(grown_.size()));
  return std::ranges::any_of(grown_before_, [](std::uint64_t bands) { return bands != 0; });
}

std::vector<BitSet> BitMatrix::rows() const {
  std::vector<BitSet> result;
  for (std::size_t row = 0; row < size_; ++row)
    result.emplace_back((*this)[row].begin(), (*this)[row].end()).resize(size_);
  return result;
}

}  // namespace ergon
