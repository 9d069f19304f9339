#pragma once

#include <bit>
#include <boost/dynamic_bitset.hpp>
#include <cstdint>
#include <vector>

namespace ergon {

/// A set of numbers below a fixed size. Operands have the same size.
using BitSet = boost::dynamic_bitset<std::uint64_t>;

/// Number i is bit i % 64 of word i / 64.
inline std::vector<std::uint64_t> words_of(const BitSet& set) {
  std::vector<std::uint64_t> words(set.num_blocks());
  boost::to_block_range(set, words.begin());
  return words;
}

/// Ascending. Boost's `find_next` does not use the processor's instruction for the lowest bit.
template <class Visit>
void for_each_member(const BitSet& set, Visit visit) {
  std::uint32_t first = 0;
  for (std::uint64_t word : words_of(set)) {
    for (; word != 0; word &= word - 1) visit(first + static_cast<std::uint32_t>(std::countr_zero(word)));
    first += 64;
  }
}

}  // namespace ergon
