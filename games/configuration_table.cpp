#include "games/configuration_table.hpp"

#include <algorithm>

#include "core/hash.hpp"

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
  // An estimate, for the explorer's bound on memory: the map's entry, and a byte for every 4 bits of the number.
  number_bytes_ += entry_bytes + value.bits() / 4;
  return entry->second;
}

std::uint32_t ConfigurationTable::hash_of(Words words) {
  std::uint64_t hash = 0;
  for (const Word word : words) hash = hash_combine(hash, word);
  return short_hash(hash);
}

std::size_t ConfigurationTable::locate(Words words) const {
  const std::uint32_t hash = hash_of(words);
  std::size_t at = home(hash);
  while (slots_[at].node != no_node &&
         (slots_[at].hash != hash || !std::ranges::equal((*this)[slots_[at].node], words, std::equal_to{}))) {
    at = (at + 1) & (slots_.size() - 1);
  }
  return at;
}

Node ConfigurationTable::add(Words words) {
  Slot& slot = slots_[locate(words)];
  if (slot.node != no_node) return slot.node;
  if (size_ >= no_node / 2) throw LimitReached("more than 2^31 configurations");
  slot = {size_++, hash_of(words)};
  words_.insert(words_.end(), words.begin(), words.end());
  // Linear probing gets slow in a full table, so it doubles at three quarters.
  if (size_ > slots_.size() / 4 * 3) {
    for (const Slot old : std::exchange(slots_, LargeVector<Slot>(2 * slots_.size()))) {
      if (old.node == no_node) continue;
      std::size_t at = home(old.hash);
      while (slots_[at].node != no_node) at = (at + 1) & (slots_.size() - 1);
      slots_[at] = old;
    }
  }
  return size_ - 1;
}

}  // namespace ergon
