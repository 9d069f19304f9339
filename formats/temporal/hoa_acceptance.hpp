#pragma once

#include <set>

#include "core/budget.hpp"
#include "formats/text/scanner.hpp"

namespace ergon::hoa {

/// An acceptance condition as a conjunction of disjunctions. A run takes edges of one of several sets infinitely often
/// just if it does so for their union, so without `Fin` each disjunction is one generalized Büchi set.
class Acceptance {
 public:
  /// Reads what follows `Acceptance:`. The `name` from `acc-name:`, if there was one, is for messages.
  Acceptance(Scanner& scanner, std::string_view name, const Budget& budget);

  /// The number of sets in the file.
  std::uint32_t declared_sets() const { return declared_sets_; }
  /// The number of generalized Büchi sets, which is at least 1.
  unsigned set_count() const;
  /// Those that an edge is in, given its sets in the file.
  std::uint64_t marks_of(const std::set<std::uint32_t>& sets) const;

 private:
  struct Term {
    std::uint32_t set = 0;
    bool is_complemented = false;
    bool is_fin = false;
    friend auto operator<=>(const Term&, const Term&) = default;
  };
  using Clause = std::set<Term>;
  using Clauses = std::set<Clause>;
  class Reader;

  std::uint32_t declared_sets_;
  Clauses clauses_;
};

}  // namespace ergon::hoa
