#pragma once

#include "models/automaton/automaton.hpp"

namespace ergon {

/// A function seen backward has segments: stretches of needs on which the preimage is constant or affine.
struct Segment {
  Threshold end;   ///< It has the needs before this one that no earlier segment has.
  Threshold low;   ///< The constant preimage, or where the affine one begins.
  Threshold high;  ///< Where the affine one ends.
  std::optional<Affine> line;
};

/// Ascending. A need beyond them all cannot be met.
std::vector<Segment> segments_of(const Piecewise<Affine>& f);

/// The segment of a need, in a solver's own numbers.
template <class Need, class Line>
struct Stretch {
  Need low;
  Need high;
  std::optional<Line> line;
};

}  // namespace ergon
