#pragma once

#include <nlohmann/json.hpp>

#include "core/error.hpp"

namespace ergon {

/// A value in a JSON document. Asking it for what it is not throws an InputError with its place. It must not outlive
/// the field that it came from.
class Field {
 public:
  Field(const nlohmann::json& root, const std::string& file) : value_(&root), key_(file) {}

  /// A missing key gives an absent field, which is an empty list and false.
  Field operator[](std::string_view key) const {
    if (is_absent()) return {nullptr, this, key, 0};
    if (!value_->is_object()) fail("an object");
    const auto found = value_->find(key);
    return {found == value_->end() ? nullptr : &*found, this, key, 0};
  }
  Field operator[](std::size_t index) const { return {index < size() ? &(*value_)[index] : nullptr, this, {}, index}; }

  bool is_absent() const { return value_ == nullptr; }
  bool is_false() const { return is_absent() || (value_->is_boolean() && !value_->get<bool>()); }
  bool is_text(std::string_view word) const { return !is_absent() && value_->is_string() && text() == word; }

  bool flag() const {
    if (!is_absent() && !value_->is_boolean()) fail("true or false");
    return !is_false();
  }

  std::size_t size() const {
    if (!is_absent() && !value_->is_array()) fail("a list");
    return is_absent() ? 0 : value_->size();
  }

  template <class Read>
  auto list(Read read) const {
    std::vector<decltype(read(*this))> items;
    items.reserve(size());
    for (std::size_t i = 0; i < size(); ++i) items.push_back(read((*this)[i]));
    return items;
  }

  std::vector<std::string> keys() const {
    if (is_absent() || !value_->is_object()) fail("an object");
    std::vector<std::string> names;
    for (const auto& item : value_->items()) names.push_back(item.key());
    return names;
  }

  const std::string& text() const {
    if (is_absent() || !value_->is_string()) fail("a string");
    return value_->get_ref<const std::string&>();
  }

  std::uint32_t index() const {
    if (is_absent() || !value_->is_number_unsigned() || value_->get<std::uint64_t>() >= UINT32_MAX)
      fail("a whole number below 2^32 - 1");
    return value_->get<std::uint32_t>();
  }

  /// As in `proofs[0].claim`.
  std::string place() const {
    if (parent_ == nullptr) return "";
    const std::string before = parent_->place();
    return key_.empty() ? before + "[" + std::to_string(index_) + "]"
                        : before + (before.empty() ? "" : ".") + std::string(key_);
  }

  [[noreturn]] void fail(const std::string& expected) const {
    const Field* root = this;
    while (root->parent_ != nullptr) root = root->parent_;
    throw InputError({std::string(root->key_)},
                     "this is no certificate: " + (root == this ? "the file" : place()) + " should be " + expected);
  }

 private:
  Field(const nlohmann::json* value, const Field* parent, std::string_view key, std::size_t index)
      : value_(value), parent_(parent), key_(key), index_(index) {}

  const nlohmann::json* value_;
  const Field* parent_ = nullptr;
  std::string_view key_;  ///< For the root, the name of the file.
  std::size_t index_ = 0;
};

}  // namespace ergon
