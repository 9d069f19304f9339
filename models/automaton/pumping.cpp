#include "models/automaton/pumping.hpp"

#include <algorithm>

namespace ergon {
namespace {

constexpr int exact_passes = 4096;
constexpr int stride_growth = 64;  // A stride is this fraction of the passes before it.
constexpr std::size_t longest_exact_denominator = 4096;
constexpr std::size_t rounded_gain = 128;

}  // namespace

bool Pumping::run(const Rational& count) {
  while (passes_ < count) {
    const std::optional<Rational> gain = next_gain();
    if (!gain) return unbounded_;
    if (*gain < 0 && uneven_passes_ >= exact_passes) return false;
    stride(*gain, count - passes_);
  }
  return true;
}

bool Pumping::run_until(const Threshold& goal) {
  if (goal.is_never()) return false;
  while (!goal.contains(energy_)) {
    const std::optional<Rational> gain = next_gain();
    if (!gain || *gain <= 0) return unbounded_;
    stride(*gain, least_integer(Threshold((goal.bound() - energy_) / *gain, goal.is_strict())));
  }
  return true;
}

std::optional<Rational> Pumping::next_gain() {
  budget_.check();
  const Level next = pass_(energy_);
  if (next.is_unbounded()) {
    unbounded_ = true;
    passes_ += 1;
  }
  return next.is_finite() ? std::optional(next.value() - energy_) : std::nullopt;
}

void Pumping::stride(const Rational& gain, const Rational& most) {
  Rational count = passes_with_gain(gain, most);
  const bool uneven = count == 1;
  if (uneven) {
    if (uneven_passes_ >= exact_passes) count = std::min(most, floor(uneven_passes_ / stride_growth));
    exact_ = exact_ && count == 1;
    uneven_passes_ += count;
  }
  passes_ += count;
  energy_ += count * gain;
  if (uneven && most > 1 && energy_.denominator().bits() > longest_exact_denominator) {
    energy_ = round_down(energy_, gain, rounded_gain);
    exact_ = false;
  }
}

/// How many of the next `most` passes gain the same as the first.
Rational Pumping::passes_with_gain(const Rational& gain, const Rational& most) const {
  const auto holds = [&](const Rational& count) {
    budget_.check();
    const Rational last_start = energy_ + (count - 1) * gain;
    return last_start >= 0 && pass_(last_start) == Level(last_start + gain);
  };
  if (most == 1 || !holds(2)) return 1;
  if (holds(most)) return most;
  Rational low = 2;
  Rational high = most;
  while (high - low > 1) {
    Rational middle = std::min(low * low, floor((low + high) / 2));
    (holds(middle) ? low : high) = std::move(middle);
  }
  return low;
}

}  // namespace ergon
