#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/scanner.hpp"

namespace ergon {

/// Cuts a formula into tokens as Spot does. Where Spot's reading of a word is none or needs a proposition that the
/// model lacks, a name that the model has is read as that name.
class LtlTokens {
 public:
  enum class Operator : std::uint8_t {
    equivalence,
    implication,
    disjunction,
    exclusive_or,
    conjunction,
    negation,  ///< This and those after it are unary.
    always,
    eventually,
    next
  };

  /// A constant, or else a proposition of the model.
  struct Atom {
    std::optional<bool> constant;
    std::string name;
    bool is_negated = false;
  };

  LtlTokens(const Source& source, const std::vector<std::string_view>& known);

  Scanner& scanner() { return scanner_; }

  /// Takes any spelling of the operator other than a capital letter.
  bool accept(Operator kind);
  /// Where an operand has ended: takes `U`, `R`, `V`, `W` or `M`.
  std::optional<char> accept_binary_letter();
  /// Where an operand starts: takes `F`, `G` or `X`.
  std::optional<char> accept_unary_letter();
  Atom take_atom();

  /// Names the cause if the next token belongs to a larger logic.
  [[noreturn]] void fail_expecting(const std::string& what) const;

 private:
  bool is_known(std::string_view name) const;
  std::string_view word_at(const char* start) const;
  std::string_view word() const { return word_at(scanner_.position()); }
  bool is_spot_operand(std::string_view text) const;
  bool operand_follows(std::string_view text) const;
  bool starts_with_operator(std::string_view text) const;
  std::optional<bool> accept_constant();
  void refuse_regular_expression() const;

  Scanner scanner_;
  const std::vector<std::string_view>& known_;
  std::size_t longest_name_ = 0;
};

}  // namespace ergon
