#include "encodings/reserve.hpp"

#include "models/automaton/transform.hpp"

namespace ergon {

Reserve::Reserve(const Question& question, bool seeks_capacity)
    : original_(question), seeks_capacity_(seeks_capacity), amount_(question.reserve.value()) {
  const bool starts_too_low = question.energy && question.energy->front() < amount_;
  if ((question.capacity && *question.capacity < amount_) || (starts_too_low && !question.all_states)) return;
  lowered_ = question;
  if (question.capacity) *lowered_->capacity -= amount_;
  if (question.energy) lowered_->energy->front() -= amount_;
  if (starts_too_low) lowered_->energy.reset();
}

Automaton Reserve::model(const Automaton& model) const {
  const Function up(EnergyFunction::shift(amount_));
  const Function down(EnergyFunction::shift(-amount_));
  return with_functions(model, [&](const Function& f) { return compose(down, compose(f, up)); });
}

Answer Reserve::lift(Answer answer) const {
  const Cases raise{[&](Frontier& frontier) {
                      for (Energy& point : frontier) point.front() += amount_;
                    },
                    [&](Enclosed& range) {
                      range = {range.low + amount_, range.high + amount_};
                    },
                    [&](auto& least) { least = least + amount_; }};
  const auto raise_energy = [&](Energy& energy) {
    for (Rational& x : energy) x += amount_;
  };
  const auto raise_choice = [&](Take& take) {
    if (take.to) *take.to += amount_;
  };
  answer.least.visit(raise);
  answer.states.visit([&](auto& all) { std::ranges::for_each(all, raise); });
  answer.least_capacity.visit(raise);
  answer.witness.visit(Cases{[&](Witness& run) {
                               raise_energy(run.energy);
                               for_each_action(run.prefix, raise_choice);
                               for_each_action(run.cycle, raise_choice);
                               if (run.floor) raise(*run.floor);
                             },
                             [&](Strategies& both) {
                               raise_energy(both.energy);
                               for (std::vector<Rule>* rules : {&both.of_a, &both.of_b}) {
                                 for (Rule& rule : *rules) {
                                   raise_energy(rule.at);
                                   raise_choice(rule.step);
                                   std::ranges::for_each(rule.when, raise);
                                 }
                               }
                             },
                             [&](Schedule& run) {
                               run.energy += amount_;
                               if (run.capacity) *run.capacity += amount_;
                               if (run.floor) *run.floor += amount_;
                             },
                             [](FiringSequence& /*none*/) {}});
  if (lowered_ && lowered_->energy.has_value() == original_.energy.has_value()) return answer;

  Answer no = Answer::only(Verdict::no);
  if (!original_.energy) no.least = Threshold::never();
  if (seeks_capacity_) no.least_capacity = Threshold::never();
  if (original_.all_states && !lowered_) no.states = std::vector<Threshold>(original_.accepting.size());
  if (lowered_ && !seeks_capacity_) no.states = std::move(answer.states);
  return no;
}

}  // namespace ergon
