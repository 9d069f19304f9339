#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "core/budget.hpp"
#include "formats/text/source.hpp"
#include "models/net/net.hpp"

namespace ergon {

/// A net as it was read. The readers throw InputError, also for everything that would make the question not monotone.
struct NetFile : NamedNet {
  /// The message for a target in the file that is no coverability target. It counts unless another target is given.
  std::optional<InputError> target_fault;
  bool has_target = false;
  /// Other names of places, which a target may use where they are unambiguous.
  std::multimap<std::string, Place, std::less<>> aliases;
  /// In a thread transition system, the first places are the shared states, and this is their number.
  std::optional<Place> shared_states;
};

NetFile read_spec(Source& source, const Budget& budget = Budget::unlimited());
NetFile read_tts(Source& source, const Budget& budget = Budget::unlimited());
NetFile read_pnml(Source& source, const Budget& budget = Budget::unlimited());
NetFile read_lola(Source& source, const Budget& budget = Budget::unlimited());

/// What a formula asks about.
struct AskedTarget {
  Condition condition;      ///< It is monotone.
  bool is_negated = false;  ///< The formula says that no reachable marking meets it, as one with `AG` does.
};

/// Reads `p>=1,q>=2`, a LoLA formula such as `EF (...)`, or states of a thread transition system such as `3|1,1`.
AskedTarget read_target(Source& source, NetFile& file);

/// Reads `p=1,q>=2`, or a state of a thread transition system such as `0|1/0`, as the whole initial marking.
void read_initial(Source& source, NetFile& file);

/// The sentence with which everything that is not monotone is refused.
inline std::string not_monotone(const std::string& what) {
  return what + " is not monotone: more tokens could disable it, so this is no coverability question";
}

}  // namespace ergon
