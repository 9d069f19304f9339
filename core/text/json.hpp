#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/number/rational.hpp"

namespace ergon {

/// A JSON value under construction, kept as its text: a tree of a million states would cost more than solving. Exact
/// numbers are spelt as strings.
class Json {
 public:
  // NOLINTBEGIN(google-explicit-constructor): a value stands for its JSON.
  Json(std::string_view text);
  Json(const std::string& text) : Json(std::string_view(text)) {}
  Json(const char* text) : Json(std::string_view(text)) {}
  Json(const Rational& number) : Json(to_string(number)) {}
  template <class Item>
  Json(const std::vector<Item>& items) : Json(array()) {
    for (const Item& item : items) push(item);
  }
  // NOLINTEND(google-explicit-constructor)

  static Json object();
  static Json array();
  static Json boolean(bool value);
  /// For indices and statistics, which are no exact quantities of the model.
  static Json count(std::uint64_t value);
  static Json measure(double value);

  /// Appends to an object that does not have the key yet.
  Json& set(std::string_view key, Json value) &;
  Json&& set(std::string_view key, Json value) && { return std::move(set(key, std::move(value))); }
  void push(Json value);

  /// On one line.
  const std::string& dump() const& { return text_; }
  std::string dump() && { return std::move(text_); }

 private:
  Json() = default;
  static Json verbatim(std::string text);

  std::string text_;
};

}  // namespace ergon
