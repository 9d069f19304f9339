// Reading models.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "context.hpp"
#include "options.hpp"

#pragma GCC visibility push(default)
namespace ergon::api {

struct Query;
struct Result;

enum class ModelKind {
  automaton,        ///< An energy automaton, game or counter machine: `.ea`, `.cm` or `.pg`.
  omega_automaton,  ///< Weighted HOA.
  timed_network,    ///< TChecker.
  net               ///< `.spec`, `.tts`, PNML or LoLA.
};

/// A model of any kind. It never changes, copies share it, and any number of threads may ask about it at once.
class Model {
 public:
  /// These two read the `.ea` format, whatever the name. See `load` and `parse` for the others. They throw Error.
  static Model from_file(const std::string& path);
  static Model from_text(const std::string& text);

  /// A short form of `ask`, declared in ergon.hpp. Throws Error if the query does not fit the model.
  Result solve(const Query& query) const;

  /// The path that it was read from, `<text>` or `<arrays>`.
  const std::string& name() const;
  ModelKind kind() const;
  /// Such as `ea` or `pnml`.
  std::string format() const;
  /// The names of the energy variables. A net has none.
  std::vector<std::string> variables() const;
  /// Those of reading it.
  const std::vector<std::string>& warnings() const;

  struct Data;
  explicit Model(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  const std::shared_ptr<const Data>& data() const { return data_; }

 private:
  std::shared_ptr<const Data> data_;
};

struct LoadOptions {
  std::optional<std::string> format{};  ///< Without it, the file's name tells, or else its text.
  /// If it is given, a file of a kind that this command does not take is refused as that, whatever else is wrong with
  /// it.
  std::optional<Command> purpose{};
  /// For `parse`: the name of the file that the text is from.
  std::string name = "<text>";
};

/// Reads a file in any format and encoding. `-` is standard input. Throws InputError, or Undecided at a limit.
Model load(const std::string& path, const LoadOptions& options = {}, const Context& context = {});
Model parse(const std::string& text, const LoadOptions& options = {}, const Context& context = {});

/// An automaton whose edges add integers. Its states are numbered from 0, and each has its number as its name.
struct EdgeArrays {
  std::vector<std::string> variables{"x"};
  std::int64_t states = 0;
  std::int64_t initial = 0;
  std::vector<std::int64_t> accepting{};
  std::vector<std::int64_t> adversary{};
  std::vector<std::int64_t> chance{};
  std::vector<std::int64_t> sources{};
  std::vector<std::int64_t> targets{};
  std::vector<std::int64_t> weights{};  ///< Edge by edge, one for each variable.
};

/// Throws InputError, or Undecided at a limit.
Model from_arrays(const EdgeArrays& arrays, const Context& context = {});

/// What `ergon info` prints: pairs such as `states` and `2`.
std::vector<std::pair<std::string, std::string>> info(const Model& model, const Context& context = {});

}  // namespace ergon::api
#pragma GCC visibility pop
