#include "python/native/number_memory.hpp"

#include <Python.h>
#include <gmp.h>
#include <atomic>
#include <chrono>
#include <cstdlib>
#include <thread>

namespace ergon::python {
namespace {

std::atomic<std::uint64_t> refusals = 0;
void* (*usual_realloc)(void*, std::size_t, std::size_t) = nullptr;

void* patient_realloc(void* old, std::size_t old_size, std::size_t size) {
  void* fresh = std::realloc(old, size);
  if (fresh != nullptr) return fresh;
  // Nobody would go on for a thread of Python's, so it gets GMP's last try and message.
  if (PyGILState_GetThisThreadState() != nullptr) return usual_realloc(old, old_size, size);
  for (++refusals; fresh == nullptr; fresh = std::realloc(old, size))
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  return fresh;
}

void* patient_malloc(std::size_t size) {
  void* fresh = std::malloc(size);
  return fresh != nullptr ? fresh : patient_realloc(nullptr, 0, size);
}

}  // namespace

void make_gmp_wait_for_memory() {
  void* (*allocate)(std::size_t) = nullptr;
  void* (*reallocate)(void*, std::size_t, std::size_t) = nullptr;
  void (*release)(void*, std::size_t) = nullptr;
  mp_get_memory_functions(&allocate, &reallocate, &release);
  mp_set_memory_functions(nullptr, nullptr, nullptr);
  mp_get_memory_functions(nullptr, &usual_realloc, nullptr);
  // Another package, such as SageMath, may have set an allocator of its own.
  const bool is_usual = reallocate == usual_realloc;
  mp_set_memory_functions(is_usual ? patient_malloc : allocate, is_usual ? patient_realloc : reallocate, release);
}

std::uint64_t refused_allocations() { return refusals; }

}  // namespace ergon::python
