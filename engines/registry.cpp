#include "engines/registry.hpp"

#include "algebra/bands/solve.hpp"
#include "algebra/solvers/plain_search.hpp"
#include "algebra/solvers/solve.hpp"
#include "core/text/spelling.hpp"
#include "encodings/temporal/product.hpp"
#include "engines/derived.hpp"
#include "models/automaton/transform.hpp"
#include "multidim/automata/solve.hpp"
#include "multidim/automata/survival.hpp"
#include "multidim/labels/solve.hpp"

namespace ergon {
namespace {

using Use = EngineUse;

template <auto Solver>
Answer by(const Problem& p) {
  return Solver(p.model, p.question, p.budget);
}

constexpr Features everything{true, true, true, true};

bool is_algebraic(const Problem& p) {
  return !p.question.is_game() && (p.model_class.is_one_dimensional() || p.model_class.is_battery());
}

bool is_monotone_battery(const Problem& p) {
  return p.model_class.is_battery() && is_monotone(p.model_class, p.question) &&
         !(p.question.is_game() && p.model_class.adversary_inf);
}
bool has_energy(const Problem& p) { return p.question.energy && !p.question.all_states; }
bool is_survival(const Problem& p) {
  return p.question.objective == Objective::survive && p.model_class.dimension == 1 && !p.model_class.adversary_inf &&
         !p.model_class.zero_tests && !p.model_class.polynomial;
}
bool is_monotone_reachability(const Problem& p) {
  if (p.model_class.zero_tests || p.model_class.polynomial) return false;
  return p.question.objective == Objective::reach ||
         (p.question.objective == Objective::game && p.model_class.monotone && !p.model_class.adversary_inf);
}
bool is_coverability(const Problem& p) {
  return !p.question.is_game() && p.model_class.dimension > 1 && is_well_structured(p.model_class);
}
bool is_machine_reachability(const Problem& p) {
  return p.model_class.machine && p.model_class.dimension <= 2 && p.question.objective == Objective::reach &&
         has_energy(p);
}

bool has_few_levels(const Problem& p) {
  constexpr int most_moves = 10'000'000;
  const std::optional<Rational>& capacity = p.question.capacity;
  if (p.question.is_game()) return has_energy(p) && capacity && !p.model_class.adversary_inf && !may_want_less(p);
  return is_algebraic(p) && has_energy(p) && p.model_class.integer && capacity && capacity->is_integer() &&
         p.question.energy->front().is_integer() &&
         (*capacity + 1) * (p.model.edge_count() + p.model.state_count()) <= most_moves;
}

std::vector<Engine> make_engines() {
  return {
      {"graph", "reach buchi ltl", "one variable: Bellman-Ford with jumps over gaining cycles", Use::automatic,
       is_algebraic, by<solve_by_graph>, everything},
      {"explicit",
       "",
       "a small whole capacity: the graph of all configurations",
       Use::reference,
       has_few_levels,
       [](const Problem& p) {
         return Answer::only(
             (p.question.is_game() ? solve_on_configurations : solve_explicitly)(p.model, p.question, p.budget));
       },
       {.capacity = true, .marks = true, .chance = true}},
      {"matrix",
       "reach buchi ltl",
       "one variable: the paper's matrix algorithm",
       Use::reference,
       [](const Problem& p) { return is_algebraic(p) && (!p.question.capacity || !p.model_class.polynomial); },
       by<solve_by_matrix>,
       {.capacity = true, .limits = true}},
      {"plain", "", "one variable and a given energy: Bellman-Ford in rounds", Use::reference,
       [](const Problem& p) { return is_algebraic(p) && has_energy(p) && !p.model_class.flat; },
       [](const Problem& p) { return Answer::only(solve_plainly(p.model, p.question, p.budget)); }},
      {"fixpoint",
       "",
       "one variable: the objective's fixed point by plain iteration",
       Use::reference,
       is_monotone_battery,
       by<solve_by_plain_iteration>,
       {.capacity = true, .chance = true, .limits = true}},
      {"labels",
       "reach",
       "several variables, of which one never rises: shortest paths with several costs",
       Use::automatic,
       [](const Problem& p) { return suits_labels(p.model, p.model_class, p.question); },
       by<solve_by_labels>,
       {.limits = true, .vectors = true}},
      {"coverability",
       "reach buchi ltl",
       "several variables: reductions, pruned backward search and forward search",
       Use::automatic,
       is_coverability,
       [](const Problem& p) {
         return solve_well_structured(p.model, p.question, {.threads = p.settings.threads}, p.budget);
       },
       {.vectors = true}},
      {"backward",
       "reach",
       "several variables: the backward search for well-structured systems, alone",
       Use::on_request,
       [](const Problem& p) { return is_coverability(p) && p.question.objective == Objective::reach; },
       [](const Problem& p) {
         return solve_well_structured(p.model, p.question, CoverOptions::backward_only(), p.budget);
       },
       {.vectors = true}},
      {"potentials", "game", "survival with one variable and constants", Use::automatic,
       [](const Problem& p) { return is_survival(p) && p.model_class.additive; }, by<solve_by_potentials>},
      {"improvement", "game", "survival and monotone games with one variable: improves B's strategy", Use::automatic,
       [](const Problem& p) {
         return p.question.is_game() && p.model_class.is_one_dimensional() &&
                (is_survival(p) || is_monotone_reachability(p));
       },
       by<solve_by_improvement>},
      {"bands", "game", "one variable, with a capacity, chance or any slopes: moves thresholds in bands",
       Use::automatic, is_monotone_battery, by<solve_by_bands>, everything},
      {"iteration", "game", "survival with one variable: plain value iteration", Use::automatic, is_survival,
       by<solve_by_iteration>},
      {"antichains",
       "game",
       "survival with several integer variables: minimal energies under a growing bound",
       Use::automatic,
       [](const Problem& p) {
         return p.question.objective == Objective::survive && p.model_class.game && p.model_class.dimension > 1 &&
                is_well_structured(p.model_class) && !p.model_class.adversary_inf;
       },
       by<solve_survival>,
       {.vectors = true}},
      {"one-player",
       "game",
       "a game without an adversary, as a question about runs",
       Use::automatic,
       [](const Problem& p) {
         return p.question.is_game() && !p.model_class.game &&
                (p.model_class.is_one_dimensional() || is_well_structured(p.model_class));
       },
       as_one_player,
       {.chance = true, .vectors = true}},
      {"thresholds",
       "reach game",
       "reachability and monotone games: minimal energies, pulled backward",
       Use::automatic,
       is_monotone_reachability,
       by<solve_by_thresholds>,
       {.vectors = true}},
      {"projections",
       "reach buchi ltl game",
       "several variables: a no from one of them alone",
       Use::automatic,
       [](const Problem& p) {
         return p.model_class.dimension > 1 && p.question.objective != Objective::game && !p.question.all_states &&
                !p.model_class.zero_tests;
       },
       by_projections,
       {.vectors = true},
       true},
      {"explore",
       "reach buchi ltl game",
       "any model with a given energy: its configurations, up to a bound",
       Use::automatic,
       [](const Problem& p) {
         return has_energy(p) &&
                (p.question.capacities.empty() || !p.question.is_game() ||
                 !(p.model_class.adversary_inf || may_want_less(p))) &&
                (!p.question.capacity || (p.question.is_game() && !p.model_class.adversary_inf));
       },
       by_exploring,
       {.capacity = true, .vectors = true}},
      {"flat4", "reach", "a counter machine, through four flat variables", Use::on_request, is_machine_reachability,
       [](const Problem& p) {
         return by_encoding(
             p, [](const Automaton& m) { return encode_flat4(m); }, Objective::reach);
       }},
      {"game2", "reach", "a counter machine, through a game with two integers", Use::on_request,
       is_machine_reachability, [](const Problem& p) { return by_encoding(p, encode_game2, Objective::game); }},
      {"game1", "reach game", "a counter machine or a game with two integers, through a flat game", Use::on_request,
       [](const Problem& p) {
         return is_machine_reachability(p) || (p.question.objective == Objective::game && has_energy(p) &&
                                               !p.model_class.machine && is_integer_game(p.model));
       },
       [](const Problem& p) {
         return by_encoding(
             p, [](const Automaton& m) { return encode_game1(m); }, Objective::game);
       }},
  };
}

/// No energy is below none at all, so a yes with none also gives the least, unless more energy can hurt.
std::optional<Answer> try_without_energy(const Problem& problem) {
  constexpr std::size_t modest_effort = 100'000;
  if (problem.question.energy || problem.question.all_states || !Features{}.cover(problem)) return std::nullopt;
  Question empty = problem.question;
  empty.energy = Energy(problem.model.dimension());
  Answer answer = solve_by_exploring(problem.model, empty, {modest_effort, modest_effort}, problem.budget);
  if (answer.verdict != Verdict::yes) return std::nullopt;
  if (!is_monotone(problem.model_class, problem.question)) {
    answer.reason = "zero will do, but in this model more can hurt";
  } else if (problem.model.dimension() == 1) {
    answer.least = Threshold::always();
  } else {
    answer.least = Frontier{*empty.energy};
  }
  return answer;
}

Answer solve_with(const Engine& engine, const Problem& problem) {
  if (!engine.takes(problem)) {
    std::vector<std::string> fitting{"auto"};
    for (const Engine& other : engines()) {
      if (other.takes(problem)) fitting.emplace_back(other.name);
    }
    throw Misfit("the engine " + quote(engine.name) + " does not take this question; these do: " + join(fitting, ", "));
  }
  Answer answer = engine.solve(problem);
  answer.statistics.engine = engine.name;
  return answer;
}

}  // namespace

const std::vector<Engine>& engines() {
  static const std::vector<Engine> all = make_engines();
  return all;
}

Answer solve_for_least_capacity(const Problem& problem, std::string_view engine) {
  Answer sized;
  sized.least_capacity = least_capacity(problem.model, problem.question, problem.budget);
  Problem with_battery = problem;
  with_battery.question.capacity = sized.battery();
  Answer answer = solve(with_battery, engine);
  answer.least_capacity = std::move(sized.least_capacity);
  return answer;
}

Answer solve(const Problem& problem, std::string_view name) {
  const Engine* chosen = engine_called(name, engines());
  if (problem.question.marks.sets > 0 && !(chosen != nullptr ? chosen->takes(problem) : is_algebraic(problem))) {
    const Unfolding plain = degeneralize(problem.model, problem.question, problem.budget);
    return plain.lift(solve(Problem(plain.model, plain.question, problem.settings, problem.budget), name));
  }
  if (chosen != nullptr) return solve_with(*chosen, problem);
  if (!Features{.capacity = true, .limits = true, .vectors = true}.cover(problem) && !is_monotone_battery(problem) &&
      problem.model_class.game && !problem.model_class.adversary_inf) {
    return Answer::unknown(
        problem.model_class.is_battery()
            ? "with chance, a reachability game needs B's edges to be always enabled"
            : "chance and Büchi games are solved only for one variable with piecewise affine functions");
  }
  Answer answer =
      Answer::unknown(problem.question.all_states ? "no engine finds the least energies of this model"
                                                  : "no engine finds the least energy of this model; give one with " +
                                                        problem.budget.name_of(Knob::energy));
  for (const Engine& engine : engines()) {
    if (engine.use != Use::automatic || !engine.takes(problem)) continue;
    Answer attempt;
    try {
      attempt = engine.solve(problem);
    } catch (const Undecided& limit) {
      // A limit of one engine's own, such as that on degree, leaves the others a chance.
      problem.budget.check();
      attempt.reason = limit.what();
    }
    if (attempt.verdict != Verdict::unknown) return attempt;
    if (!engine.has_weak_reason) answer = std::move(attempt);
  }
  if (auto found = try_without_energy(problem)) return *std::move(found);
  if (problem.question.is_game() && problem.model_class.adversary_inf) {
    answer.reason = "the adversary has an 'inf' piece, and who chooses its amount is not defined";
  } else if (!problem.question.capacities.empty() && may_want_less(problem)) {
    answer.reason =
        "with several variables and a capacity, an 'inf' piece needs a game in which more energy cannot hurt";
  }
  return answer;
}

}  // namespace ergon
