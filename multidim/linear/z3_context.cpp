#include "ergon/multidim/linear/z3_context.hpp"

#include <condition_variable>
#include <mutex>

namespace ergon {

Z3Context::Z3Context(const Budget& budget) {
  if (&budget == &Budget::unlimited()) return;
  interrupter_ = std::jthread([this, &budget](const std::stop_token& done) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any sleeper;
    while (!sleeper.wait_for(lock, done, std::chrono::milliseconds(10), [&] { return done.stop_requested(); })) {
      if (budget.stopped() != Budget::Stop::none) Z3_interrupt(context_);
    }
  });
}

}  // namespace ergon
