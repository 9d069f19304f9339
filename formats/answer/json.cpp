#include "ergon/formats/answer/json.hpp"

#include <nlohmann/json.hpp>

namespace ergon {

using Value = nlohmann::ordered_json;

Json::Json(std::unique_ptr<Value> value) : value_(std::move(value)) {}
Json::Json(std::string_view text) : Json(std::make_unique<Value>(text)) {}
Json::Json(Json&& other) noexcept = default;
Json& Json::operator=(Json&& other) noexcept = default;
Json::~Json() = default;

Json Json::object() { return Json(std::make_unique<Value>(Value::object())); }
Json Json::array() { return Json(std::make_unique<Value>(Value::array())); }
Json Json::boolean(bool value) { return Json(std::make_unique<Value>(value)); }
Json Json::count(std::uint64_t value) { return Json(std::make_unique<Value>(value)); }
Json Json::measure(double value) { return Json(std::make_unique<Value>(value)); }

Json& Json::set(std::string_view key, Json value) & {
  // The library's own insertion searches the keys first, which is quadratic over a million states.
  value_->get_ref<Value::object_t&>().emplace_back(key, std::move(*value.value_));
  return *this;
}

void Json::push(Json value) { value_->push_back(std::move(*value.value_)); }

std::string Json::dump() const { return value_->dump(-1, ' ', false, Value::error_handler_t::replace); }

}  // namespace ergon
