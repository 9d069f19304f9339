#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "core/adjacency.hpp"
#include "models/automaton/automaton.hpp"

namespace ergon {

/// Numbers the configurations of a model. Each is one word for its state and one for each variable: a small natural
/// number stands for itself, and any other value is stored once and named by its position.
class ConfigurationTable {
 public:
  using Word = std::uint32_t;
  using Words = std::span<const Word>;
  static constexpr Word small_values = Word{1} << 31;

  explicit ConfigurationTable(std::size_t dimension) : width_(dimension + 1) {}

  Node size() const { return size_; }
  /// The memory that the other values take.
  std::size_t number_bytes() const { return number_bytes_; }
  /// Valid until the next `add`.
  Words operator[](Node node) const { return {words_.data() + node * width_, width_}; }
  StateId state(Node node) const { return words_[node * width_]; }
  Energy energy(Node node) const;

  Rational decode(Word word) const { return word < small_values ? Rational(word) : *values_[word - small_values]; }
  Word encode(const Rational& value);
  /// Nothing if no configuration has had this value.
  std::optional<Word> code_of(const Rational& value) const;
  bool is_below(Word a, Word b) const { return (a | b) < small_values ? a <= b : a == b || decode(a) <= decode(b); }

  /// `no_node` if it is not there.
  Node find(Words words) const { return slots_[locate(words)].node; }
  /// Unless it is inlined at once, GCC finds that it has no effect and drops the call.
  [[gnu::always_inline]] void prefetch(Words words) const { __builtin_prefetch(&slots_[home(hash_of(words))]); }
  /// Returns its number, which is the old `size()` if it is new.
  Node add(Words words);

 private:
  struct Hash {
    std::size_t operator()(const Rational& value) const { return value.hash(); }
  };

  /// The hash spares most comparisons, and all reading of configurations when the table grows.
  struct Slot {
    Node node = no_node;
    std::uint32_t hash = 0;
  };

  static std::uint32_t hash_of(Words words);
  /// By the hash's leading bits, so that growing keeps the order of the slots.
  std::size_t home(std::uint32_t hash) const { return hash * slots_.size() >> 32; }
  std::size_t locate(Words words) const;

  std::size_t width_;
  Node size_ = 0;
  LargeVector<Word> words_;
  LargeVector<Slot> slots_ = LargeVector<Slot>(16);
  std::unordered_map<Rational, Word, Hash> codes_;
  std::vector<const Rational*> values_;
  std::size_t number_bytes_ = 0;
};

}  // namespace ergon
