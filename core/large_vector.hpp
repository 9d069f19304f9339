#pragma once

#include <cstdlib>
#include <vector>

namespace ergon {

constexpr std::size_t huge_page = std::size_t{2} << 20;

/// Advises the kernel to back the memory with huge pages, where it spans some.
void prefer_huge_pages(void* memory, std::size_t bytes);
/// For `std::free`. Throws std::bad_alloc.
void* allocate_large(std::size_t bytes);

/// Asks for huge pages behind arrays of megabytes. Graph searches touch them at random, and with small pages most of
/// their time goes into address translation and page faults.
template <class T>
struct LargeAllocator {
  using value_type = T;

  LargeAllocator() = default;
  template <class U>
  explicit LargeAllocator(const LargeAllocator<U>& /*other*/) {}

  // NOLINTNEXTLINE(bugprone-sizeof-expression): the elements may be pointers.
  T* allocate(std::size_t count) { return static_cast<T*>(allocate_large(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t /*count*/) noexcept { std::free(memory); }
  friend bool operator==(LargeAllocator, LargeAllocator) { return true; }
};

template <class T>
using LargeVector = std::vector<T, LargeAllocator<T>>;

}  // namespace ergon
