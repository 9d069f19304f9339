#include "multidim/automata/cycle_mix.hpp"

#include <algorithm>

namespace ergon {

CycleMix::CycleMix(std::size_t variables, const Budget& budget)
    : budget_(budget), inverse_(variables, Energy(variables)) {
  for (std::size_t i = 0; i < variables; ++i) {
    inverse_[i][i] = 1;
    basis_.push_back(i);
  }
}

Rational CycleMix::entry(std::size_t row, std::size_t column) const {
  return column < basis_.size() ? inverse_[row][column] : -weighted_sum(inverse_[row], cycles_[column - basis_.size()]);
}

void CycleMix::pivot(std::size_t row, std::size_t column) {
  const Rational divisor = entry(row, column);
  for (Rational& x : inverse_[row]) x /= divisor;
  for (std::size_t other = 0; other < basis_.size(); ++other) {
    const Rational factor = other == row ? 0 : entry(other, column);
    for (std::size_t i = 0; factor != 0 && i < basis_.size(); ++i) inverse_[other][i] -= factor * inverse_[row][i];
  }
  basis_[row] = column;
}

std::optional<Energy> CycleMix::separate(const Energy& walk) {
  const std::size_t columns = basis_.size() + cycles_.size();
  while (true) {
    budget_.check();
    std::optional<std::size_t> row;
    for (std::size_t i = 0; i < basis_.size(); ++i) {
      if ((!row || basis_[i] < basis_[*row]) && weighted_sum(inverse_[i], walk) < 0) row = i;
    }
    if (!row) return std::nullopt;
    std::size_t column = 0;
    while (column < columns && entry(*row, column) >= 0) ++column;
    if (column == columns) return scaled_to_integers(inverse_[*row]);
    pivot(*row, column);
  }
}

/// Rounding up often does, and gives much smaller counts than the common denominator.
std::vector<Rational> CycleMix::counts(const Energy& walk) const {
  std::vector<Rational> exact(cycles_.size());
  for (std::size_t row = 0; row < basis_.size(); ++row) {
    if (basis_[row] >= basis_.size()) exact[basis_[row] - basis_.size()] = weighted_sum(inverse_[row], walk);
  }
  exact.emplace_back(1);
  std::vector<Rational> whole = scaled_to_integers(exact);
  for (Rational passes = 1; passes < whole.back(); passes *= 2) {
    budget_.check();
    std::vector<Rational> rounded = exact;
    for (Rational& count : rounded) count = ceil(count * passes);
    Energy total(walk.size());
    for (std::size_t k = 0; k < rounded.size(); ++k) {
      for (std::size_t i = 0; i < total.size(); ++i)
        total[i] += rounded[k] * (k < cycles_.size() ? cycles_[k] : walk)[i];
    }
    if (std::ranges::all_of(total, [](const Rational& x) { return x >= 0; })) return rounded;
  }
  return whole;
}

}  // namespace ergon
