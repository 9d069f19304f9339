#pragma once

#include "encodings/machines/encoding.hpp"
#include "engines/registry.hpp"

namespace ergon {

// Engines that turn their problem into another one, and the answer back.

/// Without an adversary, a game is a question about runs.
Answer as_one_player(const Problem& p);

/// What one variable cannot do on its own, several cannot do together. Shows a no, and nothing else.
Answer by_projections(const Problem& p);

/// The explorer knows no capacity, so that becomes a part of each function.
Answer by_exploring(const Problem& p);

/// Explores the result of one of the paper's reductions.
Answer by_encoding(const Problem& p, Encoding (*encode)(const Automaton&), Objective objective);

/// Whether player A may do better by charging less than the battery holds.
bool may_want_less(const Problem& p);

}  // namespace ergon
