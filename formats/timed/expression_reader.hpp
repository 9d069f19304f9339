#pragma once

#include "ergon/algebra/model/name_table.hpp"
#include "ergon/encodings/sources/timed_network.hpp"
#include "ergon/formats/text/scanner.hpp"

namespace ergon {

inline constexpr CharacterSet tchecker_name = CharacterSet::word(".$");

/// The guards and statements of a TChecker file.
class ExpressionReader {
 public:
  ExpressionReader(Scanner& scanner, const NameTable& variables, const std::string& clock)
      : scanner_(scanner), variables_(variables), clock_(clock) {}

  /// Adds a conjunction of conditions and clock bounds.
  void read_guard(Guard& guard);
  std::vector<Statement> read_statements();

 private:
  bool at_clock() const { return !clock_.empty() && scanner_.peek_word(tchecker_name) == clock_; }
  bool mentions_clock() const;
  bool at_group() const;
  void read_clock_bound(Guard& guard);
  Expression read_level(int level);
  Expression read_operand();
  Expression read_variable();
  Expression combine(Expression::Kind kind, std::vector<Expression> operands);

  Scanner& scanner_;
  const NameTable& variables_;
  const std::string& clock_;
  std::size_t size_ = 0;
};

}  // namespace ergon
