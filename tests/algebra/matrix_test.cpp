#include "algebra/generate/random_model.hpp"
#include "algebra/graph/weights.hpp"
#include "algebra/matrix/closure.hpp"
#include "algebra/solvers/solve.hpp"
#include "tests/helpers.hpp"
#include "tests/laws.hpp"

namespace ergon {
namespace {

struct Boolean {
  using Element = int;
  using Vector = int;

  static int one() { return 1; }
  static int plus(const int& f, const int& g) { return f | g; }
  static int times(const int& g, const int& f) { return f & g; }
  static int iterate(const int& /*f*/) { return 1; }
  static int forever(const int& f) { return f; }
  static int join(const int& u, const int& v) { return u | v; }
  static int act(const int& u, const int& f) { return u & f; }
};

template <KleeneAlgebra K, class Draw>
Matrix<K> random_matrix(Random& random, std::size_t size, Draw draw) {
  Matrix<K> m(size, size);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j) {
      if (random.below(2 * size) < 3) m(i, j) = draw();
    }
  }
  return m;
}

/// Paths of at least one edge, by Floyd–Warshall.
template <KleeneAlgebra K>
Matrix<K> plain_plus(Matrix<K> m) {
  for (std::size_t k = 0; k < m.rows(); ++k) {
    const Matrix<K> old = m;
    for (std::size_t i = 0; i < m.rows(); ++i) {
      for (std::size_t j = 0; j < m.rows(); ++j) {
        m(i, j) = K::plus(old(i, j), K::times(old(i, k), K::times(K::iterate(old(k, k)), old(k, j))));
      }
    }
  }
  return m;
}

template <KleeneAlgebra K>
void expect_plain_results(const Matrix<K>& m) {
  Matrix<K> closure = plain_plus(m);
  typename Matrix<K>::Row loops(m.rows());
  for (std::size_t i = 0; i < m.rows(); ++i) {
    loops[i] = K::forever(closure(i, i));
    closure(i, i) = K::plus(closure(i, i), K::one());
  }
  EXPECT_TRUE(star(m) == closure);
  EXPECT_EQ(omega(m), loops * closure);
  EXPECT_EQ(omega(m), omega(m) * m);
  for (std::size_t k = m.rows() + 1; k-- > 0;) {
    if (k < m.rows()) loops[k] = {};
    EXPECT_EQ(omega_k(m, k), loops * closure) << "k = " << k;
  }
}

TEST(Matrix, OverBooleans) {
  for (int bits = 0; bits < 8; ++bits) expect_laws<Boolean>(bits & 1, bits >> 1 & 1, bits >> 2);
  Random random(1);
  for (int i = 0; i < 300 && !HasFailure(); ++i) {
    expect_plain_results(random_matrix<Boolean>(random, random.below(9U), [] { return 1; }));
  }
}

TEST(Matrix, OverEnergyFunctions) {
  Random random(2);
  for (int i = 0; i < 300 && !HasFailure(); ++i) {
    const auto draw = [&] { return compose(EnergyFunction::shift(-2), random_energy_function(random)); };
    expect_plain_results(random_matrix<EnergyAlgebra<EnergyFunction>>(random, 1 + random.below(5U), draw));
  }
}

TEST(Closure, IsThePapersFigure) {
  const auto entries = [](const Automaton& model) {
    std::map<std::string, std::string> result;
    for (EdgeId id = 0; id < model.edge_count(); ++id) {
      result[model.name(model.edge(id).source) + model.name(model.edge(id).target)] = spell_effect(model, id);
    }
    return result;
  };
  EXPECT_EQ(entries(closure_of(read_case("three_states.ea"))), entries(read_case("three_states_closure.ea")));
}

TEST(Closure, AnswersManyQuestions) {
  Random random(3);
  for (int i = 0; i < 200; ++i) {
    const Automaton model = random_model(random, 5, i % 2 == 0 ? RandomUpdates::piecewise : RandomUpdates::balanced);
    const Closure<EnergyFunction> closure(model, affine_weights(model), Budget::unlimited());
    for (const Objective objective : {Objective::reach, Objective::buchi, Objective::buchi}) {
      Question question = Question::of(model, objective);
      question.all_states = true;
      for (StateId state = 0; state < model.state_count(); ++state) question.accepting[state] = random.one_in(3);
      const auto least =
          objective == Objective::reach ? closure.reach(question.accepting) : closure.buchi(question.accepting);
      const Answer answer = solve_by_graph(model, question);
      ASSERT_TRUE(std::ranges::equal(least, answer.states.get<std::vector<Threshold>>())) << to_ea(model);
    }
  }
}

}  // namespace
}  // namespace ergon
