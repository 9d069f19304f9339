#include "ergon/cli/heap.hpp"

#include <malloc.h>

#include "ergon/algebra/support/large_vector.hpp"

namespace ergon::cli {

void prepare_heap() {
  constexpr int reserve = 16 << 20;
  constexpr int own_mapping_from = 2 << 20;
  mallopt(M_TRIM_THRESHOLD, 2 * reserve);
  mallopt(M_MMAP_THRESHOLD, 2 * reserve);
  std::vector<char> start;
  start.reserve(reserve);
  prefer_huge_pages(start.data(), reserve);
  mallopt(M_MMAP_THRESHOLD, own_mapping_from);
}

}  // namespace ergon::cli
