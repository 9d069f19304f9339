#include "formats/certificate/net_reader.hpp"

#include <bit>

#include "formats/certificate/certificate.hpp"
#include "formats/certificate/values.hpp"

namespace ergon {
namespace {

Fire read_fire(const Field& field) {
  return {field["edge"].index(), field["moves"].list([](const Field& move) {
            return Move{move["from"].index(), move["to"].index(), number(move["count"])};
          })};
}

std::vector<BitSet> read_pairs(const Field& rows, std::size_t count) {
  if (rows.size() != count) rows.fail("one row for each paired place");
  for (std::uint32_t i = 0; i < count; ++i) {
    if (rows[i].text().size() != i / 4 + 1) rows[i].fail(count_of(i / 4 + 1, "hexadecimal digit"));
  }
  std::vector<BitSet> together(count, BitSet(count));
  for (std::uint32_t i = 0; i < count; ++i) {
    const std::string& digits = rows[i].text();
    for (std::uint32_t k = 0; k < digits.size(); ++k) {
      const char digit = digits[k];
      if (!is_digit(digit) && (digit < 'a' || digit > 'f')) rows[i].fail("hexadecimal digits");
      for (auto bits = static_cast<unsigned>(is_digit(digit) ? digit - '0' : digit - 'a' + 10); bits != 0;
           bits &= bits - 1) {
        const std::uint32_t j = 4 * k + static_cast<std::uint32_t>(std::countr_zero(bits));
        if (j > i) rows[i].fail("zero beyond the diagonal");
        together[i].set(j);
        together[j].set(i);
      }
    }
  }
  return together;
}

std::vector<Place> read_places(const Field& field) {
  std::vector<Place> all = field.list([](const Field& place) { return place.index(); });
  if (std::ranges::adjacent_find(all, std::greater_equal{}) != all.end()) field.fail("in ascending order");
  return all;
}

Marking read_weights(const Field& field) {
  return normalized(field.list([](const Field& pair) {
    return Tokens{pair[std::size_t{0}].index(), amount(pair[1])};
  }));
}

Marking read_marking(const Field& field) {
  Marking result = read_weights(field);
  if (!std::ranges::all_of(result, &Rational::is_integer, &Tokens::count)) field.fail("whole numbers of tokens");
  return result;
}

Observer read_observer(const Field& field) {
  if (field.is_absent()) return Observer::none;
  const auto* name = std::ranges::find(observer_names, field.text());
  if (name == observer_names.end()) field.fail("\"sums\" or \"stages\"");
  return static_cast<Observer>(name - observer_names.begin());
}

Refutation read_refutation(const Field& field) {
  using Case = decltype(Refutation::cases)::value_type;
  return {read_marking(field["marking"]), field["cases"].list([](const Field& each) -> Case {
            if (each["most"].is_absent())
              return Refutation::Contradiction{read_weights(each["places"]), read_weights(each["traps"]),
                                               read_weights(each["splits"])};
            if (!amount(each["most"]).is_integer()) each["most"].fail("a whole number");
            return Refutation::Split{read_places(each["transitions"]), amount(each["most"])};
          })};
}

Finding read_finding(const Field& field) {
  Finding finding;
  if (!field["run"].is_absent()) finding.seen = {field["run"].index(), field["steps"].index()};
  if (!field["exclusion"].is_absent()) finding.proof = field["exclusion"].index();
  finding.is_unbounded = field["most"].is_text("inf");
  if (!finding.is_unbounded && !field["most"].is_absent()) finding.most = amount(field["most"]);
  return finding;
}

}  // namespace

FiringSequence read_firing_sequence(const Field& field) {
  return {field["energy"].list(amount), read_steps(field["prefix"], read_fire)};
}

CoverProof read_cover_proof(const Field& field) {
  return {read_places(field["dead"]),
          read_places(field["paired"]),
          read_pairs(field["together"], field["paired"].size()),
          field["invariants"].list(read_weights),
          field["basis"].list(read_marking),
          field["ideals"].list([](const Field& ideal) {
            return Ideal{read_places(ideal["unbounded"]), read_marking(ideal["finite"])};
          }),
          read_places(field["tracked"]),
          read_observer(field["observer"]),
          field["traps"].list(read_places),
          field["refutations"].list(read_refutation)};
}

Findings read_findings(const Field& field) {
  return {field["findings"].list(read_finding), field["runs"].list(read_firing_sequence),
          field["exclusions"].list(read_cover_proof)};
}

}  // namespace ergon
