#pragma once

#include <vector>

#include "algebra/matrix/kleene.hpp"
#include "core/budget.hpp"

namespace ergon {

/// A matrix over a Kleene algebra. As in the paper, entry (i, j) leads from j to i. Results inherit the budget of the
/// left operand.
template <KleeneAlgebra K>
class Matrix {
 public:
  using Element = typename K::Element;
  /// A row over the semimodule.
  using Row = std::vector<typename K::Vector>;

  /// All zero.
  Matrix(std::size_t rows, std::size_t columns, const Budget& budget = Budget::unlimited())
      : rows_(rows), columns_(columns), entries_(rows * columns), budget_(&budget) {}

  /// For a result that outlives the budget under which it was made.
  void forget_budget() { budget_ = &Budget::unlimited(); }

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }
  Element& operator()(std::size_t i, std::size_t j) { return entries_[i * columns_ + j]; }
  const Element& operator()(std::size_t i, std::size_t j) const { return entries_[i * columns_ + j]; }

  friend bool operator==(const Matrix& a, const Matrix& b) { return a.rows_ == b.rows_ && a.entries_ == b.entries_; }

  friend Matrix operator+(Matrix a, const Matrix& b) {
    for (std::size_t i = 0; i < a.entries_.size(); ++i) a.accumulate(a.entries_[i], b.entries_[i]);
    return a;
  }

  friend Matrix operator*(const Matrix& a, const Matrix& b) {
    Matrix product(a.rows_, b.columns_, *a.budget_);
    const Element zero{};
    for (std::size_t i = 0; i < a.rows_; ++i) {
      for (std::size_t k = 0; k < a.columns_; ++k) {
        if (a(i, k) == zero) continue;
        for (std::size_t j = 0; j < b.columns_; ++j) a.accumulate(product(i, j), K::times(a(i, k), b(k, j)));
      }
    }
    return product;
  }

  friend Row operator*(const Row& u, const Matrix& m) {
    Row product(m.columns_);
    for (std::size_t i = 0; i < m.rows_; ++i) {
      m.budget_->check();
      for (std::size_t j = 0; j < m.columns_; ++j) product[j] = K::join(product[j], K::act(u[i], m(i, j)));
    }
    return product;
  }

  /// The paper's block formula, with its second row rewritten by the Conway identities so that two stars of half the
  /// size do the work of four.
  friend Matrix star(const Matrix& m) {
    if (m.rows_ <= 1) {
      Matrix result = m;
      for (Element& entry : result.entries_) entry = K::iterate(entry);
      return result;
    }
    const std::size_t k = m.rows_ / 2;
    const auto [a, b, c, d] = m.split(k);
    const Matrix d_star = star(d);
    const Matrix back = b * d_star;
    const Matrix away = d_star * c;
    Matrix top_left = star(a + back * c);
    Matrix top_right = top_left * back;
    Matrix result(m.rows_, m.rows_, *m.budget_);
    result.place(k, 0, away * top_left);
    result.place(k, k, d_star + away * top_right);
    result.place(0, 0, std::move(top_left));
    result.place(0, k, std::move(top_right));
    return result;
  }

  /// Entry j is the join of all infinite paths from j.
  friend Row omega(const Matrix& m) {
    if (m.rows_ <= 1) return m.rows_ == 0 ? Row{} : Row{K::forever(m(0, 0))};
    const auto [a, b, c, d] = m.split(m.rows_ / 2);
    const Matrix back = b * star(d);
    const Matrix loops = a + back * c;
    const Row inside_d = omega(d);
    Row first = join(omega(loops), (inside_d * c) * star(loops));
    return concatenate(first, join(inside_d, first * back));
  }

  /// Entry j is the join of the infinite paths from j that visit the first `k` indices infinitely often.
  friend Row omega_k(const Matrix& m, std::size_t k) {
    const auto [a, b, c, d] = m.split(k);
    const Matrix back = b * star(d);
    const Row first = omega(a + back * c);
    return concatenate(first, first * back);
  }

 private:
  struct Blocks;

  void accumulate(Element& sum, const Element& term) const {
    budget_->count("operations on functions");
    if (!(term == Element{})) sum = K::plus(sum, term);
  }

  static Row join(Row u, const Row& v) {
    for (std::size_t i = 0; i < u.size(); ++i) u[i] = K::join(u[i], v[i]);
    return u;
  }

  static Row concatenate(Row u, const Row& v) {
    u.insert(u.end(), v.begin(), v.end());
    return u;
  }

  Matrix block(std::size_t top, std::size_t left, std::size_t rows, std::size_t columns) const {
    Matrix result(rows, columns, *budget_);
    for (std::size_t i = 0; i < rows; ++i) {
      for (std::size_t j = 0; j < columns; ++j) result(i, j) = (*this)(top + i, left + j);
    }
    return result;
  }

  void place(std::size_t top, std::size_t left, Matrix part) {
    for (std::size_t i = 0; i < part.rows_; ++i) {
      for (std::size_t j = 0; j < part.columns_; ++j) (*this)(top + i, left + j) = std::move(part(i, j));
    }
  }

  Blocks split(std::size_t k) const {
    const std::size_t rest = rows_ - k;
    return {block(0, 0, k, k), block(0, k, k, rest), block(k, 0, rest, k), block(k, k, rest, rest)};
  }

  std::size_t rows_;
  std::size_t columns_;
  std::vector<Element> entries_;
  const Budget* budget_;
};

template <KleeneAlgebra K>
struct Matrix<K>::Blocks {
  Matrix a, b, c, d;
};

}  // namespace ergon
