#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace ergon {

/// The propositions that hold at a position, one bit for each.
using Letter = std::uint64_t;
constexpr std::size_t max_propositions = 64;

/// Formulas of linear temporal logic in negation normal form. Equal ones have the same number, an operand's number is
/// below that of its formula, and the constructors simplify.
class Formulas {
 public:
  using Id = std::uint32_t;
  enum class Kind : std::uint8_t { truth, falsity, atom, negated_atom, conjunction, disjunction, next, until, release };

  struct Formula {
    Kind kind;
    Id left = 0;  ///< The proposition of an atom.
    Id right = 0;
    friend auto operator<=>(const Formula&, const Formula&) = default;
  };

  static constexpr Id truth = 0;
  static constexpr Id falsity = 1;

  const Formula& operator[](Id id) const { return formulas_[id]; }
  std::size_t size() const { return formulas_.size(); }
  const std::vector<std::string>& propositions() const { return propositions_; }

  Id atom(const std::string& name);
  Id negation(Id f);
  Id conjunction(Id f, Id g);
  Id disjunction(Id f, Id g);
  Id next(Id f);
  Id until(Id f, Id g);
  Id release(Id f, Id g);
  Id eventually(Id f) { return until(truth, f); }
  Id always(Id f) { return release(falsity, f); }

 private:
  Id intern(Formula formula);
  bool is_eventually(Id f) const { return formulas_[f].kind == Kind::until && formulas_[f].left == truth; }
  bool is_always(Id f) const { return formulas_[f].kind == Kind::release && formulas_[f].left == falsity; }
  bool are_opposite(Id f, Id g) const;

  std::vector<Formula> formulas_{{Kind::truth}, {Kind::falsity}};
  std::map<Formula, Id> ids_;
  std::map<Id, Id> negations_;
  std::vector<std::string> propositions_;
};

}  // namespace ergon
