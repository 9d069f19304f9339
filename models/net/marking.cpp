#include "models/net/marking.hpp"

#include <algorithm>

namespace ergon {
namespace {

template <class Combine>
Marking merge(const Marking& a, const Marking& b, Combine combine) {
  const Rational zero;
  Marking result;
  result.reserve(a.size() + b.size());
  auto left = a.begin();
  auto right = b.begin();
  while (left != a.end() || right != b.end()) {
    const bool from_left = right == b.end() || (left != a.end() && left->place <= right->place);
    const bool from_right = left == a.end() || (right != b.end() && right->place <= left->place);
    const Place place = from_left ? left->place : right->place;
    const Rational& x = from_left ? (left++)->count : zero;
    const Rational& y = from_right ? (right++)->count : zero;
    if (Rational count = combine(x, y); count.sign() != 0) result.push_back({place, std::move(count)});
  }
  return result;
}

}  // namespace

Marking normalized(Marking entries) {
  std::ranges::sort(entries, {}, &Tokens::place);
  auto kept = entries.begin();
  for (auto entry = entries.begin(); entry != entries.end();) {
    Tokens sum = std::move(*entry++);
    while (entry != entries.end() && entry->place == sum.place) sum.count += (entry++)->count;
    if (sum.count.sign() != 0) *kept++ = std::move(sum);
  }
  entries.erase(kept, entries.end());
  return entries;
}

Rational count_at(const Marking& marking, Place place) {
  const auto found = std::ranges::lower_bound(marking, place, {}, &Tokens::place);
  return found != marking.end() && found->place == place ? found->count : 0;
}

bool is_below(const Marking& small, const Marking& large) {
  auto other = large.begin();
  for (const auto& [place, count] : small) {
    while (other != large.end() && other->place < place) ++other;
    if (other == large.end() || other->place != place || other->count < count) return false;
  }
  return true;
}

bool has_any(const Marking& marking, const std::vector<bool>& places) {
  return std::ranges::any_of(marking, [&](const Tokens& tokens) { return places[tokens.place]; });
}

Marking add(const Marking& a, const Marking& b, const Rational& factor) {
  return merge(a, b, [&](const Rational& x, const Rational& y) { return x + factor * y; });
}

Marking excess(const Marking& a, const Marking& b) {
  return merge(a, b, [](const Rational& x, const Rational& y) { return x > y ? x - y : 0; });
}

Marking join(const Marking& a, const Marking& b) {
  return merge(a, b, [](const Rational& x, const Rational& y) { return std::max(x, y); });
}

Rational dot(const Marking& a, const Marking& b) {
  if (a.size() > b.size()) return dot(b, a);
  Rational sum;
  for (const auto& [place, count] : a) sum += count * count_at(b, place);
  return sum;
}

Rational weigh(const Marking& weights, const std::vector<Rational>& marking) {
  Rational sum;
  for (const auto& [place, weight] : weights) sum += weight * marking[place];
  return sum;
}

}  // namespace ergon
