#pragma once

#include "core/name_table.hpp"
#include "formats/text/scanner.hpp"
#include "formats/timed/remarks.hpp"
#include "models/timed/timed_network.hpp"

namespace ergon {

inline constexpr CharacterSet tchecker_name = CharacterSet::word(".$");
/// Between braces a line may end anywhere, and there are no comments.
inline constexpr Scanner::Syntax attribute_syntax{.line_ends = true, .hash_comments = false};
/// Of all variables together, and of the locals of an attribute.
inline constexpr std::size_t max_cells = 10'000;

/// The names that an expression may use.
struct VariableScope {
  struct Local {
    std::string_view name;
    std::size_t first;
    std::size_t size;
    bool visible = true;  ///< After its branch has ended, a local only keeps its name taken.
  };

  /// A clock, or an array of them.
  struct Clocks {
    std::size_t first;
    std::size_t size;
  };

  const NameTable& names;
  const std::vector<TimedNetwork::Variable>& variables;
  const NameTable& clock_names;
  const std::vector<Clocks>& clocks;
  std::vector<Local> locals{};
};

/// The terms, conditions and guards of a TChecker file.
class ExpressionReader {
 public:
  ExpressionReader(const Source& source, Scanner& scanner, const VariableScope& scope, Remarks& remarks)
      : text_(source.text().data()), scanner_(scanner), scope_(scope), remarks_(remarks) {}

  /// Adds a conjunction of conditions and clock bounds.
  void read_guard(Guard& guard);
  /// Without clocks.
  Expression read_condition();
  /// It may mention clocks.
  Expression read_term();
  /// A variable, a local or a clock, with its index.
  Expression read_target();
  void refuse_clock(const Expression& expression) const;

  /// With capitals, a word is a keyword only if no variable has that name.
  bool at_keyword(std::string_view keyword) const;
  bool accept_keyword(std::string_view keyword);
  void expect_keyword(std::string_view keyword);
  std::size_t place() const { return static_cast<std::size_t>(scanner_.position() - text_); }

 private:
  void add_conjunct(Expression conjunct, Guard& guard) const;
  Expression read_level(int level);
  Expression read_comparison();
  Expression read_operand();
  Expression read_choice();
  Expression read_variable();
  Expression as_number(Expression expression);
  Expression combine(Expression::Kind kind, std::vector<Expression> operands, std::size_t at);
  const VariableScope::Local* find_local(std::string_view name) const;

  const char* text_;
  Scanner& scanner_;
  const VariableScope& scope_;
  Remarks& remarks_;
  const char* after_parenthesis_ = nullptr;
  std::size_t size_ = 0;  ///< The operations in the current term or conjunct.
};

}  // namespace ergon
