#include "core/budget.hpp"

#include <array>

namespace ergon {

std::string Budget::name_of(Knob knob) const {
  if (vocabulary_ != nullptr) return std::string(vocabulary_(knob));
  if (parent_ != nullptr) return parent_->name_of(knob);
  constexpr std::array names{"timeout", "memory", "steps", "energy"};
  return names.at(static_cast<std::size_t>(knob));
}

std::string Budget::describe(Stop why) const {
  switch (why) {
    case Stop::timeout: return "the time limit (" + name_of(Knob::timeout) + ") was reached";
    case Stop::memory: return "the memory limit (" + name_of(Knob::memory) + ") was reached";
    case Stop::interrupt: return "interrupted";
    case Stop::superseded: return "another search answered first";
    case Stop::none: break;
  }
  return "";
}

void Budget::note(std::string progress) const {
  if (parent_ != nullptr) return parent_->note(std::move(progress));
  if (is_shared_) return;
  const std::scoped_lock lock(mutex_);
  progress_ = std::move(progress);
}

std::string Budget::progress() const {
  if (parent_ != nullptr) return parent_->progress();
  const std::scoped_lock lock(mutex_);
  const char* things = things_;
  if (things == nullptr) return progress_;
  return things + (": " + std::to_string(done_)) + (progress_.empty() ? "" : ", " + progress_);
}

std::string Budget::reason() const {
  const std::string known = progress();
  return describe(stopped()) + (known.empty() ? "" : "; so far: " + known);
}

void Budget::check_room(std::size_t bytes) const {
  if (bytes > room_) throw LimitReached(describe(Stop::memory));
  if (parent_ != nullptr) parent_->check_room(bytes);
}

void Budget::give_up() const { throw LimitReached(reason()); }

const Budget& Budget::unlimited() {
  static const Budget budget(Shared{});
  return budget;
}

}  // namespace ergon
