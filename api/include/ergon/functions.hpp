// Energy functions with the paper's operations, and the closure of a model.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "model.hpp"
#include "results.hpp"

#pragma GCC visibility push(default)
namespace ergon::api {

/// A function of one energy, as on an edge. It never changes, and copies share it. The operations throw InputError for
/// a bad argument, and Undecided if a polynomial outgrows the limit on degree.
class Function {
 public:
  /// From an expression of `ergon eval`, such as "2x + 12 if x < 2 | x + 14" or "star(x - 1)".
  explicit Function(const std::string& expression);

  /// A number, "inf" or "undefined".
  std::string operator()(const Number& energy) const;
  /// The energies from which the result can be in `goal`.
  Threshold preimage(const Threshold& goal) const;

  /// In the spelling of the model format. Equal functions have equal texts.
  std::string text() const;
  /// Its graph as SVG.
  std::string plot() const;

  struct Data;
  explicit Function(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  const Data& data() const { return *data_; }

 private:
  std::shared_ptr<const Data> data_;
};

inline bool operator==(const Function& f, const Function& g) { return f.text() == g.text(); }
inline bool operator!=(const Function& f, const Function& g) { return !(f == g); }

/// The pointwise maximum.
Function max(const Function& f, const Function& g);
/// `g` after `f`.
Function compose(const Function& g, const Function& f);
/// The best of any number of repetitions.
Function star(const Function& f);
/// The energies from which `f` can be repeated for ever.
Threshold omega(const Function& f);

/// The value of any expression of `ergon eval`.
std::variant<Function, Threshold> evaluate(const std::string& expression, const Context& context = {});

/// Whether an energy is in a threshold.
bool contains(const Threshold& threshold, const Number& energy);

/// The star of the matrix of an automaton with one variable. It takes cubic time to make, and then answers each
/// question in quadratic time. States are given by name.
class Closure {
 public:
  explicit Closure(const Model& model, const Context& context = {});

  /// The most energy with which a run from `source`, the empty one included, can arrive in `target`.
  Function best(const std::string& source, const std::string& target) const;
  /// The energies with which one of the `accepting` states or labels can be reached from `source`.
  Threshold reach(const std::string& source, const std::vector<std::string>& accepting) const;
  /// The energies with which they can be visited for ever.
  Threshold buchi(const std::string& source, const std::vector<std::string>& accepting) const;

  /// As an `.ea` model, as `ergon closure` prints it.
  std::string text() const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace ergon::api
#pragma GCC visibility pop
