#include "ergon/algebra/support/budget.hpp"

namespace ergon {

std::string Budget::reason() const {
  switch (stopped()) {
    case Stop::timeout: return "the time limit (--timeout) was reached";
    case Stop::memory: return "the memory limit (--memory) was reached";
    case Stop::interrupt: return "interrupted";
    case Stop::superseded: return "another search answered first";
    case Stop::none: break;
  }
  return "";
}

void Budget::give_up() const { throw LimitReached(reason()); }

const Budget& Budget::unlimited() {
  static const Budget budget;
  return budget;
}

}  // namespace ergon
