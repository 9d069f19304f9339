#include "models/timed/swing.hpp"

#include <algorithm>
#include <bit>

namespace ergon {

void Swing::add(const Rational& amount) {
  total += amount;
  if (amount.sign() >= 0) {
    if (total > highest) highest = total;
    return;
  }
  if (total < lowest) lowest = total;
  if (Rational fall = highest - total; fall > drop) drop = std::move(fall);
}

void Swing::add(const Swing& later) {
  drop = std::max({drop, later.drop, highest - total - later.lowest});
  lowest = std::min(lowest, total + later.lowest);
  highest = std::max(highest, total + later.highest);
  total += later.total;
}

/// With capacity B, the stretch can be begun with x just if x + lowest >= 0 and drop <= B, and it leaves
/// min(x, B - highest) + total. So any path with the same four numbers does the same.
std::vector<Rational> Swing::as_steps() const {
  std::vector<Rational> steps;
  for (const Rational& amount : {lowest, highest - lowest, -drop, total - highest + drop}) {
    if (amount == 0) continue;
    if (!steps.empty() && steps.back().sign() == amount.sign()) {
      steps.back() += amount;
    } else {
      steps.push_back(amount);
    }
  }
  return steps;
}

/// A block has a power of two of rows, at most `largest`, and begins at a multiple of that.
void Swings::add_rows(Swing& swing, std::size_t first, std::size_t end, std::size_t largest, const Rational& rate,
                      Blocks& known) const {
  constexpr std::size_t least_block = 16;
  const std::span<const Rational> starts = profile_.starts();
  while (first < end) {
    const std::size_t size =
        std::min({largest, std::bit_floor(end - first), std::size_t{1} << std::countr_zero(first | largest)});
    if (size < least_block) {
      swing.add((profile_.rates()[first] + rate) * (starts[first + 1] - starts[first]));
      ++first;
      continue;
    }
    const std::size_t middle = first + size / 2;
    if (!known.contains(middle)) {
      Swing block;
      add_rows(block, first, first + size, size / 2, rate, known);
      known.emplace(middle, std::move(block));
    }
    swing.add(known.at(middle));
    first += size;
  }
}

void Swings::add_stretch(Swing& swing, const Rational& from, const Rational& to, const Rational& rate) {
  const std::span<const Rational> starts = profile_.starts();
  const auto row_at = [&](const Rational& time) {
    return static_cast<std::size_t>(std::ranges::upper_bound(starts, time) - starts.begin()) - 1;
  };
  const std::size_t first = row_at(from);
  const std::size_t last = row_at(to);
  if (first < last) {
    swing.add((profile_.rates()[first] + rate) * (starts[first + 1] - from));
    add_rows(swing, first + 1, last, std::bit_ceil(starts.size()), rate, by_rate_[rate]);
  }
  swing.add((profile_.rates()[last] + rate) * (to - std::max(from, starts[last])));
}

Swing Swings::over(const Rational& from, const Rational& duration, const Rational& rate) {
  const Rational& period = profile_.period();
  const Rational start = from - floor(from / period) * period;
  Swing result;
  add_stretch(result, start, std::min(start + duration, period), rate);
  const Rational rest = start + duration - period;
  if (rest <= 0) return result;
  Rational periods = floor(rest / period);
  const Rational tail = rest - periods * period;
  Swing power;
  if (periods > 0) add_stretch(power, 0, period, rate);
  for (; periods > 0; periods = floor(periods / 2)) {
    if (!(periods / 2).is_integer()) result.add(power);
    power.add(Swing(power));
  }
  add_stretch(result, 0, tail, rate);
  return result;
}

}  // namespace ergon
