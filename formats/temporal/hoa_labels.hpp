#pragma once

#include <map>

#include "core/budget.hpp"
#include "formats/text/scanner.hpp"
#include "models/temporal/omega_automaton.hpp"

namespace ergon::hoa {

/// A union of cubes.
using Label = std::vector<Cube>;

/// Reads the Boolean expressions of aliases, states and edges.
class LabelReader {
 public:
  LabelReader(Scanner& scanner, const Budget& budget) : scanner_(scanner), budget_(budget) {}

  /// After `Alias:`.
  void read_alias();
  /// Ends the header, in which aliases may come before the propositions. With `are_letters`, exactly one of them holds
  /// at a time.
  void set_propositions(std::size_t count, bool are_letters);

  /// A label in square brackets, if one comes next.
  std::optional<Label> accept_label();
  /// The label of a state's edge with this index, where the file gives none.
  Cube implicit_label(std::uint64_t index) const;
  /// The index of the last such edge.
  std::uint64_t last_implicit_index() const { return are_letters_ ? count_ - 1 : Marks::all_of(count_); }

 private:
  Label disjunction();
  Label literal();
  std::string take_alias_name();
  Label both(const Label& first, const Label& second) const;
  Label negation(const Label& label) const;
  [[noreturn]] void refuse_size() const;

  Scanner& scanner_;
  const Budget& budget_;
  std::map<std::string, Label> aliases_;
  std::uint32_t count_ = max_propositions;
  bool are_letters_ = false;
  std::uint32_t used_ = 0;  ///< One more than the highest proposition so far.
  const char* highest_at_ = nullptr;
};

}  // namespace ergon::hoa
