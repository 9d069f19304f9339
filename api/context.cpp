#include <cmath>
#include <condition_variable>

#include "api/call.hpp"
#include "core/memory_use.hpp"

namespace ergon::api {
namespace {

std::string_view flag_of(Knob knob) {
  constexpr std::array<std::string_view, 4> flags{"--timeout", "--memory", "--steps", "--energy"};
  return flags.at(static_cast<std::size_t>(knob));
}

void keep_limits(const Context& context) {
  Context::Data& data = context.data();
  if (context.seconds() >= data.timeout) data.budget.stop(Budget::Stop::timeout);
  if (!data.settings.memory) return;
  // It stops a little early, as memory grows on until the solver notices.
  const std::uint64_t limit = (std::min<std::uint64_t>(*data.settings.memory, 1U << 30) << 20) / 32 * 31;
  const std::uint64_t used = resident_bytes();
  data.budget.set_room(limit - std::min(limit, used));
  if (used >= limit) data.budget.stop(Budget::Stop::memory);
}

void start_monitor(const Context& context) {
  keep_limits(context);
  Context::Data& data = context.data();
  if (data.monitor.joinable()) return;
  data.monitor = std::jthread([&context, &data](const std::stop_token& done) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any sleeper;
    double reported = 0;
    while (!sleeper.wait_for(lock, done, std::chrono::milliseconds(5), [&] { return done.stop_requested(); })) {
      keep_limits(context);
      if (!data.settings.on_progress || context.seconds() < reported + data.settings.progress_period) continue;
      reported = context.seconds();
      data.settings.on_progress({reported, data.budget.progress(), data.budget.stopped() != Budget::Stop::none});
    }
  });
}

}  // namespace

Context::Context() : Context(Settings{}) {}

Context::Context(Settings settings) : data_(std::make_unique<Data>()) {
  data_->timeout = settings.timeout.value_or(HUGE_VAL);
  data_->settings = std::move(settings);
  data_->budget.set_vocabulary(flag_of);
  if (data_->settings.timeout || data_->settings.memory || data_->settings.on_progress) start_monitor(*this);
}

/// The monitor uses `data_`, so it ends first.
Context::~Context() { data_->monitor = {}; }

void Context::cancel() const noexcept { data_->budget.stop(Budget::Stop::interrupt); }

void Context::set_timeout(double seconds) {
  data_->timeout = seconds;
  start_monitor(*this);
}

double Context::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - data_->start).count();
}

std::optional<std::string> Context::stop_reason() const {
  return data_->budget.stopped() == Budget::Stop::none ? std::nullopt : std::optional(data_->budget.reason());
}

void Context::check(std::uint64_t more_bytes) const {
  guarded("", [&] {
    data_->budget.check();
    data_->budget.check_room(more_bytes);
  });
}

}  // namespace ergon::api
