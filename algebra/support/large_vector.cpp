#include "ergon/algebra/support/large_vector.hpp"

#include <sys/mman.h>

#include <memory>
#include <new>

namespace ergon {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

}  // namespace

void prefer_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  // Only advice: nothing is lost where it is refused.
  if (std::align(huge_page, huge_page, memory, bytes) != nullptr) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
}

void* allocate_large(std::size_t bytes) {
  if (bytes < huge_page) return ::operator new(bytes);
  bytes += -bytes % huge_page;  // Small pages at the end would take longer to fault in than all the rest.
  void* memory = ::operator new (bytes, std::align_val_t{huge_page});
  prefer_huge_pages(memory, bytes);
  return memory;
}

void free_large(void* memory, std::size_t bytes) noexcept {
  if (bytes < huge_page) {
    ::operator delete(memory);
  } else {
    ::operator delete (memory, std::align_val_t{huge_page});
  }
}

}  // namespace ergon
