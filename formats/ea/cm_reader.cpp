#include <algorithm>

#include "formats/ea/ea.hpp"
#include "formats/ea/statements.hpp"

namespace ergon {
namespace {

class CmReader : public StatementReader {
 public:
  explicit CmReader(Source& source) : StatementReader(source, "counters") {
    model().make_machine();
    model().set_initial_energy(Energy{0});
  }

 private:
  std::optional<Rational> read_initial_value() override {
    return scanner().accept("=") ? scanner().take_natural("the counter's initial value") : 0;
  }

  void read_updates(std::vector<Update>& updates) override {
    if (!has_variables_line()) scanner().fail("name the counters before the first edge, as in 'counters a=3 b'");
    const std::size_t counter = take_variable();
    if (scanner().accept("++")) {
      updates[counter] = Update::shift(1);
    } else if (scanner().accept("--")) {
      updates[counter] = Update::shift(-1);
    } else if (scanner().accept("==") || scanner().accept("=")) {
      const char* at = scanner().position();
      if (scanner().take_natural("0") != 0) scanner().fail(at, "a counter can be compared with 0 only");
      scanner().accept("?");
      model().set_zero_test(current_edge(), counter);
    } else {
      scanner().fail_expecting("'++', '--' or '== 0' after the counter");
    }
  }
};

}  // namespace

Automaton read_cm(Source& source, const Budget& budget) {
  Automaton machine = CmReader(source).read(budget);
  if (std::ranges::count(machine.adversary(), true) + std::ranges::count(machine.chance(), true) > 0) {
    source.fail(source.text().data(),
                "a counter machine has no adversary or chance states; write a game as an .ea model");
  }
  return machine;
}

}  // namespace ergon
