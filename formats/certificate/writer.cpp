#include "formats/answer/answer_json.hpp"
#include "formats/certificate/certificate.hpp"
#include "models/automaton/move_graph.hpp"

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

Json to_json(const checker::Ideals& ideals, const NameTable& states) {
  return list(ideals.nodes, [&](const checker::Ideals::Node& at) {
    Json object = Json::object().set("state", states[at.state]).set("energy", as_texts(at.levels));
    set_list(object, "moves", at.moves, [](const auto& move) {
      return list(std::array{move.edge, move.next}, Json::count);
    });
    set_list(object, "ranks", at.ranks, [](const checker::Ideals::Rank& rank) {
      return Json::object().set("weights", rank.weights).set("potential", rank.potential);
    });
    return object;
  });
}

void add_bounds(Json& object, const checker::Bounds& bounds) {
  set_list(object, "table", bounds.table, as_text);
  if (bounds.suffices) object.set("table_suffices", Json::boolean(true));
  if (bounds.is_needed) object.set("table_is_needed", Json::boolean(true));
  if (bounds.variable != 0) object.set("variable", Json::count(bounds.variable));
  if (!bounds.is_needed) return;
  set_list(object, "choices", bounds.is_needed->choices,
           [](EdgeId edge) { return edge == checker::no_choice ? Json::boolean(false) : Json::count(edge); });
  set_list(object, "potentials", bounds.is_needed->potentials, as_text);
  set_list(object, "splits", bounds.is_needed->splits, as_texts);
}

/// `[node, edge, value, direction]`, without the parts at the end that say nothing.
Json to_json(const checker::Change& change) {
  Json parts = Json::array();
  parts.push(Json::count(change.node));
  if (change.edge == MoveGraph::luck) {
    parts.push("luck");
  } else if (change.edge != no_edge || change.value) {
    parts.push(change.edge == no_edge ? Json::boolean(false) : Json::count(change.edge));
  }
  if (change.value) parts.push(to_string(*change.value));
  if (change.direction != 1) parts.push(change.direction);
  return parts;
}

Json to_json(const std::vector<checker::Stage>& stages) {
  return list(stages, [](const checker::Stage& stage) {
    return Json::object().set(stage.is_band ? "band" : "steps",
                              list(stage.changes, [](const auto& change) { return to_json(change); }));
  });
}

/// The format has room for any number of runs and plays, and for one argument of each other kind.
Json to_json(const checker::Evidence& evidence, const NameTable& states) {
  Json object = Json::object();
  std::vector<Json> runs;
  std::vector<Json> plays;
  const Cases add{
      [&](const checker::Run& run) { runs.push_back(ergon::to_json(run.witness).set("from", states[run.from])); },
      [&](const checker::Play& play) { plays.push_back(to_json(play.configurations, states)); },
      [&](const checker::Trap& trap) { object.set("trap", to_json(trap.configurations, states)); },
      [&](const checker::Boxes& boxes) {
        set_list(object, "boxes", boxes.by_state, [](const auto& each) { return list(each, as_texts); });
      },
      [&](const checker::Ideals& ideals) { object.set("ideals", to_json(ideals, states)); },
      [&](const checker::Bounds& bounds) { add_bounds(object, bounds); },
      [&](const checker::Stages& stages) {
        object.set("ascent", to_json(stages.ascent));
        set_list(object, "descents", stages.descents, [](const auto& each) { return to_json(each); });
      }};
  for (const checker::Argument& argument : evidence) std::visit(add, argument);
  if (!runs.empty()) object.set("runs", runs);
  if (!plays.empty()) object.set("plays", plays);
  return object;
}

/// Whether some argument has a list with an entry for each state.
bool lists_states(const checker::Evidence& evidence) {
  return std::ranges::any_of(evidence, [](const checker::Argument& argument) {
    return std::holds_alternative<checker::Bounds>(argument) || std::holds_alternative<checker::Boxes>(argument) ||
           std::holds_alternative<checker::Stages>(argument);
  });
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
  const std::vector<std::uint64_t> words = words_of(row);
  std::string digits(index / 4 + 1, '0');
  for (std::uint32_t k = 0; k < digits.size(); ++k)
    digits[k] = "0123456789abcdef"[words[k / 16] >> k % 16 * 4 & (k == index / 4 ? (2U << index % 4) - 1 : 15U)];
  return digits;
}

Json to_json(const Refutation& refutation) {
  const Cases spell{
      [](const Refutation::Split& split) {
        return Json::object().set("transitions", list(split.transitions, Json::count)).set("most", split.most);
      },
      [](const Refutation::Contradiction& factors) {
        return Json::object()
            .set("places", to_json(factors.of_places))
            .set("traps", to_json(factors.of_traps))
            .set("splits", to_json(factors.of_splits));
      }};
  return Json::object()
      .set("marking", to_json(refutation.marking))
      .set("cases", list(refutation.cases, [&](const auto& each) { return std::visit(spell, each); }));
}

Json to_json(const CoverProof& proof) {
  const auto as_marking = [](const Marking& marking) { return to_json(marking); };
  Json object = Json::object();
  if (proof.observer != Observer::none)
    object.set("observer", observer_names.at(static_cast<std::size_t>(proof.observer)));
  set_list(object, "dead", proof.dead, Json::count);
  set_list(object, "paired", proof.paired, Json::count);
  std::uint32_t index = 0;
  set_list(object, "together", proof.together, [&](const BitSet& row) { return lower_triangle(row, index++); });
  set_list(object, "invariants", proof.invariants, as_marking);
  set_list(object, "basis", proof.basis, as_marking);
  set_list(object, "tracked", proof.tracked, Json::count);
  set_list(object, "traps", proof.traps, [](const std::vector<Place>& trap) { return list(trap, Json::count); });
  set_list(object, "refutations", proof.refutations, [](const Refutation& each) { return to_json(each); });
  set_list(object, "ideals", proof.ideals, [](const Ideal& ideal) {
    return Json::object().set("unbounded", list(ideal.unbounded, Json::count)).set("finite", to_json(ideal.finite));
  });
  return object;
}

Json to_json(const Finding& finding) {
  Json object = Json::object();
  if (finding.seen) object.set("run", Json::count(finding.seen->run)).set("steps", Json::count(finding.seen->steps));
  if (finding.proof) object.set("exclusion", Json::count(*finding.proof));
  if (finding.is_unbounded) {
    object.set("most", "inf");
  } else if (finding.most != 0) {
    object.set("most", finding.most);
  }
  return object;
}

}  // namespace

std::string to_string(checker::Subject subject) {
  constexpr std::array names{"model", "product", "corners", "optimistic", "inner", "grid", "energy", "capacity"};
  return names.at(static_cast<std::size_t>(subject));
}

Json to_json(const checker::Proof& proof, checker::Subject subject, const NameTable& states) {
  const Answer& answer = proof.claim;
  Json claim = Json::object().set("verdict", to_string(answer.verdict));
  answer.least.visit(Cases{[&](const Frontier& frontier) { claim.set("frontier", frontier); },
                           [](const Enclosed& /*only_of_networks*/) {},
                           [&](const auto& least) { claim.set("least", to_string(least)); }});
  answer.least_capacity.visit(Cases{[&](const Threshold& exact) { claim.set("least_capacity", to_string(exact)); },
                                    [&](const Enclosed& range) {
                                      claim.set("least_capacity_range", std::vector{range.low, range.high});
                                    }});
  answer.states.visit(Cases{[&](const std::vector<Frontier>& frontiers) { claim.set("frontiers", frontiers); },
                            [&](const auto& table) { set_list(claim, "table", table, as_text); }});
  Json object = Json::object().set("about", to_string(subject)).set("claim", std::move(claim));
  if (answer.states || lists_states(proof.evidence) || lists_states(proof.smaller_capacity)) {
    Json names = Json::array();
    for (StateId state = 0; state < states.size(); ++state) names.push(states[state]);
    object.set("states", std::move(names));
  }
  object.set("evidence", to_json(proof.evidence, states));
  if (answer.least_capacity) object.set("smaller_capacity", to_json(proof.smaller_capacity, states));
  if (!proof.every_capacity.empty()) object.set("every_capacity", to_json(proof.every_capacity, states));
  return object;
}

Proofs proofs_of(const CoverProof& proof) {
  return {{to_json(proof)}, {}, proof.observer != Observer::none || !proof.refutations.empty()};
}

Proofs proofs_of(const Findings& findings) {
  Json object =
      Json::object().set("findings", list(findings.of_queries, [](const Finding& each) { return to_json(each); }));
  set_list(object, "runs", findings.runs, [](const FiringSequence& run) { return to_json(run); });
  set_list(object, "exclusions", findings.proofs, [](const CoverProof& proof) { return to_json(proof); });
  return {{std::move(object)}, {}, true};
}

Json to_json(const Bracket& bracket) {
  Json object = Json::object().set("low", to_string(bracket.low));
  if (const std::optional<Estimate>& estimate = bracket.estimate) {
    Json parts = Json::object().set("kind", estimate_names.at(static_cast<std::size_t>(estimate->kind)));
    parts.set("unit", estimate->unit).set("points", estimate->points).set("forgets", Json::boolean(estimate->forgets));
    parts.set("bits", Json::count(static_cast<std::uint64_t>(estimate->bits)));
    if (estimate->horizon) parts.set("horizon", Json::count(*estimate->horizon));
    object.set("estimate", std::move(parts));
  }
  if (bracket.schedule) object.set("schedule", to_json(*bracket.schedule));
  if (bracket.limit) object.set("limit", to_json(*bracket.limit));
  return object;
}

std::string certificate_text(const StoredQuestion& question, Verdict verdict, const Proofs& proofs) {
  Json options = Json::object();
  for (const auto& [name, texts] : question.options) options.set(name, texts);
  Json object = Json::object()
                    .set("format", certificate_format)
                    .set("version", Json::count(proofs.needs_version_3 ? 3 : (proofs.brackets ? 2 : 1)))
                    .set("command", question.command)
                    .set("options", std::move(options))
                    .set("verdict", to_string(verdict))
                    .set("proofs", proofs.list);
  if (proofs.brackets) object.set("brackets", *proofs.brackets);
  return std::move(object).dump() + '\n';
}

}  // namespace ergon
