#pragma once

namespace ergon::cli {

/// A short run spends much of its time in page faults. This gives the first megabytes of the heap huge pages, and keeps
/// them from being handed back to the system between uses.
void prepare_heap();

}  // namespace ergon::cli
