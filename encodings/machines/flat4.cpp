#include "encodings/machines/instruction.hpp"

namespace ergon {
namespace {

/// Between gadgets y = 2^a 3^b, x = 1/y and z = w = 1. Lower bounds on both x and y test y for being exactly 1.
class Flat4 {
 public:
  Flat4(const Automaton& machine, Gadgets gadgets)
      : machine_(machine), gadgets_(gadgets), encoding_(start_encoding(machine, {"x", "y", "z", "w"})) {}

  Encoding encode() {
    const Rational y = goedel_number(machine_.initial_energy().value());
    encoding_.model.set_initial_energy(Energy{1 / y, y, 1, 1});
    for (EdgeId edge = 0; edge < machine_.edge_count(); ++edge) add_gadget(edge);
    return std::move(encoding_);
  }

 private:
  std::vector<Update> multiply(const Rational& factor, const Threshold& from = Threshold::always()) {
    return {encoding_.scale(1 / factor), encoding_.scale(factor, from), Update(), Update()};
  }

  void add_gadget(EdgeId edge) {
    using Kind = Instruction::Kind;
    const auto [source, target] = machine_.edge(edge);
    const Instruction instruction = Instruction::of(machine_, edge);
    // Counter 0 is the exponent of 2 and counter 1 that of 3. The two primes add up to 5.
    const Rational prime = instruction.counter + 2;
    const Rational other = 5 - prime;
    const std::string title = describe_edge(machine_, edge) + " : " + instruction.spell(machine_) + ". ";
    if (instruction.kind == Kind::zero_test) {
      encoding_.comment(title + "Divide y by " + to_string(other) + " until it is 1, then restore it.");
      add_test(edge, 1, {other});
    } else if (instruction.kind == Kind::decrement && gadgets_ == Gadgets::repaired) {
      encoding_.comment(title + "Divide y by " + to_string(prime) +
                        ", show that it is whole by dividing it down to 1, then restore it.");
      add_test(edge, 1 / prime, {2, 3});
    } else if (instruction.kind == Kind::decrement) {
      encoding_.add_edge(source, target, multiply(1 / prime, Threshold::at_least(prime)), edge);
    } else {
      const Rational factor = instruction.kind == Kind::increment ? prime : 1;
      encoding_.comment(title + "Multiply y by " + to_string(factor) + ".");
      encoding_.add_edge(source, target, multiply(factor), edge);
    }
  }

  /// Multiplies y by `factor`, and can be passed just if the result is a product of the `primes`. What is divided out
  /// of y is kept in w, with z = 1/w.
  void add_test(EdgeId edge, const Rational& factor, const std::vector<Rational>& primes) {
    const StateId divide = encoding_.add_state(gadget_name(machine_, edge, "divide"));
    const StateId restore = encoding_.add_state(gadget_name(machine_, edge, "restore"));
    const Update at_least_one = encoding_.scale(1, Threshold::at_least(1));
    const auto down = [&](const Rational& prime) { return encoding_.scale(1 / prime, Threshold::at_least(prime)); };
    encoding_.add_edge(machine_.edge(edge).source, divide, multiply(factor));
    for (const Rational& p : primes)
      encoding_.add_edge(divide, divide, {encoding_.scale(p), down(p), encoding_.scale(1 / p), encoding_.scale(p)});
    encoding_.add_edge(divide, restore, {at_least_one, at_least_one, Update(), Update()});
    for (const Rational& p : primes)
      encoding_.add_edge(restore, restore, {encoding_.scale(1 / p), encoding_.scale(p), encoding_.scale(p), down(p)});
    encoding_.add_edge(restore, machine_.edge(edge).target, {Update(), Update(), at_least_one, at_least_one}, edge);
  }

  const Automaton& machine_;
  Gadgets gadgets_;
  Encoding encoding_;
};

}  // namespace

Encoding encode_flat4(const Automaton& machine, Gadgets gadgets) {
  require_two_counters(machine);
  return Flat4(machine, gadgets).encode();
}

}  // namespace ergon
