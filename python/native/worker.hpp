#pragma once

#include <chrono>
#include <future>
#include <thread>

namespace ergon::python {

/// Runs a task on another thread. One that has just finished a task is used again, since starting a thread takes longer
/// than answering a small question.
void run_elsewhere(std::packaged_task<void()> task);

/// Whether something happens within a moment. Falling asleep and being woken would take as long as that moment.
template <class Condition>
bool happens_soon(const Condition& has_happened) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::microseconds(200);
  while (!has_happened()) {
    if (std::chrono::steady_clock::now() > end) return false;
    std::this_thread::yield();
  }
  return true;
}

}  // namespace ergon::python
