// Ergon as a library. This header includes the others beside it, and all keep working in later releases.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ask.hpp"
#include "errors.hpp"
#include "functions.hpp"
#include "products.hpp"

#pragma GCC visibility push(default)
namespace ergon::api {

// The short form of a question about an `.ea` model, for `Model::solve`.

enum class Objective { reach, buchi, game, survive };

/// Numbers are exact strings such as "12", "3/2" or "0.1".
struct Query {
  Objective objective = Objective::reach;
  std::vector<std::string> energy{};  ///< One for each variable. If empty: the model's own, or else the least is found.
  std::optional<std::string> capacity{};
  bool witness = false;
  std::optional<double> timeout{};  ///< In seconds.
};

struct Result {
  Verdict verdict = Verdict::unknown;
  std::string reason;                              ///< Why it is unknown.
  std::optional<std::string> least;                ///< ">=12", ">3/2" or "never".
  std::vector<std::vector<std::string>> frontier;  ///< The minimal initial energies of several variables.
  std::string json;                                ///< The whole answer, as `--json` prints it.
};

}  // namespace ergon::api
#pragma GCC visibility pop
