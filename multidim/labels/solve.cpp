#include "multidim/labels/solve.hpp"

#include "models/automaton/replay.hpp"
#include "multidim/labels/covering.hpp"
#include "multidim/labels/needs.hpp"
#include "multidim/labels/runs.hpp"

namespace ergon {
namespace labels {
namespace {

/// Other engines may decide a given energy without the frontier, and needs that are fractions may fall for ever.
std::size_t patience(const Setting& setting) {
  const std::size_t size = std::size_t{setting.model.edge_count()} + setting.model.state_count();
  if (!setting.always_ends()) return (1U << 13) + 512 * size;
  return setting.question.energy && !setting.question.all_states ? (1U << 17) + 512 * size : SIZE_MAX;
}

/// Runs a search, and reads answers and evidence from its labels.
template <class Needs, std::size_t Dimension>
class Reading {
 public:
  Reading(const Setting& setting, const Needs& needs)
      : setting_(setting), question_(setting.question), needs_(needs), search_(setting, needs) {
    search_.run(patience(setting));
    own_ = search_.solutions();
    keep_minimal<Needs, Dimension>(own_, [&](LabelId id) { return search_.without_given(search_[id].need); });
    if (!question_.all_states) return;
    by_state_.resize(setting.model.state_count());
    for (LabelId id = 0; id < search_.size(); ++id) by_state_[search_[id].state].push_back(id);
    for (std::vector<LabelId>& ids : by_state_) {
      setting.budget.check();
      keep_minimal<Needs, Dimension>(ids, [&](LabelId id) { return search_[id].need; });
    }
  }

  Answer answer() const {
    Answer answer = Answer::only(verdict_of(!own_.empty()));
    answer.statistics = {"labels", {{"labels", search_.size()}}};
    add_frontiers(answer);
    if (own_.empty() || !question_.witness) return answer;
    const LabelId first = *std::ranges::min_element(own_, {}, [&](LabelId id) { return start_of(id); });
    Witness run = run_from(first);
    replay(setting_.model, question_, run, setting_.budget);
    answer.witness = std::move(run);
    return answer;
  }

  checker::Evidence evidence() const {
    checker::Evidence evidence;
    const auto add_runs = [&](const std::vector<LabelId>& ids) {
      for (const LabelId id : ids) evidence.emplace_back(checker::Run{search_[id].state, run_from(id)});
    };
    if (question_.energy || !question_.all_states) add_runs(own_);
    for (const std::vector<LabelId>& ids : by_state_) {
      for (const LabelId id : ids) evidence.emplace_back(checker::Run{search_[id].state, run_with(id, members_of(id))});
    }
    checker::Boxes boxes;
    for (const auto& points : Covering<Needs, Dimension>(setting_, needs_, search_).find(own_)) {
      setting_.budget.check();
      std::vector<checker::Box>& list = boxes.by_state.emplace_back();
      for (const Point& point : points) list.push_back(box_of(point));
    }
    evidence.emplace_back(std::move(boxes));
    return evidence;
  }

 private:
  using Point = PointOf<Needs, Dimension>;

  checker::Box box_of(const Point& point) const {
    checker::Box box(point.size());
    for (std::size_t k = 0; k < point.size(); ++k) box[setting_.variables[k]] = needs_.threshold(point[k]);
    return box;
  }

  Energy members_of(LabelId id) const {
    Energy energy;
    for (const Threshold& need : box_of(search_[id].need)) energy.push_back(member(need));
    return energy;
  }
  Energy start_of(LabelId id) const { return question_.energy.value_or(question_.with_fixed(members_of(id))); }

  Witness run_from(LabelId id) const { return run_with(id, start_of(id)); }
  Witness run_with(LabelId id, Energy start) const {
    std::vector<Leg> legs;
    for (; search_[id].successor != no_label; id = search_[id].successor) {
      setting_.budget.check();
      legs.push_back({search_[id].edge, box_of(search_[search_[id].successor].need)});
    }
    return run_along(setting_.model, question_, std::move(start), legs);
  }

  /// Nothing if some bound is open, since then there is no minimal energy.
  std::optional<Frontier> frontier_of(const std::vector<LabelId>& ids) const {
    Frontier frontier;
    for (const LabelId id : ids) {
      setting_.budget.check();
      const Point& need = search_[id].need;
      const checker::Box box = box_of(question_.fixed.empty() ? need : search_.without_given(need));
      if (std::ranges::any_of(box, &Threshold::is_strict)) return std::nullopt;
      frontier.push_back(question_.with_fixed(members_of(id)));
    }
    std::ranges::sort(frontier);
    return frontier;
  }

  void add_frontiers(Answer& answer) const {
    std::optional<Frontier> own = question_.energy ? Frontier{} : frontier_of(own_);
    bool closed = own.has_value();
    if (closed && !question_.energy) answer.least = *std::move(own);
    std::vector<Frontier> all;
    for (std::size_t state = 0; closed && state < by_state_.size(); ++state) {
      std::optional<Frontier> each = frontier_of(by_state_[state]);
      closed = each.has_value();
      all.push_back(std::move(each).value_or(Frontier{}));
    }
    if (closed && question_.all_states) answer.states = std::move(all);
    if (!closed) answer.reason = "some bounds are open, so there are no minimal energies";
  }

  const Setting& setting_;
  const Question& question_;
  const Needs& needs_;
  LabelSearch<Needs, Dimension> search_;
  std::vector<LabelId> own_;                    ///< The minimal solutions.
  std::vector<std::vector<LabelId>> by_state_;  ///< The minimal labels, if all states are asked for.
};

/// Searches with the quickest arithmetic and front that fit.
template <class Read>
auto search_and(const Automaton& model, const Question& question, const Budget& budget, Read read) {
  const Setting setting(model, question, budget);
  if (const std::optional<WordNeeds> words = WordNeeds::of(model, setting.model_class)) {
    if (model.dimension() == 2) return read(Reading<WordNeeds, 2>(setting, *words));
    if (model.dimension() == 3) return read(Reading<WordNeeds, 3>(setting, *words));
    return read(Reading<WordNeeds, any_dimension>(setting, *words));
  }
  const ThresholdNeeds thresholds(model, setting.model_class);
  if (model.dimension() == 2) return read(Reading<ThresholdNeeds, 2>(setting, thresholds));
  return read(Reading<ThresholdNeeds, any_dimension>(setting, thresholds));
}

}  // namespace
}  // namespace labels

bool suits_labels(const Automaton& model, const ModelClass& model_class, const Question& question) {
  if (question.objective != Objective::reach || model.dimension() < 2 || model_class.polynomial ||
      model_class.zero_tests)
    return false;
  for (std::size_t variable = 0; variable < model.dimension(); ++variable) {
    if (labels::falling_edges(model, variable)) return true;
  }
  return false;
}

Answer solve_by_labels(const Automaton& model, const Question& question, const Budget& budget) {
  return labels::search_and(model, question, budget, [](const auto& reading) { return reading.answer(); });
}

checker::Evidence evidence_by_labels(const Automaton& model, const Question& question, const Budget& budget) {
  return labels::search_and(model, question, budget, [](const auto& reading) { return reading.evidence(); });
}

}  // namespace ergon
