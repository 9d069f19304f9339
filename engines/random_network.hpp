#pragma once

#include <string>

#include "core/random.hpp"

namespace ergon {

/// What a random network may have.
struct NetworkShape {
  bool weights = false;
  bool strict = false;
  int clocks = 1;  ///< Up to three. Several are sometimes compared with each other.
  bool growth = false;
  bool twins = false;  ///< Two more processes, which differ only in their clocks.
};

/// A TChecker file with one process or two, small constants, the events `a` and `b`, and accepting locations.
std::string random_network(Random& random, const NetworkShape& shape);

/// A CSV table with a few rows, at multiples of 1/2.
std::string random_profile(Random& random);

}  // namespace ergon
