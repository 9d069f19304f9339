#include "engines/timed/solve.hpp"

#include "engines/timed/brackets.hpp"
#include "engines/timed/search.hpp"
#include "models/result/rejection.hpp"

namespace ergon {
namespace {

Answer ask_exact_grid(const GridGraph& grid, const TimedQuestion& asked, Oracle& oracle) {
  const GridQuestion posed(grid, asked);
  Answer answer =
      only_asked(posed.lift(oracle.answer(checker::Subject::grid, posed.model(), posed.question())), asked.question);
  if (auto* run = answer.witness.find<Witness>())
    answer.witness = grid.schedule(std::move(*run), answer.least_capacity ? answer.battery() : asked.question.capacity);
  return answer;
}

template <class Ask>
TimedOutcome by_one_automaton(const TimedQuestion& asked, bool seeks_capacity, const Method& method, const Ask& ask) {
  SolvingOracle solver(method.settings, method.engine, seeks_capacity, asked.budget);
  ProvingOracle prover(solver);
  Answer answer = ask(method.with_proofs ? static_cast<Oracle&>(prover) : solver);
  return {std::move(answer), std::move(prover.evidence)};
}

/// `start` gives the first search its first underestimate.
TimedOutcome by_estimates(const TimedQuestion& asked, bool seeks_capacity, const Method& method,
                          std::function<void(BracketSearch&)> start) {
  Proofs proofs{{}, std::vector<Json>{}};
  std::string obstacle;
  Statistics statistics;
  Answer answer =
      answer_from_brackets(asked, seeks_capacity, [&](const TimedQuestion& part, Sought sought, Bracket known) {
        BracketSearch search(part, sought, method, std::move(known));
        if (start) std::exchange(start, nullptr)(search);
        search.run();
        const Bracket& bracket = search.bracket();
        if (method.with_proofs) proofs.brackets->push_back(to_json(bracket));
        if (search.proof()) proofs.list.push_back(*search.proof());
        obstacle = search.obstacle();
        if (!bracket.schedule && !bracket.low.is_never() && bracket.low.bound() > 0)
          obstacle += "; no schedule was found, and none needs less than " +
                      to_string(bracket.low.bound() + asked.question.reserve.value_or(0));
        if (statistics.engine.empty()) statistics = search.statistics();
        return bracket;
      });
  answer.reason =
      answer.verdict == Verdict::unknown || obstacle.empty() ? obstacle : "this is as near as it came: " + obstacle;
  answer.statistics = std::move(statistics);
  return {std::move(answer), std::move(proofs)};
}

void check_low_end(const TimedQuestion& asked, Sought sought, const Bracket& bracket,
                   const CertificateReader& certificate) {
  if (bracket.low == Threshold::always()) return;
  if (!bracket.estimate) checker::reject("estimate", "the low end of a bracket names no estimate");
  std::optional<Overestimate> over;
  try {
    over.emplace(asked, sought, bracket.low, *bracket.estimate);
  } catch (const Unsupported& misfit) {
    checker::reject("estimate", misfit.what());
  }
  CheckingOracle oracle(certificate, over->seeks_capacity(), asked.budget);
  if (over->shown_by(oracle.answer(subject_of(sought), over->model(), over->question())) < bracket.low)
    checker::reject("low-end",
                    "the estimate does not show that nothing outside " + to_string(bracket.low) + " suffices");
}

}  // namespace

TimedOutcome solve_timed(const TimedQuestion& asked, bool seeks_capacity, const Method& method) {
  if (asked.has_clock_graph()) {
    auto corners =
        std::make_shared<const TimedReduction>(asked, Precision::corners, asked.question.capacity || seeks_capacity);
    if (!corners->is_exact())
      return by_estimates(asked, seeks_capacity, method,
                          [first = std::move(corners)](BracketSearch& search) { search.start_from(*first); });
    return by_one_automaton(asked, seeks_capacity, method, [&](Oracle& oracle) {
      return only_asked(corners->lift(oracle.answer(checker::Subject::corners, corners->model(), corners->question())),
                        asked.question);
    });
  }
  std::shared_ptr<const GridGraph> grid;
  try {
    grid = std::make_shared<const GridGraph>(asked,
                                             GridOptions{.most_states = BracketSearch::most_states(method),
                                                         .most_exact_states = method.settings.bounds.configurations});
  } catch (const LimitReached&) {
    if (asked.semantics.timing().step) throw;
    asked.budget.check();
    return by_estimates(asked, seeks_capacity, method, &BracketSearch::skip_start);
  }
  if (!grid->is_exact() || asked.network().has_growth())
    return by_estimates(asked, seeks_capacity, method,
                        [first = std::move(grid)](BracketSearch& search) { search.start_from(*first); });
  TimedOutcome outcome = by_one_automaton(asked, seeks_capacity, method,
                                          [&](Oracle& oracle) { return ask_exact_grid(*grid, asked, oracle); });
  if (auto* proofs = outcome.evidence.find<Proofs>()) proofs->brackets.emplace();
  return outcome;
}

Answer check_timed(const TimedQuestion& asked, bool seeks_capacity, const CertificateReader& certificate) {
  const std::optional<std::vector<Bracket>> brackets = certificate.brackets();
  if (!brackets) return check_clock_graphs(asked, seeks_capacity, certificate);
  if (brackets->empty()) {
    const GridGraph grid(asked, {});
    if (!grid.is_exact() || asked.network().has_growth())
      checker::reject("estimate", "the grid does not have exactly the runs of the model");
    CheckingOracle oracle(certificate, seeks_capacity, asked.budget);
    return ask_exact_grid(grid, asked, oracle);
  }
  std::size_t next = 0;
  return answer_from_brackets(asked, seeks_capacity, [&](const TimedQuestion& part, Sought sought, Bracket bracket) {
    if (next < brackets->size()) bracket = (*brackets)[next++];
    check_schedules(part, sought, bracket);
    check_low_end(part, sought, bracket, certificate);
    return bracket;
  });
}

}  // namespace ergon
