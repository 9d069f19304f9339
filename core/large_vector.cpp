#include "core/large_vector.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <memory>
#include <new>

namespace ergon {

void prefer_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  // Only advice: nothing is lost where it is refused.
  if (std::align(huge_page, huge_page, memory, bytes) != nullptr) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
}

void* allocate_large(std::size_t bytes) {
  if (bytes > PTRDIFF_MAX) throw std::bad_alloc();
  // Small pages at the end would take longer to fault in than all the rest.
  if (bytes >= huge_page) bytes += -bytes % huge_page;
  void* memory = bytes < huge_page ? std::malloc(bytes == 0 ? 1 : bytes) : std::aligned_alloc(huge_page, bytes);
  if (memory == nullptr) throw std::bad_alloc();
  if (bytes >= huge_page) prefer_huge_pages(memory, bytes);
  return memory;
}

}  // namespace ergon
