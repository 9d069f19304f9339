#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace ergon {

/// The names in a list such as `a,b` or `"a,b","c"`. In double quotes a name may hold anything, as in a model, and a
/// comma may follow the last. A name may itself have quotes, so they are taken as signs only if they stand around every
/// name, and some part of the plain reading is not known.
std::vector<std::string> names_in(std::string_view list, const std::function<bool(std::string_view)>& is_known);

}  // namespace ergon
