#include "cli/heap.hpp"

#include <malloc.h>

#include <cstdlib>
#include <new>

#include "core/large_vector.hpp"

namespace ergon::cli {

void prepare_heap() {
  constexpr int reserve = 16 << 20;
  constexpr int own_mapping_from = 2 << 20;
  mallopt(M_TRIM_THRESHOLD, 2 * reserve);
  mallopt(M_MMAP_THRESHOLD, 2 * reserve);
  void* start = std::malloc(reserve);
  if (start != nullptr) prefer_huge_pages(start, reserve);
  std::free(start);
  mallopt(M_MMAP_THRESHOLD, own_mapping_from);
}

}  // namespace ergon::cli

// In the program, every array of megabytes gets what a LargeVector gets in the library. Sanitizers have their own.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
void* operator new(std::size_t bytes) { return ergon::allocate_large(bytes); }

void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*bytes*/) noexcept { std::free(memory); }
#endif
