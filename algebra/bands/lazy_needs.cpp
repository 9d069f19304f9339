#include "algebra/bands/lazy_needs.hpp"

#include "core/hash.hpp"

namespace ergon {
namespace {

using Fixed = LazyNeeds::Fixed;

constexpr int fraction_bits = 64;
/// Enclosed bounds stay below this in size, so that sums of a few do not overflow.
constexpr Fixed fixed_range = Fixed{1} << 124;

Rational to_rational(Fixed x) {
  const Rational whole = static_cast<std::int64_t>(x >> fraction_bits);
  const auto fraction = static_cast<std::uint64_t>(x);
  return fraction == 0 ? whole : whole + Rational(fraction) * Rational::power_of_two(-fraction_bits);
}

Fixed times_unit(std::int64_t whole) { return whole * (Fixed{1} << fraction_bits); }

}  // namespace

LazyNeeds::LazyNeeds(const Automaton& model, const Budget& budget) : budget_(budget) {
  for (const Function& f : model.functions()) {
    budget.check();
    auto& own = segments_.emplace_back();
    for (const auto& [end, low, high, line] : segments_of(f.affine())) {
      own.push_back(
          {from(end), {from(low), from(high), line ? std::optional(Line::function(lines_.size())) : std::nullopt}});
      if (!line) continue;
      const Need offset = enclosure_of(line->offset);
      const bool fits = line->slope.bits() < 63 && offset.width != unenclosed;
      lines_.push_back({*line, line->slope < 1, fits ? *line->slope.numerator().to_int64() : 0,
                        fits ? *line->slope.denominator().to_int64() : 0, offset});
    }
  }
}

LazyNeeds::Need LazyNeeds::enclosure_of(const Rational& bound) {
  constexpr std::int64_t half = std::int64_t{1} << (fraction_bits / 2);
  Need need = always();
  const Rational whole = floor(bound);
  if (abs(whole) >= static_cast<std::int64_t>(fixed_range >> fraction_bits)) {
    need.width = unenclosed;
    need.low = bound.sign() * fixed_range;
    return need;
  }
  need.low = *whole.to_int64();
  Rational rest = bound - whole;
  for (int part = 0; part < 2; ++part) {
    rest *= half;
    const Rational digit = floor(rest);
    need.low = need.low * half + *digit.to_int64();
    rest -= digit;
  }
  need.width = rest == 0 ? 0 : 1;
  return need;
}

LazyNeeds::Need LazyNeeds::from(const Threshold& u) {
  if (u.is_never()) return never();
  Need need = with_strictness(enclosure_of(u.bound()), u.is_strict());
  if (need.width == 0) return need;
  const auto [entry, is_new] = constants_.try_emplace(u.bound(), terms_.size());
  if (is_new) {
    terms_.push_back({0, {}, none, static_cast<std::uint32_t>(values_.size())});
    values_.push_back(u.bound());
  }
  need.term = entry->second;
  return need;
}

std::size_t LazyNeeds::slot_of(const Term& term) const {
  const auto line = static_cast<std::uint64_t>(term.line.amount());
  const auto number = static_cast<std::uint64_t>(term.number ^ term.number >> fraction_bits);
  for (std::size_t at = short_hash(hash_combine(hash_combine(hash_combine(0, term.parent), line), number));; ++at) {
    at &= slots_.size() - 1;
    if (slots_[at] == none) return at;
    const Term& other = terms_[slots_[at]];
    if (other.parent == term.parent && other.line == term.line && other.number == term.number) return at;
  }
}

std::uint32_t LazyNeeds::add_term(const Term& term) {
  if (terms_.size() >= none / 2) throw LimitReached("more than 2^31 different needs");
  while (terms_.size() >= slots_.size() / 2) {
    for (const std::uint32_t id : std::exchange(slots_, LargeVector<std::uint32_t>(4 * slots_.size(), none))) {
      if (id != none) slots_[slot_of(terms_[id])] = id;
    }
  }
  std::uint32_t& slot = slots_[slot_of(term)];
  if (slot == none) {
    slot = static_cast<std::uint32_t>(terms_.size());
    terms_.push_back(term);
  }
  return slot;
}

LazyNeeds::Need LazyNeeds::keep(Need need) {
  if (is_never(need) || (need.term != none && need.line == Line())) return need;
  need.term = add_term(need.term == none ? Term{need.low, {}, none, none} : Term{0, need.line, need.term, none});
  need.line = Line();
  return need;
}

/// Of long values on a long chain only some are stored, since all of them would take quadratic space.
Rational LazyNeeds::bound_of(const Need& need) {
  constexpr std::size_t short_bits = 1024;
  constexpr std::size_t stride = 32;
  if (need.width == 0) return to_rational(need.low);
  std::vector<std::uint32_t> chain;
  std::uint32_t id = need.term;
  for (; terms_[id].value == none && terms_[id].parent != none; id = terms_[id].parent) chain.push_back(id);
  Rational value = terms_[id].value != none ? values_[terms_[id].value] : to_rational(terms_[id].number);
  for (std::size_t i = chain.size(); i-- > 0;) {
    budget_.check();
    value = affine(terms_[chain[i]].line)(value);
    if (value.bits() > short_bits && i % stride != 0) continue;
    terms_[chain[i]].value = static_cast<std::uint32_t>(values_.size());
    values_.push_back(value);
  }
  return need.line == Line() ? value : affine(need.line)(value);
}

std::strong_ordering LazyNeeds::break_tie(const Need& a, const Need& b) {
  if (a.term != none && b.term != none) {
    const auto origin = [&](const Need& need) {
      const Term& own = terms_[need.term];
      return need.line == Line() && own.parent != none ? std::pair(own.parent, own.line)
                                                       : std::pair(need.term, need.line);
    };
    if (origin(a) == origin(b)) return std::strong_ordering::equal;
  }
  return bound_of(a) <=> bound_of(b);
}

LazyNeeds::Need LazyNeeds::along(Line line, const Need& need) {
  if (line == Line()) return need;
  Need result = need;
  Fixed width = need.width;
  bool fits = need.width != unenclosed;
  if (line.is_shift()) {
    fits = fits && !__builtin_add_overflow(need.low, times_unit(line.amount()), &result.low);
  } else if (const LineData& data = lines_[line.index()]; fits && data.denominator != 0) {
    // low = quotient * denominator + remainder, with a remainder that is not negative.
    Fixed quotient = need.low / data.denominator;
    Fixed remainder = need.low - quotient * data.denominator;
    if (remainder < 0) {
      --quotient;
      remainder += data.denominator;
    }
    const Fixed part = remainder * data.numerator / data.denominator;
    fits = !__builtin_mul_overflow(quotient, data.numerator, &result.low) &&
           !__builtin_add_overflow(result.low, part + data.offset.low, &result.low);
    const bool is_exact = width == 0 && part * data.denominator == remainder * data.numerator;
    // Each of the two divisions rounds down by less than one unit.
    width = (is_exact ? 0 : width * data.numerator / data.denominator + 2) + data.offset.width;
  } else {
    fits = false;
  }
  if (!fits || width >= unenclosed / 2 || result.low >= fixed_range || result.low <= -fixed_range)
    return from(Threshold(affine(line)(bound_of(keep(need))), is_strict(need)));
  result.width = static_cast<std::uint64_t>(width);
  result.term = width == 0 ? none : keep(need).term;
  result.line = width == 0 ? Line() : line;
  return result;
}

const Stretch<LazyNeeds::Need, LazyNeeds::Line>* LazyNeeds::find_stretch(Update update, const Need& need) {
  const auto& all = segments_[update.index()];
  const auto found =
      std::ranges::partition_point(all, [&](const auto& segment) { return compare(segment.first, need) <= 0; });
  return found != all.end() ? &found->second : nullptr;
}

Stretch<LazyNeeds::Need, LazyNeeds::Line> LazyNeeds::stretch(Update update, const Need& need) {
  if (!update.is_shift()) {
    const auto* found = find_stretch(update, need);
    return found != nullptr ? *found : Stretch<Need, Line>{never(), never(), std::nullopt};
  }
  const Line line = Line::shift(-update.amount());
  if (compare(along(line, need), always()) < 0) return {always(), always(), std::nullopt};
  return {update.amount() < 0 ? along(line, always()) : always(), never(), line};
}

LazyNeeds::Need LazyNeeds::pull(Update update, const Need& need) {
  if (is_never(need)) return need;
  if (update.is_shift()) {
    const Need before = along(Line::shift(-update.amount()), need);
    return compare(before, always()) < 0 ? always() : before;
  }
  const auto* found = find_stretch(update, need);
  if (found == nullptr) return never();
  return found->line ? along(*found->line, need) : found->low;
}

std::int64_t LazyNeeds::distance(const Need& high, const Need& low) {
  constexpr int dropped_bits = 44;
  const Fixed difference = (high.low - low.low) >> dropped_bits;
  return static_cast<std::int64_t>(std::clamp<Fixed>(difference, 0, INT64_MAX));
}

LazyNeeds::Need LazyNeeds::middle(const Need& low, const Need& high) {
  constexpr Fixed clear_margin = 1 << 10;
  if (high.width == unenclosed || low.width == unenclosed || high.low - low.low - low.width < clear_margin)
    return from(Threshold::at_least((bound_of(low) + bound_of(high)) / 2));
  return {(low.low + low.width + high.low) / 2, 0, {}, none, Need::Kind::closed};
}

}  // namespace ergon
