#pragma once

#include "core/text/json.hpp"
#include "models/result/answer.hpp"

namespace ergon {

Json to_json(const Witness& witness);
Json to_json(const Schedule& run);
Json to_json(const FiringSequence& run);

/// Adds the keys of an answer, all but `stats`, to an object. `states` names the entries of `answer.states`.
void add_answer(Json& object, const Answer& answer, const NameTable& states);

/// Sets `key`, and `key_approx` if the bound is no integer. Returns false if only the latter can be written down.
bool add_threshold(Json& object, const std::string& key, const RealThreshold& threshold);

}  // namespace ergon
