#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/number/polynomial.hpp"
#include "models/function/level.hpp"
#include "models/function/threshold.hpp"

namespace ergon {

/// A partial function on the non-negative reals that never falls: undefined below its domain, then finitely many
/// curves, then possibly `inf`. The form is canonical, so equal functions have equal representations:
///  - neighbouring pieces have different curves;
///  - a break point belongs to the piece on its right if that curve has the function's value there, else to the piece
///    on its left if that one has, and else to a piece of its own with the curve `at_point`.
template <class Curve>
class Piecewise {
 public:
  using Number = typename Curve::Number;
  using Threshold = BasicThreshold<Number>;
  using Level = BasicLevel<Number>;

  /// Applies from `from` until the next piece begins.
  struct Piece {
    Threshold from;
    Curve curve;
    friend bool operator==(const Piece&, const Piece&) = default;
  };

  /// Defined nowhere.
  Piecewise() = default;

  /// The pieces are in ascending order and describe a function that never falls. Empty ones are dropped.
  Piecewise(std::vector<Piece> pieces, Threshold unbounded_from)
      : pieces_(std::move(pieces)), unbounded_from_(std::move(unbounded_from)) {
    drop_empty_pieces();
    assign_break_points();
  }

  const std::vector<Piece>& pieces() const { return pieces_; }
  /// Where the value is `inf`.
  const Threshold& unbounded_from() const { return unbounded_from_; }
  const Threshold& domain() const { return pieces_.empty() ? unbounded_from_ : pieces_.front().from; }
  /// Where piece `i` stops applying.
  const Threshold& end_of(std::size_t i) const {
    return i + 1 < pieces_.size() ? pieces_[i + 1].from : unbounded_from_;
  }
  bool is_point(std::size_t i) const { return !end_of(i).is_never() && end_of(i).bound() == pieces_[i].from.bound(); }

  Level operator()(const Number& x) const {
    if (unbounded_from_.contains(x)) return Level::unbounded();
    const auto after = std::ranges::partition_point(pieces_, [&](const Piece& p) { return p.from.contains(x); });
    if (after == pieces_.begin()) return Level::undefined();
    const Curve& curve = std::prev(after)->curve;
    return curve.approached ? Level::below(curve(x)) : Level(curve(x));
  }

  /// The best of the values at all amounts that a level allows.
  Level operator()(const Level& x) const {
    if (x.is_finite()) return (*this)(x.value());
    if (x.meets(unbounded_from_)) return Level::unbounded();
    const auto after = std::ranges::partition_point(pieces_, [&](const Piece& p) { return x.meets(p.from); });
    if (after == pieces_.begin()) return Level::undefined();
    const Curve& curve = std::prev(after)->curve;
    if (curve.is_constant() && !curve.approached) return Level(curve(x.value()));
    return x.is_unbounded() && !curve.is_constant() ? x : Level::below(curve(x.value()));
  }

  /// Whether it has a greatest value, or a limit, however much it is given.
  bool is_bounded() const {
    return unbounded_from_.is_never() && (pieces_.empty() || pieces_.back().curve.is_constant());
  }

  /// The energies from which the result can be in `u`: the paper's action of functions on the semimodule.
  Threshold preimage(const Threshold& u) const {
    if (u.is_never()) return u;
    return first_where(
        u, [](const Curve& curve, const Number& x) { return curve(x); },
        [](const Curve& curve) { return !curve.is_constant(); },
        [&](const Piece& piece, const Number* end) { return piece.curve.inverse(u.bound(), piece.from.bound(), end); });
  }

  friend bool operator==(const Piecewise&, const Piecewise&) = default;

 protected:
  /// Where a non-decreasing `measure` of the function is in `u`. On each piece the measure is continuous, and either
  /// constant or, if the curve `rises`, strictly increasing and unbounded; `solve` finds where it meets u's bound.
  template <class Measure, class Rises, class Solve>
  Threshold first_where(const Threshold& u, Measure measure, Rises rises, Solve solve) const {
    // `after` is the first piece that lies wholly inside. The threshold is its start or a point of the piece before.
    const auto after = std::ranges::partition_point(pieces_, [&](const Piece& piece) {
      const Number start = measure(piece.curve, piece.from.bound());
      if (piece.curve.approached) return start <= u.bound();
      return !(piece.from.is_strict() && rises(piece.curve) ? start >= u.bound() : u.contains(start));
    });
    const Threshold& end = after == pieces_.end() ? unbounded_from_ : after->from;
    if (after == pieces_.begin()) return end;
    const Piece& piece = *std::prev(after);
    if (!rises(piece.curve)) return end;
    if (end.is_never()) return Threshold(solve(piece, nullptr), u.is_strict());
    const auto at_end = measure(piece.curve, end.bound()) <=> u.bound();
    if (at_end <= 0) return at_end < 0 ? end : std::min(end, Threshold(end.bound(), u.is_strict()));
    return Threshold(solve(piece, &end.bound()), u.is_strict());
  }

 private:
  void drop_empty_pieces() {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      if (pieces_[i].from >= end_of(i) || pieces_[i].from >= unbounded_from_) continue;
      if (kept != i) pieces_[kept] = std::move(pieces_[i]);
      ++kept;
    }
    pieces_.resize(kept);
  }

  void assign_break_points() {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      const bool point = is_point(i);
      Piece piece = std::move(pieces_[i]);
      const Number& x = piece.from.bound();
      const auto agrees = [&](const Piece& other) {
        return other.curve(x) == piece.curve(x) && other.curve.approached == piece.curve.approached;
      };
      if (point) {
        if (i + 1 < pieces_.size() && agrees(pieces_[i + 1])) {
          pieces_[i + 1].from = piece.from;
          continue;
        }
        if (kept > 0 && agrees(pieces_[kept - 1])) continue;
        piece.curve = piece.curve.at_point(x);
      } else if (kept > 0) {
        if (pieces_[kept - 1].curve == piece.curve) continue;
        if (piece.from.is_strict() && agrees(pieces_[kept - 1])) piece.from = Threshold::at_least(x);
      }
      pieces_[kept++] = std::move(piece);
    }
    pieces_.resize(kept);
  }

  std::vector<Piece> pieces_;
  Threshold unbounded_from_;
};

/// `g` after `f`.
template <class Curve>
Piecewise<Curve> compose(const Piecewise<Curve>& g, const Piecewise<Curve>& f) {
  using Threshold = typename Piecewise<Curve>::Threshold;
  if (g.domain().is_never() || f.domain().is_never()) return {};
  Threshold unbounded_from = std::min(f.unbounded_from(), f.preimage(g.unbounded_from()));
  std::vector<typename Piecewise<Curve>::Piece> pieces;
  Threshold from = f.preimage(g.domain());
  std::size_t i = 0;
  for (std::size_t j = 0; from < unbounded_from; ++j) {
    const Threshold end = std::min(unbounded_from, f.preimage(g.end_of(j)));
    while (from < end) {
      while (f.end_of(i) <= from) ++i;
      pieces.push_back({from, compose(g.pieces()[j].curve, f.pieces()[i].curve)});
      from = std::min(end, f.end_of(i));
    }
  }
  if (g.is_bounded()) pieces.push_back({std::exchange(unbounded_from, {}), g.pieces().back().curve});
  return {std::move(pieces), std::move(unbounded_from)};
}

/// Cuts the interval from `from` until `end` at the ascending `points`, and calls `visit(start, sample)` for each part.
/// Every point is a part of its own, and `sample` lies in the part.
template <class Curve, class Number, class Visit>
void split_at(const std::vector<Number>& points, BasicThreshold<Number> from, const BasicThreshold<Number>& end,
              Visit visit) {
  using Threshold = BasicThreshold<Number>;
  const auto advance = [&](const Threshold& to) {
    if (to <= from) return;
    const bool point = !to.is_never() && to.bound() == from.bound();
    visit(from, point ? from.bound() : Curve::between(from.bound(), to.is_never() ? nullptr : &to.bound()));
    from = to;
  };
  for (const Number& point : points) {
    if (end.contains(point)) break;
    advance(Threshold::at_least(point));
    advance(Threshold::above(point));
  }
  advance(end);
}

/// The pointwise maximum. It has new break points where curves cross.
template <class Curve>
Piecewise<Curve> max(const Piecewise<Curve>& f, const Piecewise<Curve>& g) {
  using Threshold = typename Piecewise<Curve>::Threshold;
  if (g.domain() < f.domain()) return max(g, f);
  if (g.domain() >= f.unbounded_from()) return f;
  Threshold unbounded_from = std::min(f.unbounded_from(), g.unbounded_from());
  std::vector<typename Piecewise<Curve>::Piece> pieces;
  std::size_t i = 0;
  std::size_t j = 0;
  for (Threshold from = f.domain(); from < unbounded_from;) {
    while (f.end_of(i) <= from) ++i;
    const Curve& left = f.pieces()[i].curve;
    if (from < g.domain()) {
      pieces.push_back({from, left});
      from = std::min(f.end_of(i), g.domain());
      continue;
    }
    while (g.end_of(j) <= from) ++j;
    const Curve& right = g.pieces()[j].curve;
    const Curve lead = left - right;
    const Threshold& end = std::min(f.end_of(i), g.end_of(j));
    split_at<Curve>(lead.roots(), from, end, [&](const Threshold& start, const auto& sample) {
      const auto order = lead(sample) <=> 0;
      pieces.push_back({start, order > 0 || (order == 0 && !left.approached) ? left : right});
    });
    from = end;
  }
  return {std::move(pieces), std::move(unbounded_from)};
}

/// The condition that `variable` is in `from` but not in `end`, with its `if`; empty if that always holds.
template <class Number>
std::string condition_text(const BasicThreshold<Number>& from, const BasicThreshold<Number>& end,
                           std::string_view variable) {
  const std::string name(variable);
  const bool has_start = from != BasicThreshold<Number>::always();
  if (end.is_never())
    return has_start ? " if " + name + (from.is_strict() ? " > " : " >= ") + to_string(from.bound()) : "";
  if (from.bound() == end.bound()) return " if " + name + " = " + to_string(from.bound());
  const std::string start = has_start ? to_string(from.bound()) + (from.is_strict() ? " < " : " <= ") : "";
  return " if " + start + name + (end.is_strict() ? " <= " : " < ") + to_string(end.bound());
}

/// In the spelling of the model format. A function that is defined nowhere has no such spelling.
template <class Curve>
std::string to_string(const Piecewise<Curve>& f, std::string_view variable = "x") {
  std::string text;
  const auto append = [&](const std::string& value, const auto& from, const auto& end) {
    text += (text.empty() ? "" : " | ") + value + condition_text(from, end, variable);
  };
  for (std::size_t i = 0; i < f.pieces().size(); ++i) {
    const Curve& curve = f.pieces()[i].curve;
    append((curve.approached ? "below " : "") + to_string(curve.polynomial(), variable), f.pieces()[i].from,
           f.end_of(i));
  }
  if (!f.unbounded_from().is_never()) append("inf", f.unbounded_from(), Piecewise<Curve>::Threshold::never());
  return text.empty() ? "undefined" : text;
}

template <class Curve>
std::ostream& operator<<(std::ostream& out, const Piecewise<Curve>& f) {
  return out << to_string(f);
}

}  // namespace ergon
