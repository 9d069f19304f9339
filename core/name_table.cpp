#include "core/name_table.hpp"

#include <functional>
#include <stdexcept>
#include <utility>

#include "core/hash.hpp"

namespace ergon {

NameTable::Key NameTable::prepare(std::string_view name) const {
  Key key{name};
  if (name.size() > sizeof key.word) {
    key.word = std::hash<std::string_view>{}(name);
  } else {
    for (const char c : name) key.word = key.word << 8 | static_cast<unsigned char>(c);
  }
  __builtin_prefetch(&slots_[home(key.word)]);
  return key;
}

std::size_t NameTable::home(std::uint64_t word) const {
  return short_hash(hash_combine(0, word)) & (slots_.size() - 1);
}

std::size_t NameTable::locate(const Key& key) const {
  for (std::size_t at = home(key.word);; at = (at + 1) & (slots_.size() - 1)) {
    const Slot& slot = slots_[at];
    if (slot.id == vacant) return at;
    if (slot.word != key.word || slot.length != static_cast<std::uint32_t>(key.name.size())) continue;
    if (key.name.size() <= sizeof key.word || (*this)[slot.id] == key.name) return at;
  }
}

std::uint32_t NameTable::add(const Key& key) {
  Slot& slot = slots_[locate(key)];
  if (slot.id != vacant) return slot.id;
  const std::uint32_t id = size();
  if (id >= vacant / 2) throw std::length_error("more than 2^31 names");
  slot = {key.word, static_cast<std::uint32_t>(key.name.size()), id};
  text_.insert(text_.end(), key.name.begin(), key.name.end());
  starts_.push_back(text_.size());
  if (size() > slots_.size() / 2) grow();
  return id;
}

std::optional<std::uint32_t> NameTable::find(std::string_view name) const {
  const std::uint32_t id = slots_[locate(prepare(name))].id;
  return id == vacant ? std::nullopt : std::optional(id);
}

void NameTable::grow() {
  for (const Slot& slot : std::exchange(slots_, LargeVector<Slot>(slots_.size() * 2))) {
    if (slot.id == vacant) continue;
    std::size_t at = home(slot.word);
    while (slots_[at].id != vacant) at = (at + 1) & (slots_.size() - 1);
    slots_[at] = slot;
  }
}

}  // namespace ergon
