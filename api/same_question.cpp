#include "api/same_question.hpp"

#include <set>

#include "api/query.hpp"
#include "core/text/spelling.hpp"
#include "formats/nets/listed_targets.hpp"

namespace ergon {
namespace {

/// Builds one formula again among the other's. Equal formulas there have the same number.
bool is_same(LtlFormula a, const LtlFormula& b) {
  using Kind = Formulas::Kind;
  Formulas& all = a.formulas;
  std::vector<Formulas::Id> copies;
  const auto copy = [&](const Formulas::Formula& f) {
    switch (f.kind) {
      case Kind::truth: return Formulas::truth;
      case Kind::falsity: return Formulas::falsity;
      case Kind::atom: return all.atom(b.formulas.propositions()[f.left]);
      case Kind::negated_atom: return all.negation(all.atom(b.formulas.propositions()[f.left]));
      case Kind::conjunction: return all.conjunction(copies[f.left], copies[f.right]);
      case Kind::disjunction: return all.disjunction(copies[f.left], copies[f.right]);
      case Kind::next: return all.next(copies[f.left]);
      case Kind::until: return all.until(copies[f.left], copies[f.right]);
      case Kind::release: break;
    }
    return all.release(copies[f.left], copies[f.right]);
  };
  while (copies.size() <= b.root) copies.push_back(copy(b.formulas[static_cast<Formulas::Id>(copies.size())]));
  return copies.back() == a.root;
}

bool is_same(const Marks& a, const Marks& b) { return a.sets == b.sets && a.of_edges == b.of_edges; }

bool is_same(const OmegaAutomaton& a, const OmegaAutomaton& b) {
  const auto same_ends = [](Edge x, Edge y) { return x.source == y.source && x.target == y.target; };
  return a.propositions == b.propositions && a.labels == b.labels && is_same(a.marks, b.marks) &&
         a.first_silent_edge == b.first_silent_edge && a.graph.initial() == b.graph.initial() &&
         std::ranges::equal(a.graph.edges(), b.graph.edges(), same_ends);
}

bool is_same(const Timing& a, const Timing& b) {
  if (a.step != b.step) return false;
  if (!a.profile || !b.profile) return !a.profile && !b.profile;
  return a.profile->period() == b.profile->period() && std::ranges::equal(a.profile->starts(), b.profile->starts()) &&
         std::ranges::equal(a.profile->rates(), b.profile->rates());
}

bool has_same_property(const RunQuestion& a, const RunQuestion& b) {
  bool same = !a.property && !b.property;
  a.property.visit([&]<class Kind>(const Kind& own) {
    same = b.property.find<Kind>() != nullptr && is_same(own, b.property.get<Kind>());
  });
  return same && a.about_all_runs == b.about_all_runs;
}

/// Whether they differ at most in the order of their parts.
bool is_reordered(const Condition& a, const Condition& b) {
  return a.kind == b.kind && a.weights == b.weights && a.least == b.least &&
         std::is_permutation(a.parts.begin(), a.parts.end(), b.parts.begin(), b.parts.end(), is_reordered);
}

/// The alternatives that are not above another.
std::set<Marking> least_of(const std::vector<Marking>& targets, const Budget& budget) {
  std::set<Marking> least(targets.begin(), targets.end());
  for (const Marking& low : targets) {
    budget.check();
    std::erase_if(least, [&](const Marking& high) { return high != low && is_below(low, high); });
  }
  return least;
}

/// Targets with too many alternatives to compare count as different, unless they are spelt alike.
bool has_same_target(const Net& a, const Net& b, const Budget& budget) {
  if (is_reordered(a.goal(), b.goal())) return true;
  const auto first = listed_targets(a, budget);
  const auto second = listed_targets(b, budget);
  return first && second && least_of(*first, budget) == least_of(*second, budget);
}

bool is_same(const NetTask& a, const NetTask& b, const Budget& budget) {
  const Net& p = a.file->net;
  const Net& q = b.file->net;
  if (all_names(a.file->places) != all_names(b.file->places) || p.initial != q.initial || p.open != q.open)
    return false;
  if (a.questionnaire || b.questionnaire)
    return a.questionnaire && b.questionnaire && *a.questionnaire == *b.questionnaire;
  return a.is_negated == b.is_negated && has_same_target(p, q, budget);
}

}  // namespace

bool answers(const Task& proved, const Task& stated, const Budget& budget) {
  if (proved.index() != stated.index()) return false;
  if (const auto* net = std::get_if<NetTask>(&proved)) return is_same(*net, std::get<NetTask>(stated), budget);
  const RunQuestion& a = asked_of(proved);
  const RunQuestion& b = asked_of(stated);
  const Question& p = a.question;
  const Question& q = b.question;
  return p.objective == q.objective && p.from == q.from &&
         (p.accepting == q.accepting || p.objective == Objective::survive) && p.energy == q.energy &&
         p.fixed == q.fixed && p.capacities == q.capacities && p.capacity == q.capacity &&
         p.reserve.value_or(0) == q.reserve.value_or(0) && a.all_adversary == b.all_adversary &&
         is_same(p.marks, q.marks) && (p.all_states || !q.all_states) && a.seeks_capacity == b.seeks_capacity &&
         is_same(a.timing, b.timing) && has_same_property(a, b);
}

}  // namespace ergon
