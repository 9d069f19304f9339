#include "encodings/timed/grids/cell_graph.hpp"

#include <numeric>

#include "models/function/definition.hpp"

namespace ergon {
namespace {

/// Seven bits a byte, so that the key of a small region fits in a word.
void append_number(std::string& key, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) key.push_back(static_cast<char>(number | 0x80));
  key.push_back(static_cast<char>(number));
}

std::uint64_t take_number(const char*& key) {
  std::uint64_t number = 0;
  for (unsigned shift = 0;; shift += 7) {
    const auto byte = static_cast<unsigned char>(*key++);
    number |= std::uint64_t{byte & 0x7FU} << shift;
    if (byte < 0x80) return number;
  }
}

void append_wait(std::vector<TimedStep>& steps, const Rational& delay) {
  Wait* last = steps.empty() || steps.back().is_repeat() ? nullptr : std::get_if<Wait>(&steps.back().action());
  if (last != nullptr) {
    last->delay += delay;
  } else {
    steps.push_back(TimedStep::take(Wait{delay}));
  }
}

}  // namespace

CellGraph::CellGraph(const TimedQuestion& asked, Rational unit, std::vector<Rational> points, std::int64_t bits)
    : asked_(asked),
      space_(asked_, unit, std::move(points)),
      growth_(bits),
      tracks_delay_(asked.tracks_delay()),
      unit_(std::move(unit)) {
  if (const Profile* profile = asked.semantics.profile()) {
    period_ = space_.cells_in(profile->period());
    swings_.emplace(*profile);
  }
}

void CellGraph::build(Node start, bool for_people) {
  const bool can_start = space_.is_allowed(start.region);
  space_.forget(start.region);
  state_of(start);
  for (std::uint32_t key = 0; can_start && key < by_key_.size(); ++key) {
    asked_.budget.count("states of the reduction");
    if (horizon_ && states_.size() >= *horizon_) first_at_horizon_ = std::min(first_at_horizon_, key);
    const StateId state = by_key_[key];
    is_at_horizon(state) ? add_path(state, node_of(state), std::array{Effect{0}}, {}) : expand(state, node_of(state));
  }
  make_automaton(for_people);
}

StateId CellGraph::add_state(State state) {
  asked_.budget.check();
  if (states_.size() >= most_states())
    throw LimitReached("a finer estimate has more than " + std::to_string(most_states()) + " states");
  states_.push_back(state);
  return static_cast<StateId>(states_.size() - 1);
}

StateId CellGraph::state_of(const Node& node) {
  const Region& region = node.region;
  key_.clear();
  append_number(key_, std::uint64_t{region.discrete} * 2 + (node.delayed ? 1 : 0));
  append_number(key_, static_cast<std::uint64_t>(node.time));
  append_number(key_, node.extra);
  append_number(key_, region.now);
  for (std::size_t clock = 0; clock < region.cells.size(); ++clock) {
    const auto cells = static_cast<std::uint64_t>(region.cells[clock] == Region::idle ? 0 : region.cells[clock] + 1);
    append_number(key_, cells * 2 + (region.ranks[clock] > 0 ? 1 : 0));
    if (region.ranks[clock] > 0) append_number(key_, region.ranks[clock]);
  }
  const std::uint32_t key = keys_.add(key_);
  if (key == by_key_.size()) by_key_.push_back(add_state({key, region.discrete, node.delayed}));
  return by_key_[key];
}

CellGraph::Node CellGraph::node_of(StateId state) const {
  const char* key = keys_[states_[state].key].data();
  const auto small_number = [&] { return static_cast<std::uint32_t>(take_number(key)); };
  Node node{space_.start(), 0, states_[state].delayed};
  Region& region = node.region;
  region.discrete = static_cast<std::uint32_t>(take_number(key) / 2);
  node.time = static_cast<std::int64_t>(take_number(key));
  node.extra = small_number();
  region.now = small_number();
  for (std::size_t clock = 0; clock < region.cells.size(); ++clock) {
    const auto both = static_cast<std::int64_t>(take_number(key));
    region.cells[clock] = both == 0 ? Region::idle : both / 2 - 1;
    if (both % 2 == 1) region.ranks[clock] = small_number();
  }
  return node;
}

void CellGraph::add_path(StateId source, const Node& target, std::span<const Effect> effects, const Meaning& meaning) {
  // A jump is read by the locations at the end of its first edge.
  const State inside{no_key, target.region.discrete, false};
  for (const Effect& effect : effects) {
    const StateId next = &effect == &effects.back() ? state_of(target) : add_state(inside);
    edges_.emplace_back(Edge{source, next}, effects_.try_emplace(effect, effects_.size()).first->second);
    meanings_.push_back(&effect == effects.data() ? meaning : Meaning{});
    source = next;
  }
}

CellGraph::Meaning CellGraph::meaning_of(const ClockSpace::Move& move, Node& after) {
  std::optional<Symmetry::Casting> casting = space_.sort_twins(after.region);
  return {&move.original->jump, casting ? &*castings_.insert(*std::move(casting)).first : nullptr};
}

void CellGraph::advance(Node& node, std::int64_t cells) const {
  space_.advance(node.region, cells);
  node.time = (node.time + cells) % period_;
  node.delayed = tracks_delay_;
}

std::vector<CellGraph::Effect> CellGraph::waiting(const Node& node, std::int64_t cells, Side side) {
  const Stay& stay = space_.stay(node.region);
  const Rational duration = space_.duration(node.region, cells);
  const Profile* profile = asked_.semantics.profile();
  std::vector<Effect> effects;
  const auto flow = [&](const Rational& rate, const Rational& growth, const Rational& delay) {
    asked_.budget.check();
    if (effects.size() > most_states()) throw LimitReached("a delay spans too many rows of the profile");
    if (growth == 0) return effects.push_back({rate * delay});
    const auto [entry, fresh] = flow_numbers_.try_emplace({rate, growth, delay}, flows_.size());
    if (fresh) flows_.push_back(growth_.function(rate, growth, delay, side));
    effects.push_back({.offset = 0, .flow = entry->second});
  };
  if (stay.growth != 0) {
    profile != nullptr
        ? growth_.for_each_delay(*profile, unit_ * node.time, duration, stay.rate, stay.growth, side, flow)
        : flow(stay.rate, stay.growth, duration);
  } else if (profile != nullptr) {
    for (Rational& amount : swings_->over(unit_ * node.time, duration, stay.rate).as_steps())
      effects.push_back({std::move(amount)});
  }
  if (effects.empty()) effects.push_back({profile != nullptr ? 0 : stay.rate * duration});
  return effects;
}

void CellGraph::make_automaton(bool for_people) {
  const Question& question = asked_.question;
  if (!asked_.network().has_growth() && !for_people) {
    energy_unit_ = 0;
    for (const auto& [effect, number] : effects_) energy_unit_ = common_measure(energy_unit_, effect.offset);
    if (question.energy) energy_unit_ = common_measure(energy_unit_, question.energy->front());
    if (question.capacity) energy_unit_ = common_measure(energy_unit_, *question.capacity);
    if (energy_unit_ == 0) energy_unit_ = 1;
  }
  std::vector<Update> updates(effects_.size());
  for (const auto& [effect, number] : effects_) {
    const Affine line{effect.slope, effect.offset / energy_unit_ + effect.units};
    const Threshold from(effect.from.bound() / energy_unit_, effect.from.is_strict());
    if (effect.flow) {
      updates[number] = automaton_.add_function(Function(std::move(flows_[*effect.flow])));
    } else if (line.slope == 1 && from == Threshold::always()) {
      updates[number] = automaton_.add_shift(line.offset);
    } else {
      updates[number] = automaton_.add_function(Function(define<Affine>({Clause(std::optional(line), from)})));
    }
  }
  for (StateId state = 0; state < states_.size(); ++state) {
    std::string name = for_people ? describe(state) : std::to_string(state);
    while (automaton_.add_state(name) != state) name += '_';
  }
  automaton_.reserve_edges(edges_.size());
  for (const auto& [edge, effect] : std::exchange(edges_, {}))
    automaton_.add_edge(edge.source, edge.target, updates[effect]);
}

std::string CellGraph::describe(StateId state) const {
  std::string text = asked_.semantics.name(space_.states()[states_[state].discrete]) + "@";
  if (is_inside_delay(state)) return text + "waiting" + std::to_string(state);
  const Node node = node_of(state);
  for (const std::int64_t& cells : node.region.cells)
    text +=
        (&cells == node.region.cells.data() ? "" : ",") + (cells == Region::idle ? "idle" : to_string(unit_ * cells));
  if (period_ > 1) text += "+" + to_string(unit_ * node.time);
  return text + (node.delayed ? "'" : "");
}

Schedule CellGraph::outline(const Witness& run) const {
  Symmetry::Casting casting(asked_.network().processes.size());
  std::iota(casting.begin(), casting.end(), 0);
  Schedule result{run.energy.front() * energy_unit_, {}, {}};
  add_steps(run.prefix, casting, result.prefix);
  add_round(run.cycle, std::nullopt, casting, result.cycle);
  return result;
}

Rational CellGraph::add_round(const std::vector<Step>& body, const std::optional<Rational>& most,
                              Symmetry::Casting& casting, std::vector<TimedStep>& timed) const {
  const Symmetry::Casting before = casting;
  Rational passes;
  do {
    add_steps(body, casting, timed);
    passes += 1;
  } while (casting != before && passes != most);
  return passes;
}

void CellGraph::add_steps(const std::vector<Step>& steps, Symmetry::Casting& casting,
                          std::vector<TimedStep>& timed) const {
  for (const Step& step : steps) {
    asked_.budget.check();
    if (step.is_repeat()) {
      std::vector<TimedStep> round;
      const Rational passes = add_round(step.body(), step.count(), casting, round);
      const Rational rounds = floor(step.count() / passes);
      if (round.size() == 1 && !round.front().is_repeat() && std::holds_alternative<Wait>(round.front().action())) {
        append_wait(timed, rounds * std::get<Wait>(round.front().action()).delay);
      } else {
        append_repeat(timed, rounds, std::move(round));
      }
      if (const Rational rest = step.count() - rounds * passes; rest > 0) add_round(step.body(), rest, casting, timed);
      continue;
    }
    const Meaning& meaning = meanings_[step.action().edge];
    if (meaning.cells > 0) append_wait(timed, unit_ * meaning.cells);
    if (meaning.jump != nullptr)
      timed.push_back(TimedStep::take(Synchronise{space_.symmetry().cast(meaning.jump->edges, casting)}));
    if (meaning.casting == nullptr) continue;
    const Symmetry::Casting before = casting;
    for (std::size_t process = 0; process < casting.size(); ++process)
      casting[process] = before[(*meaning.casting)[process]];
  }
}

}  // namespace ergon
