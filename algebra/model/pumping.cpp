#include "ergon/algebra/model/pumping.hpp"

#include <algorithm>

namespace ergon {
namespace {

constexpr int exact_passes = 4096;
constexpr int stride_growth = 64;  // A stride is this fraction of the passes before it.
constexpr std::size_t longest_exact_gain = 1 << 15;
constexpr std::size_t rounded_gain = 128;

}  // namespace

bool Pumping::run(const Rational& count) {
  while (passes_ < count) {
    const std::optional<Rational> gain = next_gain();
    if (!gain || *gain < 0) return false;
    stride(*gain, count - passes_);
  }
  return true;
}

bool Pumping::run_until(const Threshold& goal) {
  if (goal.is_never()) return false;
  while (!goal.contains(energy_)) {
    const std::optional<Rational> gain = next_gain();
    if (!gain || *gain <= 0) return false;
    stride(*gain, least_integer(Threshold((goal.bound() - energy_) / *gain, goal.is_strict())));
  }
  return true;
}

std::optional<Rational> Pumping::next_gain() {
  budget_.check();
  const Level next = pass_(energy_);
  return next.is_finite() ? std::optional(next.value() - energy_) : std::nullopt;
}

void Pumping::stride(const Rational& gain, const Rational& most) {
  Rational count = passes_with_gain(gain, most);
  Rational step = gain;
  if (count == 1) {
    if (uneven_passes_ >= exact_passes) count = std::min(most, floor(uneven_passes_ / stride_growth));
    if (most > 1 && gain.denominator().bits() > longest_exact_gain) step = round_down(gain, rounded_gain);
    exact_ = exact_ && count == 1 && step == gain;
    uneven_passes_ += count;
  }
  passes_ += count;
  energy_ += count * step;
}

/// How many of the next `most` passes gain the same as the first.
Rational Pumping::passes_with_gain(const Rational& gain, const Rational& most) const {
  const auto holds = [&](const Rational& count) {
    budget_.check();
    const Rational last_start = energy_ + (count - 1) * gain;
    return pass_(last_start) == Level(last_start + gain);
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
