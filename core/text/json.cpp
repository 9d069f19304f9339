#include "core/text/json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace ergon {

Json::Json(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; })) {
    text_.append(1, '"').append(text).append(1, '"');
  } else {
    text_ = nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  }
}

Json Json::verbatim(std::string text) {
  Json json;
  json.text_ = std::move(text);
  return json;
}

Json Json::object() { return verbatim("{}"); }
Json Json::array() { return verbatim("[]"); }
Json Json::boolean(bool value) { return verbatim(value ? "true" : "false"); }
Json Json::count(std::uint64_t value) { return verbatim(std::to_string(value)); }
Json Json::measure(double value) { return verbatim(nlohmann::json(value).dump()); }

Json& Json::set(std::string_view key, Json value) & {
  value.text_.insert(0, Json(key).text_ + ':');
  push(std::move(value));
  return *this;
}

void Json::push(Json value) {
  const char closer = text_.back();
  text_.pop_back();
  if (text_.size() > 1) text_ += ',';
  text_ += value.text_ += closer;
}

}  // namespace ergon
