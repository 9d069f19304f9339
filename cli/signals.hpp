#pragma once

namespace ergon::cli {

/// From now on Ctrl-C is only noted, a closed pipe or a full quota is an error in writing, and a request to terminate
/// removes unfinished files first.
void handle_signals();
bool was_interrupted();

}  // namespace ergon::cli
