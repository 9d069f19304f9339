#include "python/native/worker.hpp"

#include <unistd.h>
#include <atomic>
#include <memory>
#include <utility>

namespace ergon::python {
namespace {

/// Where one thread leaves tasks for its worker. The worker ends when none comes soon, so none is ever left idle.
struct Mailbox {
  enum class State { busy, idle, filled, closed };

  std::atomic<State> state = State::busy;
  std::packaged_task<void()> task;  ///< The worker's from `filled` on, and otherwise the sender's.
  pid_t process = getpid();         ///< A child process has the mailbox, but not the worker.
};

void serve(const std::shared_ptr<Mailbox>& box, std::packaged_task<void()> task) {
  using State = Mailbox::State;
  for (;;) {
    std::exchange(task, {})();
    box->state = State::idle;
    happens_soon([&] { return box->state == State::filled; });
    if (State expected = State::idle; box->state.compare_exchange_strong(expected, State::closed)) return;
    task = std::move(box->task);
    box->state = State::busy;
  }
}

}  // namespace

void run_elsewhere(std::packaged_task<void()> task) {
  using State = Mailbox::State;
  thread_local std::shared_ptr<Mailbox> box;
  if (box && box->process == getpid() && box->state == State::idle) {
    box->task = std::move(task);
    if (State expected = State::idle; box->state.compare_exchange_strong(expected, State::filled)) return;
    task = std::move(box->task);
  }
  box = std::make_shared<Mailbox>();
  std::thread(serve, box, std::move(task)).detach();
}

}  // namespace ergon::python
