#include "formats/temporal/hoa_labels.hpp"

#include <set>

#include "core/text/spelling.hpp"
#include "formats/temporal/hoa_tokens.hpp"

namespace ergon::hoa {
namespace {

constexpr std::size_t max_cubes = 20'000;

}  // namespace

void LabelReader::read_alias() {
  const char* at = scanner_.position();
  const std::string name = take_alias_name();
  if (aliases_.contains(name)) scanner_.fail(at, "this alias is defined twice; give each its own name");
  Label label = disjunction();
  aliases_.emplace(name, std::move(label));
}

void LabelReader::set_propositions(std::size_t count, bool are_letters) {
  count_ = static_cast<std::uint32_t>(count);
  are_letters_ = are_letters;
  if (used_ > count_)
    scanner_.fail(highest_at_, "the header declares " + count_of(count, "proposition") + ", and numbers start at 0");
}

std::optional<Label> LabelReader::accept_label() {
  if (!scanner_.accept("[")) return std::nullopt;
  Label label = disjunction();
  if (!scanner_.accept("]")) scanner_.fail_expecting("'&', '|' or ']'");
  if (!are_letters_) return label;
  Label letters;
  for (std::uint32_t i = 0; i < count_; ++i) {
    const Cube letter = implicit_label(i);
    if (std::ranges::any_of(label, [&](Cube cube) { return cube.contains(letter.positive); }))
      letters.push_back(letter);
  }
  return letters;
}

/// The index is that of a letter, or has a bit for each proposition.
Cube LabelReader::implicit_label(std::uint64_t index) const {
  const Letter letter = are_letters_ ? Letter{1} << index : index;
  return {letter, Marks::all_of(count_) & ~letter};
}

Label LabelReader::disjunction() {
  Label result;
  do {
    Label term = literal();
    while (scanner_.accept("&")) term = both(term, literal());
    result.insert(result.end(), term.begin(), term.end());
    if (result.size() > max_cubes) refuse_size();
  } while (scanner_.accept("|"));
  return result;
}

Label LabelReader::literal() {
  const Scanner::Nesting nesting(scanner_);
  const char* at = scanner_.position();
  if (scanner_.accept("!")) return negation(literal());
  if (accept_identifier(scanner_, "t")) return {Cube{}};
  if (accept_identifier(scanner_, "f")) return {};
  if (scanner_.accept("(")) {
    Label label = disjunction();
    if (!scanner_.accept(")")) scanner_.fail_expecting("'&', '|' or ')'");
    return label;
  }
  if (scanner_.peek() == '@') {
    const auto alias = aliases_.find(take_alias_name());
    if (alias == aliases_.end()) scanner_.fail(at, "this alias has not been defined; its 'Alias:' has to come first");
    return alias->second;
  }
  if (!is_digit(scanner_.peek())) scanner_.fail_expecting("the number of a proposition, an @alias, 't' or 'f'");
  const std::uint32_t number = scanner_.take_index("the number of a proposition", count_);
  if (number >= used_) {
    used_ = number + 1;
    highest_at_ = at;
  }
  return {Cube{Letter{1} << number, 0}};
}

std::string LabelReader::take_alias_name() {
  if (scanner_.peek() != '@' || !name_characters.contains(scanner_.position()[1]))
    scanner_.fail_expecting("the name of an alias, such as '@a'");
  scanner_.accept("@");
  return std::string(scanner_.take_word(name_characters));
}

Label LabelReader::both(const Label& first, const Label& second) const {
  budget_.check();
  if (first.size() * second.size() > max_cubes * 10) refuse_size();
  std::set<Cube> cubes;
  for (const Cube a : first) {
    for (const Cube b : second) {
      const Cube cube{a.positive | b.positive, a.negative | b.negative};
      if ((cube.positive & cube.negative) == 0) cubes.insert(cube);
    }
  }
  if (cubes.size() > max_cubes) refuse_size();
  return {cubes.begin(), cubes.end()};
}

Label LabelReader::negation(const Label& label) const {
  Label result{Cube{}};
  for (const Cube cube : label) {
    Label violations;
    for (Letter bit = 1; bit != 0; bit <<= 1) {
      if (((cube.positive | cube.negative) & bit) != 0)
        violations.push_back({cube.negative & bit, cube.positive & bit});
    }
    result = both(result, violations);
  }
  return result;
}

void LabelReader::refuse_size() const {
  scanner_.fail("this label has more than " + std::to_string(max_cubes) + " cases");
}

}  // namespace ergon::hoa
