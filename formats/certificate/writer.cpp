#include "formats/answer/answer_json.hpp"
#include "formats/certificate/certificate.hpp"

namespace ergon {
namespace {

template <class Items, class Spell>
Json list(const Items& items, Spell spell) {
  Json array = Json::array();
  for (const auto& item : items) array.push(spell(item));
  return array;
}

template <class Items, class Spell>
void set_list(Json& object, std::string_view key, const Items& items, Spell spell) {
  if (!items.empty()) object.set(key, list(items, spell));
}

constexpr auto as_text = [](const auto& value) { return to_string(value); };
constexpr auto as_texts = [](const auto& values) { return list(values, as_text); };

Json to_json(const checker::Configurations& configurations, const NameTable& states) {
  return list(configurations, [&](const checker::Configuration& at) {
    Json moves = list(at.moves, [](const auto& move) { return list(std::array{move.edge, move.next}, Json::count); });
    return Json::object().set("state", states[at.state]).set("energy", at.energy).set("moves", std::move(moves));
  });
}

Json to_json(const checker::Evidence& evidence, const NameTable& states) {
  Json object = Json::object();
  set_list(object, "runs", evidence.runs,
           [&](const checker::Run& run) { return ergon::to_json(run.witness).set("from", states[run.from]); });
  set_list(object, "plays", evidence.plays, [&](const auto& play) { return to_json(play, states); });
  set_list(object, "table", evidence.table, as_text);
  if (evidence.table_suffices) object.set("table_suffices", Json::boolean(true));
  if (evidence.table_is_needed) object.set("table_is_needed", Json::boolean(true));
  if (evidence.variable != 0) object.set("variable", Json::count(evidence.variable));
  set_list(object, "choices", evidence.choices,
           [](EdgeId edge) { return edge == checker::no_choice ? Json::boolean(false) : Json::count(edge); });
  set_list(object, "potentials", evidence.potentials, as_text);
  set_list(object, "splits", evidence.splits, as_texts);
  set_list(object, "boxes", evidence.boxes, [](const auto& boxes) { return list(boxes, as_texts); });
  if (!evidence.trap.empty()) object.set("trap", to_json(evidence.trap, states));
  return object;
}

Json to_json(const Marking& marking) {
  return list(marking, [](const Tokens& tokens) {
    Json pair = Json::array();
    pair.push(Json::count(tokens.place));
    pair.push(tokens.count);
    return pair;
  });
}

/// Digit k of row i has the columns from 4k to 4k + 3, the first in its lowest bit, as far as column i.
std::string lower_triangle(const BitSet& row, std::uint32_t index) {
  std::string digits(index / 4 + 1, '0');
  for (std::uint32_t k = 0; k < digits.size(); ++k)
    digits[k] = "0123456789abcdef"[row.four_from(4 * k) & (k == index / 4 ? (2U << index % 4) - 1 : 15U)];
  return digits;
}

}  // namespace

Json to_json(const checker::Proof& proof, const NameTable& states) {
  const Answer& answer = proof.claim;
  Json claim = Json::object().set("verdict", to_string(answer.verdict));
  if (answer.least) claim.set("least", to_string(*answer.least));
  if (answer.real_least) claim.set("least", to_string(*answer.real_least));
  if (answer.least_capacity) claim.set("least_capacity", to_string(*answer.least_capacity));
  if (answer.frontier) claim.set("frontier", *answer.frontier);
  set_list(claim, "table", answer.states, as_text);
  set_list(claim, "table", answer.real_states, as_text);
  set_list(claim, "frontiers", answer.state_frontiers, [](const Frontier& frontier) { return Json(frontier); });

  Json object = Json::object().set("claim", std::move(claim));
  if (!proof.evidence.table.empty() || !proof.evidence.boxes.empty() || !proof.smaller_capacity.table.empty()) {
    Json names = Json::array();
    for (StateId state = 0; state < states.size(); ++state) names.push(states[state]);
    object.set("states", std::move(names));
  }
  object.set("evidence", to_json(proof.evidence, states));
  if (answer.least_capacity) object.set("smaller_capacity", to_json(proof.smaller_capacity, states));
  return object;
}

Json to_json(const CoverProof& proof) {
  const auto as_marking = [](const Marking& marking) { return to_json(marking); };
  Json object = Json::object();
  set_list(object, "dead", proof.dead, Json::count);
  set_list(object, "paired", proof.paired, Json::count);
  std::uint32_t index = 0;
  set_list(object, "together", proof.together, [&](const BitSet& row) { return lower_triangle(row, index++); });
  set_list(object, "invariants", proof.invariants, as_marking);
  set_list(object, "basis", proof.basis, as_marking);
  set_list(object, "tracked", proof.tracked, Json::count);
  set_list(object, "ideals", proof.ideals, [](const Ideal& ideal) {
    return Json::object().set("unbounded", list(ideal.unbounded, Json::count)).set("finite", to_json(ideal.finite));
  });
  return object;
}

std::string certificate_text(const StoredQuestion& question, Verdict verdict, Json proofs) {
  Json options = Json::object();
  for (const auto& [name, texts] : question.options) options.set(name, texts);
  return Json::object()
             .set("format", certificate_format)
             .set("version", Json::count(certificate_version))
             .set("command", question.command)
             .set("options", std::move(options))
             .set("verdict", to_string(verdict))
             .set("proofs", std::move(proofs))
             .dump() +
         '\n';
}

}  // namespace ergon
