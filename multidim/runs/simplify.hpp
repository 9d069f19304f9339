#pragma once

#include "multidim/runs/word_net.hpp"

namespace ergon {

// Structural reductions. Each keeps the markings of the goals' places that can be covered, and what is left still
// fires runs of the original net. No certificate speaks of them, so they serve only to find a yes.

/// Drops the transitions that cannot help to meet a goal, and the places that no other needs.
void drop_unhelpful(WordNet& net);

/// Drops places that never disable a transition: those that nothing lowers or that follow another place. Also drops
/// a transition that is the same as another.
void drop_redundant(WordNet& net);

/// Fuses the transitions that fill a place with those that empty it, where the first can always wait for the second or
/// the second need never wait (Berthelot's agglomerations). One fusion makes at most `widest` transitions.
void agglomerate(WordNet& net, std::size_t widest);

/// All of these, while they make the net markedly smaller.
void simplify(WordNet& net, const Budget& budget);

}  // namespace ergon
