#pragma once

#include "engines/task.hpp"

namespace ergon {

/// Whether a proof about the task `proved` answers the task `stated`, both being about one model. They are compared by
/// their meaning, so `12` and `24/2` are one energy, and the order of targets plays no part.
bool answers(const Task& proved, const Task& stated, const Budget& budget);

}  // namespace ergon
