#pragma once

#include <map>
#include <set>
#include <string_view>

#include "formats/nets/net_file.hpp"

namespace ergon {

/// Finds the places and transitions that a question names: by their id or, where that is unambiguous, by their name.
/// `at` is the position in the source for an error or a warning.
class NetNames {
 public:
  NetNames(const Source& source, const NetFile& file) : source_(source), file_(file) {}

  bool is_place(std::string_view name) const { return file_.places.find(name) || file_.aliases.contains(name); }
  Place place(std::string_view name, const char* at);
  /// In a format without names, a transition goes by its number.
  const Transition& transition(std::string_view name, const char* at);

 private:
  void index_transitions();
  void warn_of_other(std::string_view name, const char* at, const std::string& kind, std::string_view other);

  const Source& source_;
  const NetFile& file_;
  NameTable transitions_;  ///< Filled when the first one is asked for, like the titles.
  std::multimap<std::string_view, TransitionId> titles_;
  std::set<std::string, std::less<>> warned_;
};

/// As answers call it.
inline std::string transition_name(const NamedNet& net, TransitionId id) {
  return id < net.transitions.size() ? net.transitions[id] : std::to_string(id);
}

}  // namespace ergon
