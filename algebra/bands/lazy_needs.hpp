#pragma once

#include <unordered_map>

#include "algebra/bands/segments.hpp"
#include "core/large_vector.hpp"

namespace ergon {

/// Thresholds whose exact values are computed only when they matter. A slope such as 0.999 adds ten bits to a need
/// with each edge. So a need is kept as an enclosure in fixed-point integers, together with how it came about: a line
/// applied to an earlier need. Comparisons use the enclosures. If those overlap, the same origin shows equality, and
/// only otherwise are both computed exactly.
///
/// The members mean what those of IntegerNeeds do. Needs belong to the object that made them.
class LazyNeeds {
 public:
  __extension__ using Fixed = __int128;  ///< In units of 2^-64.

  /// A shift, or the number of one of `lines_`.
  using Line = Update;

  struct Need {
    enum class Kind : std::uint8_t { closed, open, never };

    Fixed low = 0;
    std::uint64_t width = 0;    ///< The bound is from `low` to `low + width`, unless this is `unenclosed`.
    Line line;                  ///< The bound is this line at the value of `term`.
    std::uint32_t term = none;  ///< If there is none, the bound is `low`.
    Kind kind = Kind::never;
  };

  LazyNeeds(const Automaton& model, const Budget& budget);

  static Need never() { return {}; }
  static Need always() { return {0, 0, {}, none, Need::Kind::closed}; }
  static bool is_never(const Need& need) { return need.kind == Need::Kind::never; }
  static bool is_strict(const Need& need) { return need.kind == Need::Kind::open; }
  static Need with_strictness(Need need, bool strict) {
    if (!is_never(need)) need.kind = strict ? Need::Kind::open : Need::Kind::closed;
    return need;
  }
  /// The same need with a term of its own, which makes pulling it quicker.
  Need keep(Need need);

  std::strong_ordering compare(const Need& a, const Need& b) {
    const std::strong_ordering order = is_never(a) || is_never(b) ? std::strong_ordering::equal : compare_bounds(a, b);
    return order != 0 ? order : a.kind <=> b.kind;
  }
  bool same_bound(const Need& a, const Need& b) {
    return is_never(a) == is_never(b) && (is_never(a) || compare_bounds(a, b) == 0);
  }
  static std::int64_t distance(const Need& high, const Need& low);
  Need middle(const Need& low, const Need& high);

  Need from(const Threshold& u);
  Threshold exact(const Need& need) {
    return is_never(need) ? Threshold{} : Threshold(bound_of(need), is_strict(need));
  }

  Need pull(Update update, const Need& need);
  Stretch<Need, Line> stretch(Update update, const Need& need);
  Need along(Line line, const Need& need);
  bool is_steep(Line line) const { return !line.is_shift() && lines_[line.index()].is_steep; }
  Affine affine(Line line) const { return line.is_shift() ? Affine::shift(line.amount()) : lines_[line.index()].exact; }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;
  /// The width of a bound that is too large for fixed point.
  static constexpr std::uint64_t unenclosed = UINT64_MAX;

  /// A line at the value of `parent`; without a parent, a fixed-point number or a constant.
  struct Term {
    Fixed number = 0;
    Line line;
    std::uint32_t parent = none;
    std::uint32_t value = none;  ///< Its place in `values_`, once it has one.
  };

  struct LineData {
    Affine exact;
    bool is_steep = false;  ///< Its function's slope is above 1.
    /// The slope as a fraction of machine words. The denominator is 0 if that or the offset does not fit.
    std::int64_t numerator = 0;
    std::int64_t denominator = 0;
    Need offset;
  };

  struct RationalHash {
    std::size_t operator()(const Rational& x) const { return x.hash(); }
  };

  std::strong_ordering compare_bounds(const Need& a, const Need& b) {
    if (a.width != unenclosed && b.width != unenclosed) {
      if (a.low + a.width < b.low) return std::strong_ordering::less;
      if (b.low + b.width < a.low) return std::strong_ordering::greater;
      if ((a.width | b.width) == 0) return std::strong_ordering::equal;
    }
    return break_tie(a, b);
  }
  std::strong_ordering break_tie(const Need& a, const Need& b);
  static Need enclosure_of(const Rational& bound);
  Rational bound_of(const Need& need);
  const Stretch<Need, Line>* find_stretch(Update update, const Need& need);
  std::uint32_t add_term(const Term& term);
  std::size_t slot_of(const Term& term) const;

  const Budget& budget_;
  std::vector<LineData> lines_;
  std::vector<std::vector<std::pair<Need, Stretch<Need, Line>>>> segments_;
  LargeVector<Term> terms_;
  LargeVector<std::uint32_t> slots_ = LargeVector<std::uint32_t>(64, none);  ///< Makes equal terms one.
  std::unordered_map<Rational, std::uint32_t, RationalHash> constants_;
  std::vector<Rational> values_;
};

}  // namespace ergon
