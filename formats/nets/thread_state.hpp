#pragma once

#include "formats/nets/net_file.hpp"
#include "formats/text/scanner.hpp"

namespace ergon {

/// `shared|single threads/unbounded threads`, in the places of a thread transition system.
struct ThreadState {
  Marking tokens;
  std::vector<Place> unbounded;
};

/// A state that the file does not have gets a warning and a place that nothing marks, as in BFC.
ThreadState read_thread_state(Scanner& scanner, Source& source, NetFile& file);
Marking read_thread_target(Scanner& scanner, Source& source, NetFile& file);

}  // namespace ergon
