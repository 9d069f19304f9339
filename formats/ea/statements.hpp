#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/scanner.hpp"
#include "models/automaton/automaton.hpp"

namespace ergon {

constexpr std::size_t max_variables = 10'000;

inline constexpr CharacterSet name_characters = CharacterSet::visible_except("#:;,\"");

/// The lines that energy automata and counter machines share: variables, states, and the two ends of an edge.
class StatementReader {
 public:
  StatementReader(Source& source, std::string_view variables_keyword);
  virtual ~StatementReader() = default;
  StatementReader(const StatementReader&) = delete;
  StatementReader& operator=(const StatementReader&) = delete;

  Automaton read(const Budget& budget);

 protected:
  /// Reads what follows the colon of an edge into `updates`, which holds the identity for each variable.
  virtual void read_updates(std::vector<Update>& updates) = 0;
  /// Reads the `=VALUE` that may follow a variable's name.
  virtual std::optional<Rational> read_initial_value() = 0;

  Scanner& scanner() { return scanner_; }
  Automaton& model() { return model_; }
  /// The number of the variable whose name comes next.
  std::size_t take_variable();
  bool has_variables_line() const { return has_variables_line_; }
  /// The number of the edge that is being read.
  EdgeId current_edge() const { return model_.edge_count() + static_cast<EdgeId>(pending_.size()) - 1; }

 private:
  struct PendingEdge {
    NameTable::Key source;
    NameTable::Key target;
  };

  void read_statement();
  void read_variables(const char* start);
  void read_state();
  void read_attribute(StateId state);
  void read_edge(std::string_view source);
  void add_pending_edges();
  std::string_view take_name(std::string_view what);
  void check_marked_states();

  Source& source_;
  std::string_view variables_keyword_;
  Scanner scanner_;
  Automaton model_;
  bool has_variables_line_ = false;
  const char* initial_at_ = nullptr;
  std::vector<std::pair<StateId, const char*>> marked_;  ///< The first few initial and accepting states.
  std::vector<PendingEdge> pending_;
  std::vector<Update> pending_updates_;
  std::vector<Update> updates_;
  std::deque<std::string> unquoted_;
};

/// A state's name or label, in quotes if it needs them.
std::string spell_name(std::string_view name);

}  // namespace ergon
