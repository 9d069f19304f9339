#include "core/text/spelling.hpp"
#include "formats/certificate/certificate.hpp"
#include "formats/certificate/net_reader.hpp"
#include "formats/certificate/values.hpp"
#include "formats/ea/function_reader.hpp"
#include "models/automaton/move_graph.hpp"
#include "models/result/rejection.hpp"

namespace ergon {
namespace {

[[noreturn]] void misfit(const Field& field, const std::string& why) {
  checker::reject("fits", field.place() + " " + why);
}

RealThreshold real_threshold(const Field& field) {
  const std::string_view text = field.text();
  if (text == "never") return {};
  if (!text.starts_with('>')) field.fail("a threshold such as \">=12\", \">3/2\" or \"never\"");
  const bool strict = !text.starts_with(">=");
  const std::string_view bound = text.substr(strict ? 1 : 2);
  if (!bound.starts_with("root")) return {parse_number(field, bound), strict};
  const Source source(field.place(), std::string(bound));
  Scanner scanner(source, {});
  const Real root = read_real(scanner, {"x"});
  if (!scanner.at_end()) scanner.fail_expecting("the end");
  return {root, strict};
}

Threshold threshold(const Field& field) {
  const RealThreshold u = real_threshold(field);
  if (u.bound().plain() == nullptr) field.fail("a rational threshold");
  return rational_part(u);
}

Verdict read_verdict(const Field& field) {
  for (const Verdict verdict : {Verdict::yes, Verdict::no, Verdict::unknown}) {
    if (field.text() == to_string(verdict)) return verdict;
  }
  field.fail("\"yes\" or \"no\"");
}

Take read_take(const Field& field) {
  return {field["edge"].index(), field["to"].is_absent() ? std::nullopt : std::optional(number(field["to"]))};
}

Witness read_witness(const Field& field) {
  return {field["energy"].list(amount), read_steps(field["prefix"], read_take), read_steps(field["cycle"], read_take)};
}

TimedAction read_timed_action(const Field& field) {
  if (!field["delay"].is_absent()) return Wait{amount(field["delay"])};
  Synchronise together{field["with"].list([](const Field& edge) { return edge.index(); })};
  together.edges.insert(together.edges.begin(), field["edge"].index());
  return together;
}

std::optional<Schedule> read_schedule(const Field& field) {
  if (field.is_absent()) return std::nullopt;
  const Field energy = field["energy"];
  Schedule schedule{amount(energy[std::size_t{0}]), read_steps(field["prefix"], read_timed_action),
                    read_steps(field["cycle"], read_timed_action)};
  if (!field["capacity"].is_absent()) schedule.capacity = amount(field["capacity"]);
  if (!field["floor"].is_absent()) schedule.floor = threshold(field["floor"]).bound();
  return schedule;
}

std::optional<Estimate> read_estimate(const Field& field) {
  constexpr std::uint32_t most_bits = 4096;
  if (field.is_absent()) return std::nullopt;
  const auto* kind = std::ranges::find(estimate_names, field["kind"].text());
  if (kind == estimate_names.end()) field["kind"].fail("the name of an estimate");
  if (field["bits"].index() == 0 || field["bits"].index() > most_bits)
    field["bits"].fail("from 1 to " + std::to_string(most_bits));
  return Estimate{static_cast<Estimate::Kind>(kind - estimate_names.begin()),
                  amount(field["unit"]),
                  field["points"].list(amount),
                  field["forgets"].flag(),
                  field["bits"].index(),
                  field["horizon"].is_absent() ? std::nullopt : std::optional(field["horizon"].index())};
}

/// Reads a proof in the numbering of the given model's states, which may differ from that of the writer's.
class ProofReader {
 public:
  ProofReader(const Automaton& model, const Field& names) : model_(model), rows_(model.state_count(), SIZE_MAX) {
    for (std::size_t row = 0; row < names.size(); ++row) rows_[states_.emplace_back(state(names[row]))] = row;
  }

  Answer claim(const Field& field) const {
    Answer answer;
    answer.verdict = read_verdict(field["verdict"]);
    const auto& functions = model_.functions();
    const bool is_real = std::ranges::any_of(functions, &Function::is_polynomial);
    const bool has_least = !field["least"].is_absent();
    if (model_.dimension() > 1 && (has_least || field["table"].size() > 0)) misfit(field, "is about one variable");
    if (has_least) answer.least = is_real ? Least(real_threshold(field["least"])) : Least(threshold(field["least"]));
    if (!field["table"].is_absent()) {
      answer.states = is_real ? LeastByState(by_state(field["table"], real_threshold))
                              : LeastByState(by_state(field["table"], threshold));
    }
    if (!field["least_capacity"].is_absent()) {
      answer.least_capacity = threshold(field["least_capacity"]);
      if (answer.least_capacity.get<Threshold>() < Threshold::always()) field["least_capacity"].fail("at least 0");
    } else if (const Field range = field["least_capacity_range"]; !range.is_absent()) {
      answer.least_capacity = Enclosed{amount(range[std::size_t{0}]), amount(range[1])};
    }
    const auto frontier = [&](const Field& points) {
      return points.list([&](const Field& p) { return by_variable(p, amount); });
    };
    if ((answer.least && !field["frontier"].is_absent()) || (answer.states && !field["frontiers"].is_absent()))
      field.fail("about thresholds or about frontiers, and not both");
    if (!field["frontier"].is_absent()) answer.least = frontier(field["frontier"]);
    if (!field["frontiers"].is_absent()) answer.states = by_state(field["frontiers"], frontier);
    return answer;
  }

  checker::Evidence evidence(const Field& field) const {
    checker::Evidence result = field["runs"].list([&](const Field& run) -> checker::Argument {
      return checker::Run{state(run["from"]), read_witness(run)};
    });
    for (checker::Configurations& play : field["plays"].list([&](const Field& each) { return configurations(each); }))
      result.emplace_back(checker::Play{std::move(play)});
    if (field["trap"].size() > 0) result.emplace_back(checker::Trap{configurations(field["trap"])});
    if (!field["boxes"].is_absent()) {
      result.emplace_back(checker::Boxes{by_state(field["boxes"], [&](const Field& boxes) {
        return boxes.list([&](const Field& box) { return by_variable(box, threshold); });
      })});
    }
    if (field["ideals"].size() > 0) result.emplace_back(ideals(field["ideals"]));
    if (!field["table"].is_absent()) result.emplace_back(bounds(field));
    if (!field["ascent"].is_absent())
      result.emplace_back(checker::Stages{stages(field["ascent"]),
                                          field["descents"].list([&](const Field& each) { return stages(each); })});
    return result;
  }

 private:
  checker::Bounds bounds(const Field& field) const {
    checker::Bounds result{by_state(field["table"], real_threshold), field["table_suffices"].flag()};
    if (!field["variable"].is_absent()) result.variable = field["variable"].index();
    if (result.variable >= model_.dimension()) misfit(field["variable"], "is no variable of the model");
    if (!field["table_is_needed"].flag()) return result;
    result.is_needed = {by_state(field["choices"],
                                 [](const Field& edge) { return edge.is_false() ? checker::no_choice : edge.index(); }),
                        by_state(field["potentials"], number),
                        field["splits"].list([&](const Field& table) { return by_state(table, real_threshold); })};
    return result;
  }

  checker::Change change(const Field& field) const {
    const std::size_t number = field[std::size_t{0}].index();
    if (number >= 2 * states_.size()) misfit(field, "is about no state");
    checker::Change result{states_[number % states_.size()] + (number < states_.size() ? 0 : model_.state_count())};
    if (!field[1].is_false()) result.edge = field[1].is_text("luck") ? MoveGraph::luck : field[1].index();
    if (!field[2].is_absent()) result.value = threshold(field[2]);
    if (!field[3].is_absent()) result.direction = ergon::number(field[3]);
    return result;
  }

  std::vector<checker::Stage> stages(const Field& field) const {
    return field.list([&](const Field& stage) {
      const bool is_band = !stage["band"].is_absent();
      return checker::Stage{is_band,
                            stage[is_band ? "band" : "steps"].list([&](const Field& each) { return change(each); })};
    });
  }

  StateId state(const Field& name) const {
    const std::optional<StateId> found = model_.state_names().find(name.text());
    if (!found) misfit(name, "is " + quote(name.text()) + ", and the model has no such state");
    return *found;
  }

  template <class Read>
  std::vector<std::invoke_result_t<Read, const Field&>> by_state(const Field& field, Read read) const {
    std::vector<std::invoke_result_t<Read, const Field&>> items;
    items.reserve(field.is_absent() ? 0 : rows_.size());
    for (StateId state = 0; state < rows_.size() && !field.is_absent(); ++state) {
      if (rows_[state] >= field.size()) misfit(field, "says nothing of the state " + quote(model_.name(state)));
      items.push_back(read(field[rows_[state]]));
    }
    return items;
  }

  template <class Read>
  std::vector<std::invoke_result_t<Read, const Field&>> by_variable(const Field& field, Read read) const {
    if (field.size() != model_.dimension()) misfit(field, "does not have one entry for each variable");
    return field.list(read);
  }

  static checker::Configuration::Move move(const Field& pair) {
    return {pair[std::size_t{0}].index(), pair[1].index()};
  }

  checker::Ideals ideals(const Field& field) const {
    const auto level = [](const Field& each) { return each.is_text("inf") ? Level::unbounded() : Level(amount(each)); };
    const auto rank = [&](const Field& each) {
      return checker::Ideals::Rank{by_variable(each["weights"], amount), number(each["potential"])};
    };
    return {field.list([&](const Field& at) {
      return checker::Ideals::Node{state(at["state"]), by_variable(at["energy"], level), at["moves"].list(move),
                                   at["ranks"].list(rank)};
    })};
  }

  checker::Configurations configurations(const Field& field) const {
    return field.list([&](const Field& at) {
      return checker::Configuration{state(at["state"]), by_variable(at["energy"], amount), at["moves"].list(move)};
    });
  }

  const Automaton& model_;
  std::vector<std::size_t> rows_;  ///< For each state, its position in the lists.
  std::vector<StateId> states_;    ///< The other way round.
};

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): the JSON library makes its null value without throwing.
struct CertificateReader::Document {
  std::string name;
  nlohmann::json value;

  Field root() const { return {value, name}; }
};

CertificateReader::CertificateReader(const Source& source) : document_(std::make_unique<Document>()) {
  const std::string_view text = source.text();
  document_->name = source.name();
  try {
    document_->value = nlohmann::json::parse(text);
  } catch (const nlohmann::json::parse_error& error) {
    source.fail(text.data() + std::min(text.size(), std::max<std::size_t>(error.byte, 1) - 1),
                error.byte > text.size() ? "this is no certificate: it ends too early"
                                         : "this is no certificate: it is not JSON");
  } catch (const nlohmann::json::exception&) {
    source.fail(text.data(), "this is no certificate: it has a number that JSON cannot hold");
  }
  const Field root = document_->root();
  if (root["format"].is_absent() || root["format"].text() != certificate_format)
    root["format"].fail("\"" + std::string(certificate_format) + "\"");
  if (root["version"].index() == 0 || root["version"].index() > certificate_version)
    root["version"].fail("from 1 to " + std::to_string(certificate_version) + "; a later version needs a later Ergon");
}

CertificateReader::~CertificateReader() = default;

StoredQuestion CertificateReader::question() const {
  const Field root = document_->root();
  const Field options = root["options"];
  StoredQuestion question{root["command"].text(), {}};
  for (const std::string& name : options.keys())
    question.options[name] = options[name].list([](const Field& field) { return field.text(); });
  return question;
}

Verdict CertificateReader::verdict() const { return read_verdict(document_->root()["verdict"]); }

checker::Proof CertificateReader::proof(checker::Subject subject, std::size_t position, const Automaton& model) const {
  const Field root = document_->root();
  const Field proofs = root["proofs"];
  const auto about = [&](std::size_t i) { return proofs[i]["about"].is_absent() ? "" : proofs[i]["about"].text(); };
  std::size_t index = 0;
  while (index < proofs.size() && about(index) != to_string(subject)) ++index;
  if (index == proofs.size() && (position >= proofs.size() || !about(position).empty()))
    misfit(proofs, "has none about " + quote(to_string(subject)));
  const Field field = proofs[index < proofs.size() ? index : position];

  const ProofReader reader(model, field["states"]);
  return {reader.claim(field["claim"]), reader.evidence(field["evidence"]), reader.evidence(field["smaller_capacity"]),
          reader.evidence(field["every_capacity"])};
}

std::optional<std::vector<Bracket>> CertificateReader::brackets() const {
  const Field root = document_->root();
  if (root["version"].index() != 2) return std::nullopt;
  return root["brackets"].list([](const Field& field) {
    if (threshold(field["low"]) < Threshold::always()) field["low"].fail("at least 0");
    return Bracket{threshold(field["low"]), read_estimate(field["estimate"]), read_schedule(field["schedule"]),
                   read_schedule(field["limit"])};
  });
}

FiringSequence CertificateReader::firing_sequence() const {
  return read_firing_sequence(document_->root()["proofs"][std::size_t{0}]);
}

CoverProof CertificateReader::cover_proof() const {
  return read_cover_proof(document_->root()["proofs"][std::size_t{0}]);
}

Findings CertificateReader::findings() const { return read_findings(document_->root()["proofs"][std::size_t{0}]); }

}  // namespace ergon
