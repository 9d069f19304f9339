#pragma once

#include <cstddef>
#include <vector>

namespace ergon {

/// Advises the kernel to back the memory with huge pages, where it spans some.
void prefer_huge_pages(void* memory, std::size_t bytes);
void* allocate_large(std::size_t bytes);
void free_large(void* memory, std::size_t bytes) noexcept;

/// Asks for huge pages behind arrays of megabytes. Graph searches touch them at random, and with small pages most of
/// their time goes into address translation and page faults.
template <class T>
struct LargeAllocator {
  using value_type = T;

  LargeAllocator() = default;
  template <class U>
  explicit LargeAllocator(const LargeAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_large(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t count) noexcept { free_large(memory, count * sizeof(T)); }
  friend bool operator==(LargeAllocator, LargeAllocator) { return true; }
};

template <class T>
using LargeVector = std::vector<T, LargeAllocator<T>>;

}  // namespace ergon
