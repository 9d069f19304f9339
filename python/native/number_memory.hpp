#pragma once

#include <cstdint>

namespace ergon::python {

/// GMP ends the process if it is refused memory, and its allocator may neither fail nor throw. After this call, a
/// thread that is not Python's waits for the memory instead, and `refused_allocations` tells its caller to give up.
void make_gmp_wait_for_memory();

/// How often that has happened.
std::uint64_t refused_allocations();

}  // namespace ergon::python
