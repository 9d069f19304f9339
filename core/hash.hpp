#pragma once

#include <cstdint>

namespace ergon {

/// The hash of a sequence with one more word. That of the empty sequence is 0.
constexpr std::uint64_t hash_combine(std::uint64_t hash, std::uint64_t word) {
  // The product, which wraps on purpose, carries each bit upwards, and the shift brings the upper half back down.
  constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
  hash = (hash + word) * golden_ratio;
  return hash ^ hash >> 32;
}

/// 32 bits that each depend on the whole hash, for a table that takes only some of them as its index.
constexpr std::uint32_t short_hash(std::uint64_t hash) {
  return static_cast<std::uint32_t>(hash_combine(hash, 0) >> 32);
}

}  // namespace ergon
