#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "api/include/ergon/context.hpp"

namespace ergon::python {

/// Seconds and MiB.
using Limits = std::pair<std::optional<double>, std::optional<std::uint64_t>>;

/// Runs `work` on a thread of its own, while the caller waits without the GIL and looks at Python's signals. A signal
/// handler that raises cancels the work. Work that does not stop when told to is left behind, so it must own all that
/// it uses, and must not touch Python. Its warnings become Python's.
void run_patiently(const Limits& limits, std::function<void(const api::Context&)> work);

/// The same for work with a result.
template <class Work>
auto patiently(const Limits& limits, Work work) {
  const auto result = std::make_shared<std::optional<std::invoke_result_t<Work, const api::Context&>>>();
  run_patiently(limits,
                [result, work = std::move(work)](const api::Context& context) { result->emplace(work(context)); });
  return std::move(*result).value();
}

}  // namespace ergon::python
