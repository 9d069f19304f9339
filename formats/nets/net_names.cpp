#include "formats/nets/net_names.hpp"

#include <algorithm>

#include "core/text/spelling.hpp"

namespace ergon {

void NetNames::warn_of_other(std::string_view name, const char* at, const std::string& kind, std::string_view other) {
  if (!warned_.emplace(name).second) return;
  source_.warn(at, quote(name) + " is the id of one " + kind + " and the name of another; the id counts, so write " +
                       quote(other) + " for the other");
}

Place NetNames::place(std::string_view name, const char* at) {
  const auto [first, last] = file_.aliases.equal_range(name);
  if (const auto place = file_.places.find(name)) {
    const auto other = std::find_if(first, last, [&](const auto& alias) { return alias.second != *place; });
    if (other != last) warn_of_other(name, at, "place", file_.places[other->second]);
    return *place;
  }
  if (first == last)
    source_.fail(at, "the net has no place " + quote(name) + did_you_mean(name, all_names(file_.places)));
  if (std::next(first) != last) source_.fail(at, "several places have the name " + quote(name) + "; use the id");
  return first->second;
}

void NetNames::index_transitions() {
  for (TransitionId id = 0; id < file_.net.transitions.size(); ++id) transitions_.add(transition_name(file_, id));
  for (const auto& [id, title] : file_.titles) {
    if (const auto found = transitions_.find(id)) titles_.emplace(title, *found);
  }
}

const Transition& NetNames::transition(std::string_view name, const char* at) {
  if (transitions_.size() == 0) index_transitions();
  const auto [first, last] = titles_.equal_range(name);
  if (const auto id = transitions_.find(name)) {
    if (first != last) warn_of_other(name, at, "transition", transitions_[first->second]);
    return file_.net.transitions[*id];
  }
  if (first == last)
    source_.fail(at, "the net has no transition " + quote(name) + did_you_mean(name, all_names(transitions_)));
  if (std::next(first) != last) source_.fail(at, "several transitions have the name " + quote(name) + "; use the id");
  return file_.net.transitions[first->second];
}

}  // namespace ergon
