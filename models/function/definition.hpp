#pragma once

#include <algorithm>
#include <iterator>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/error.hpp"
#include "models/function/piecewise.hpp"

namespace ergon {

/// One `VALUE if CONDITION` of a function as people write it.
template <class Curve>
struct Clause {
  using Threshold = BasicThreshold<typename Curve::Number>;

  explicit Clause(std::optional<Curve> curve = std::nullopt, Threshold start = Threshold::always(), Threshold stop = {})
      : value(std::move(curve)), from(std::move(start)), end(std::move(stop)) {}

  std::optional<Curve> value;  ///< Nothing stands for `inf`.
  Threshold from;
  Threshold end;  ///< The condition holds in `from` and outside `end`.
};

/// Clauses that describe no function that never falls. The message names the points that show it.
class InvalidFunction : public Error {
 public:
  using Error::Error;
};

namespace detail {

/// Collects the parts of a function from left to right, and checks that each continues it upwards.
template <class Curve>
class FunctionBuilder {
 public:
  using Number = typename Curve::Number;
  using Threshold = BasicThreshold<Number>;

  /// The interval from `from` until `end` follows `clause`, or no clause if that is null.
  void add(const Threshold& from, const Threshold& end, const Clause<Curve>* clause) {
    if (clause == nullptr) {
      add_undefined(sample_of(from, end));
    } else if (!clause->value) {
      last_sample_ = sample_of(from, end);
      unbounded_from_ = std::min(unbounded_from_, from);
    } else {
      add_curve(from, end, *clause->value);
    }
  }

  Piecewise<Curve> finish() && {
    if (!last_sample_) throw InvalidFunction("this function is defined nowhere: no piece has a value of at least 0");
    return {std::move(pieces_), std::move(unbounded_from_)};
  }

 private:
  static Number sample_of(const Threshold& from, const Threshold& end) {
    return from.is_strict() ? Curve::between(from.bound(), end.is_never() ? nullptr : &end.bound()) : from.bound();
  }

  [[noreturn]] static void refuse(const Number& x, const std::string& fx, const Number& y, const std::string& fy) {
    throw InvalidFunction("a function must never fall, but this one is " + fx + " at " + to_string(x) + " and " + fy +
                          " at " + to_string(y));
  }

  void add_undefined(const Number& sample) const {
    if (!last_sample_) return;
    throw InvalidFunction("a function must be defined from some bound upwards, but this one is defined at " +
                          to_string(*last_sample_) + " and not at " + to_string(sample));
  }

  /// Between the zeros of a curve and of its derivative, one sample tells its sign and direction.
  void add_curve(const Threshold& from, const Threshold& end, const Curve& curve) {
    std::vector<Number> points = curve.roots();
    std::ranges::copy(curve.derivative().roots(), std::back_inserter(points));
    std::ranges::sort(points);
    split_at<Curve>(points, from, end, [&](const Threshold& start, const Number& sample) {
      if (curve(sample) < 0 || (curve.approached && curve(sample) == 0)) return add_undefined(sample);
      if (!unbounded_from_.is_never()) refuse(*last_sample_, "inf", sample, to_string(curve(sample)));
      if (sample != start.bound() && curve.derivative()(sample) < 0) {
        const Number earlier = sample_of(start, Threshold::at_least(sample));
        refuse(earlier, to_string(curve(earlier)), sample, to_string(curve(sample)));
      }
      if (!pieces_.empty()) check_joint(start, curve, sample);
      pieces_.push_back({start, curve});
      last_sample_ = sample;
    });
  }

  /// One side of a joint is always open, so equal limits are no fault.
  void check_joint(const Threshold& start, const Curve& curve, Number right) const {
    const Curve& before = pieces_.back().curve;
    const Number& joint = start.bound();
    if (curve.approached && !before.approached && before(joint) == curve(joint) &&
        (start.is_strict() || before.is_constant()))
      refuse(start.is_strict() ? joint : *last_sample_, to_string(before(joint)), right,
             "below " + to_string(curve(joint)));
    if (before(joint) <= curve(joint)) return;
    Number left = start.is_strict() ? joint : *last_sample_;
    if (!start.is_strict()) right = joint;
    while (before(left) <= curve(right)) {
      if (start.is_strict()) {
        right = Curve::between(joint, &right);
      } else {
        left = Curve::between(left, &joint);
      }
    }
    refuse(left, to_string(before(left)), right, to_string(curve(right)));
  }

  std::vector<typename Piecewise<Curve>::Piece> pieces_;
  Threshold unbounded_from_;
  std::optional<Number> last_sample_;  ///< A point of the last part on which the function is defined.
};

}  // namespace detail

/// The function whose value is that of the first clause that applies, and which is undefined where none does or the
/// value is negative. Throws InvalidFunction unless it is defined from some bound upwards and never falls.
template <class Curve>
Piecewise<Curve> define(const std::vector<Clause<Curve>>& clauses) {
  using Threshold = typename Clause<Curve>::Threshold;
  std::vector<const Clause<Curve>*> by_start;
  for (const Clause<Curve>& clause : clauses) by_start.push_back(&clause);
  std::ranges::sort(by_start, {}, &Clause<Curve>::from);

  detail::FunctionBuilder<Curve> builder;
  std::vector<const Clause<Curve>*> begun;  // A heap with the earliest written clause on top.
  auto next = by_start.begin();
  for (Threshold from = Threshold::always(); !from.is_never();) {
    for (; next != by_start.end() && (*next)->from <= from; ++next) {
      begun.push_back(*next);
      std::ranges::push_heap(begun, std::greater{});
    }
    while (!begun.empty() && begun.front()->end <= from) {
      std::ranges::pop_heap(begun, std::greater{});
      begun.pop_back();
    }
    const Clause<Curve>* applies = begun.empty() ? nullptr : begun.front();
    Threshold end = next == by_start.end() ? Threshold::never() : (*next)->from;
    if (applies != nullptr) end = std::min(end, applies->end);
    builder.add(from, end, applies);
    from = std::move(end);
  }
  return std::move(builder).finish();
}

}  // namespace ergon
