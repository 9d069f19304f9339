#include <ergon/ergon.hpp>
#include <iostream>

int main() {
  const auto car = ergon::api::Model::from_text(
      "state W initial accepting\n"
      "W -> R : x - 12\n"
      "R -> W : 2x + 12 if x < 2 | x + 14\n"
      "R -> R : inf\n");
  std::cout << car.solve({ergon::api::Objective::buchi}).least.value_or("unknown") << '\n';
}
