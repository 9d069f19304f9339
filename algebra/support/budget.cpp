#include "ergon/algebra/support/budget.hpp"

namespace ergon {

namespace {

std::string describe(Budget::Stop why) {
  using Stop = Budget::Stop;
  switch (why) {
    case Stop::timeout: return "the time limit (--timeout) was reached";
    case Stop::memory: return "the memory limit (--memory) was reached";
    case Stop::interrupt: return "interrupted";
    case Stop::superseded: return "another search answered first";
    case Stop::none: break;
  }
  return "";
}

}  // namespace

std::string Budget::reason() const { return describe(stopped()); }

void Budget::check_room(std::size_t bytes) const {
  if (bytes > room_) throw LimitReached(describe(Stop::memory));
  if (parent_ != nullptr) parent_->check_room(bytes);
}

void Budget::give_up() const { throw LimitReached(reason()); }

const Budget& Budget::unlimited() {
  static const Budget budget;
  return budget;
}

}  // namespace ergon
