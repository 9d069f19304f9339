#include "engines/derived.hpp"

#include "models/automaton/replay.hpp"
#include "models/automaton/transform.hpp"

namespace ergon {

bool may_want_less(const Problem& p) {
  return !is_monotone(p.model_class, p.question) && std::ranges::any_of(p.model.functions(), &Function::has_inf_piece);
}

Answer as_one_player(const Problem& p) {
  Problem alone = p;
  alone.question = p.question.about_runs();
  return solve(alone);
}

Answer by_projections(const Problem& p) {
  for (std::size_t variable = 0; variable < p.model.dimension(); ++variable) {
    const Automaton alone = projection(p.model, variable);
    Problem part(alone, p.question.about_variable(variable), p.settings, p.budget);
    part.question.witness = false;

    part.question.capacity.reset();
    if (part.model_class.flat || solve(part).verdict != Verdict::no) continue;
    Answer answer = Answer::only(Verdict::no);
    answer.statistics.engine = "projections";
    if (!p.question.energy) answer.least = Frontier{};
    return answer;
  }
  return Answer::unknown("no variable runs out on its own; with an initial energy the configurations can be explored");
}

Answer by_exploring(const Problem& p) {
  if (!p.question.capacity && p.question.capacities.empty())
    return solve_by_exploring(p.model, p.question, p.settings.bounds, p.budget);
  Question question = p.question;
  question.energy = question.capped(*question.energy);
  const PartialEnergy capacities = question.capacity ? PartialEnergy{question.capacity} : question.capacities;
  question.capacity.reset();
  question.capacities.clear();
  Answer answer = solve_by_exploring(with_capacities(p.model, capacities), question, p.settings.bounds, p.budget);
  if (answer.verdict == Verdict::no && may_want_less(p))
    return Answer::unknown("A loses if each 'inf' piece fills the battery, but in this game less energy may help her");
  const auto fill = [&](Take& take) {
    for (std::size_t i = 0; i < capacities.size(); ++i) {
      if (capacities[i] && p.model.has_inf_piece(p.model.update(take.edge, i)))
        take.to = std::max(take.to, capacities[i]);
    }
  };
  if (auto* strategies = answer.witness.find<Strategies>()) {
    for (Rule& rule : strategies->of_a) {
      fill(rule.step);
    }
  }
  if (auto* run = answer.witness.find<Witness>()) {
    run->energy = *p.question.energy;
    for_each_action(run->prefix, fill);
    for_each_action(run->cycle, fill);
    try {
      replay(p.model, p.question, *run, p.budget);
    } catch (const InvalidWitness&) {
      return Answer::unknown("an edge has 'inf' pieces for several variables, and no one amount was found for them");
    }
  }
  return answer;
}

Answer by_encoding(const Problem& p, Encoding (*encode)(const Automaton&), Objective objective) {
  const Automaton source = with_question(p.model, p.question);
  const Encoding encoding = encode(source);
  Question question = Question::of(encoding.model, objective);
  question.witness = p.model_class.machine;
  question.steps = p.question.steps;
  const Answer encoded = solve_by_exploring(encoding.model, question, p.settings.bounds, p.budget);
  Answer answer = Answer::unknown(encoded.reason);
  answer.verdict = encoded.verdict;
  answer.statistics = encoded.statistics;
  if (answer.verdict == Verdict::yes && p.model_class.machine) {
    Witness run = decode(encoding, encoded, source);
    replay(p.model, p.question, run, p.budget);
    if (p.question.witness) answer.witness = std::move(run);
  }
  return answer;
}

}  // namespace ergon
