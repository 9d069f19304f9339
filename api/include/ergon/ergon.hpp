// Ergon as a library. This is the one installed header, and it keeps working in later releases.
#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#pragma GCC visibility push(default)
namespace ergon::api {

/// Bad input. The message has the place and what would be right.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

enum class Objective { reach, buchi, game, survive };
enum class Verdict { no, yes, unknown };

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

/// An energy automaton or game in the `.ea` format. Copies share their data and belong to one thread.
class Model {
 public:
  /// These two throw Error.
  static Model from_file(const std::string& path);
  static Model from_text(const std::string& text);

  /// Throws Error if the query does not fit the model.
  Result solve(const Query& query) const;

 private:
  struct Data;

  explicit Model(std::shared_ptr<const Data> data);

  std::shared_ptr<const Data> data_;
};

}  // namespace ergon::api
#pragma GCC visibility pop
