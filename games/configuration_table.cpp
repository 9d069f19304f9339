#include "ergon/games/configuration_table.hpp"

#include <algorithm>

namespace ergon {

Energy ConfigurationTable::energy(Node node) const {
  Energy result;
  for (const Word word : (*this)[node].subspan(1)) result.push_back(decode(word));
  return result;
}

std::optional<ConfigurationTable::Word> ConfigurationTable::code_of(const Rational& value) const {
  if (const auto word = value.to_int64(); word && *word >= 0 && *word < small_values) return static_cast<Word>(*word);
  const auto found = codes_.find(value);
  return found == codes_.end() ? std::nullopt : std::optional(found->second);
}

ConfigurationTable::Word ConfigurationTable::encode(const Rational& value) {
  constexpr std::size_t entry_bytes = 64;
  if (const auto known = code_of(value)) return *known;
  if (values_.size() + 1 >= small_values) throw LimitReached("more than 2^31 different values");
  const auto entry = codes_.emplace(value, small_values + values_.size()).first;
  values_.push_back(&entry->first);
  number_bytes_ += entry_bytes + value.bits() / 4;
  return entry->second;
}

std::size_t ConfigurationTable::home(Words words) const {
  constexpr std::uint64_t odd = 0x9e3779b97f4a7c15;
  std::uint64_t hash = 0;
  for (const Word word : words) hash = ((hash ^ hash >> 32) + word) * odd;
  return (hash ^ hash >> 32) * odd >> 24 & (slots_.size() - 1);
}

std::size_t ConfigurationTable::locate(Words words) const {
  std::size_t at = home(words);
  while (slots_[at] != no_node &&
         !std::ranges::equal((*this)[slots_[at]], words, [](Word a, Word b) { return a == b; })) {
    at = (at + 1) & (slots_.size() - 1);
  }
  return at;
}

Node ConfigurationTable::add(Words words) {
  Node& slot = slots_[locate(words)];
  if (slot != no_node) return slot;
  if (size_ >= no_node / 2) throw LimitReached("more than 2^31 configurations");
  slot = size_++;
  words_.insert(words_.end(), words.begin(), words.end());
  if (size_ > slots_.size() / 2) {
    const std::size_t count = 2 * slots_.size();
    slots_ = LargeVector<Node>();
    slots_.assign(count, no_node);
    for (Node node = 0; node < size_; ++node) {
      std::size_t at = home((*this)[node]);
      while (slots_[at] != no_node) at = (at + 1) & (count - 1);
      slots_[at] = node;
    }
  }
  return size_ - 1;
}

}  // namespace ergon
