#include "formats/temporal/hoa_acceptance.hpp"

#include <algorithm>

#include "formats/temporal/hoa_tokens.hpp"
#include "models/automaton/question.hpp"

namespace ergon::hoa {

class Acceptance::Reader {
 public:
  Reader(Scanner& scanner, std::uint32_t sets, std::string_view name, const Budget& budget)
      : scanner_(scanner), sets_(sets), name_(name), budget_(budget), start_(scanner.position()) {}

  Clauses read() {
    Clauses clauses = disjunction();
    if (fin_at_ != nullptr) clauses = without_implied(clauses);
    const auto has_fin = [](const Clause& clause) { return std::ranges::any_of(clause, &Term::is_fin); };
    if (std::ranges::any_of(clauses, has_fin)) refuse_fin();
    if (clauses.size() >= Marks::max_sets) refuse_size();
    return clauses;
  }

 private:
  static constexpr std::size_t max_clauses = 4096;

  Clauses disjunction() {
    Clauses result = conjunction();
    while (scanner_.accept("|")) result = either(result, conjunction());
    return result;
  }

  Clauses conjunction() {
    Clauses result = operand();
    while (scanner_.accept("&")) result.merge(operand());
    return result;
  }

  Clauses operand() {
    const Scanner::Nesting nesting(scanner_);
    if (scanner_.accept("(")) {
      Clauses inner = disjunction();
      if (!scanner_.accept(")")) scanner_.fail_expecting("'&', '|' or ')'");
      return inner;
    }
    Clauses result;
    if (accept_identifier(scanner_, "t")) return result;
    Clause clause;
    if (!accept_identifier(scanner_, "f")) clause.insert(term());
    result.insert(std::move(clause));
    return result;
  }

  Term term() {
    const char* at = scanner_.position();
    const bool is_fin = accept_identifier(scanner_, "Fin");
    if (!is_fin && !accept_identifier(scanner_, "Inf")) scanner_.fail_expecting("'Inf', 'Fin', 't' or 'f'");
    if (is_fin && fin_at_ == nullptr) fin_at_ = at;
    scanner_.expect("(");
    const bool is_complemented = scanner_.accept("!");
    const std::uint32_t set = scanner_.take_index("an acceptance set", sets_);
    scanner_.expect(")", "after the one set that 'Inf' and 'Fin' take");
    return {set, is_complemented, is_fin};
  }

  Clauses either(const Clauses& first, const Clauses& second) const {
    if (!second.empty() && first.size() > max_clauses / second.size()) {
      if (fin_at_ != nullptr) refuse_fin();
      refuse_size();
    }
    Clauses result;
    for (const Clause& a : first) {
      for (Clause clause : second) {
        budget_.check();
        clause.insert(a.begin(), a.end());
        const auto has_opposite = [&](Term one) {
          return clause.contains({one.set, one.is_complemented, !one.is_fin});
        };
        if (std::ranges::none_of(clause, has_opposite)) result.insert(std::move(clause));
      }
    }
    return without_implied(result);
  }

  Clauses without_implied(const Clauses& clauses) const {
    Clauses result;
    for (const Clause& clause : clauses) {
      budget_.check();
      const auto implies = [&](const Clause& other) {
        return other.size() < clause.size() && std::ranges::includes(clause, other);
      };
      if (std::ranges::none_of(clauses, implies)) result.insert(clause);
    }
    return result;
  }

  [[noreturn]] void refuse_fin() const {
    scanner_.fail(fin_at_, std::string(name_.empty() ? "this" : name_) +
                               " acceptance has a 'Fin' condition, which is not supported; 'autfilt --tgba' gives "
                               "generalized Buchi acceptance");
  }

  [[noreturn]] void refuse_size() const {
    scanner_.fail(start_,
                  "as generalized Buchi acceptance this needs too many sets; at most 63 acceptance sets are supported");
  }

  Scanner& scanner_;
  std::uint32_t sets_;
  std::string_view name_;
  const Budget& budget_;
  const char* start_;
  const char* fin_at_ = nullptr;
};

Acceptance::Acceptance(Scanner& scanner, std::string_view name, const Budget& budget)
    : declared_sets_(scanner.take_index("the number of acceptance sets")),
      clauses_(Reader(scanner, declared_sets_, name, budget).read()) {}

unsigned Acceptance::set_count() const { return std::max(1U, static_cast<unsigned>(clauses_.size())); }

std::uint64_t Acceptance::marks_of(const std::set<std::uint32_t>& sets) const {
  std::uint64_t marks = clauses_.empty() ? 1 : 0;
  std::uint64_t bit = 1;
  for (const Clause& clause : clauses_) {
    if (std::ranges::any_of(clause, [&](Term term) { return sets.contains(term.set) != term.is_complemented; }))
      marks |= bit;
    bit <<= 1;
  }
  return marks;
}

}  // namespace ergon::hoa
