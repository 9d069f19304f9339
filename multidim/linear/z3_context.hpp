#pragma once

#include <z3++.h>

#include <thread>

#include "ergon/algebra/support/budget.hpp"

namespace ergon {

/// A Z3 context whose calls are interrupted when a budget stops.
class Z3Context {
 public:
  explicit Z3Context(const Budget& budget);

  z3::context& get() { return context_; }

 private:
  z3::context context_;
  std::jthread interrupter_;
};

}  // namespace ergon
