#pragma once

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "ergon/algebra/number/rational.hpp"

namespace ergon {

/// A JSON value under construction. It keeps nlohmann-json, which is slow to compile, out of all other files, and
/// spells exact numbers as strings.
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
  Json(Json&& other) noexcept;
  Json& operator=(Json&& other) noexcept;
  ~Json();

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
  std::string dump() const;

 private:
  explicit Json(std::unique_ptr<nlohmann::ordered_json> value);

  std::unique_ptr<nlohmann::ordered_json> value_;
};

}  // namespace ergon
