#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/large_vector.hpp"

namespace ergon {

/// Numbers distinct names from 0 in the order in which they come. Built for millions of short names: a lookup of up
/// to eight bytes touches one cache line.
class NameTable {
 public:
  /// A name with its hash, so that a reader can overlap the cache misses of several lookups.
  struct Key {
    std::string_view name;
    std::uint64_t word = 0;  ///< The name itself if it fits, else a hash of it.
  };

  /// Also starts loading the slot at which the lookup will begin.
  Key prepare(std::string_view name) const;
  /// The name's number, new if need be.
  std::uint32_t add(const Key& key);
  std::uint32_t add(std::string_view name) { return add(prepare(name)); }
  std::optional<std::uint32_t> find(std::string_view name) const;

  std::uint32_t size() const { return static_cast<std::uint32_t>(starts_.size() - 1); }
  /// Valid until the next `add`.
  std::string_view operator[](std::uint32_t id) const {
    return {text_.data() + starts_[id], starts_[id + 1] - starts_[id]};
  }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;
  struct Slot {
    std::uint64_t word = 0;
    std::uint32_t length = 0;
    std::uint32_t id = vacant;
  };

  std::size_t home(std::uint64_t word) const;
  std::size_t locate(const Key& key) const;
  void grow();

  LargeVector<char> text_;
  LargeVector<std::size_t> starts_{0};
  LargeVector<Slot> slots_ = LargeVector<Slot>(16);
};

}  // namespace ergon
