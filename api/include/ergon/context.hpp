// Limits, cancellation, progress and warnings.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#pragma GCC visibility push(default)
namespace ergon::api {

struct Progress {
  double seconds = 0;
  std::string work;         ///< What has been done and the best bound so far, in words. May be empty.
  bool is_stopped = false;  ///< A limit was reached or the context was cancelled, and the call should return soon.
};

/// Goes with each call that may take long. Its limits hold for all calls that it is given to together, one after the
/// other. Threads that work at once need a context each. Once stopped, it stays so.
class Context {
 public:
  struct Settings {
    std::optional<double> timeout{};        ///< In seconds, from the making of the context.
    std::optional<std::uint64_t> memory{};  ///< In MiB, for the whole process.
    /// Called on the thread that made the call.
    std::function<void(const std::string&)> on_warning{};
    /// Called on a thread of the context, for as long as that lives. It must not throw.
    std::function<void(const Progress&)> on_progress{};
    double progress_period = 0.1;  ///< In seconds.
  };

  Context();
  explicit Context(Settings settings);
  ~Context();
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  /// Stops the call that is under way, and all later ones. Safe on any thread, and in a signal handler.
  void cancel() const noexcept;
  /// Replaces the timeout.
  void set_timeout(double seconds);

  double seconds() const;
  /// Why it has stopped, with the progress until then. Nothing if it has not.
  std::optional<std::string> stop_reason() const;
  /// For work of the caller's own. Throws Undecided if it has stopped, or so many more bytes would exceed its limit.
  void check(std::uint64_t more_bytes = 0) const;

  struct Data;  ///< Internal, like all types of this name.
  Data& data() const { return *data_; }

 private:
  std::unique_ptr<Data> data_;
};

}  // namespace ergon::api
#pragma GCC visibility pop
