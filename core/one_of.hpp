#pragma once

#include <type_traits>
#include <utility>
#include <variant>

namespace ergon {

/// One value of one of several types, or nothing.
template <class... Kinds>
class OneOf {
 public:
  OneOf() = default;
  template <class Kind>
  requires(std::is_same_v<Kind, Kinds> || ...) OneOf(Kind value)  // NOLINT(google-explicit-constructor)
      : value_(std::move(value)) {}

  explicit operator bool() const { return value_.index() != 0; }
  void reset() { value_ = std::monostate{}; }

  /// Null unless the value is of this kind.
  template <class Kind>
  const Kind* find() const {
    return std::get_if<Kind>(&value_);
  }
  template <class Kind>
  Kind* find() {
    return std::get_if<Kind>(&value_);
  }

  /// Throws std::bad_variant_access unless the value is of this kind.
  template <class Kind>
  const Kind& get() const {
    return std::get<Kind>(value_);
  }
  template <class Kind>
  Kind& get() {
    return std::get<Kind>(value_);
  }

  /// Calls `visitor` with the value, if there is one.
  template <class Visitor>
  void visit(const Visitor& visitor) const {
    ((find<Kinds>() != nullptr ? static_cast<void>(visitor(*find<Kinds>())) : void()), ...);
  }
  template <class Visitor>
  void visit(const Visitor& visitor) {
    ((find<Kinds>() != nullptr ? static_cast<void>(visitor(*find<Kinds>())) : void()), ...);
  }

  friend bool operator==(const OneOf&, const OneOf&) = default;

 private:
  std::variant<std::monostate, Kinds...> value_;
};

/// Several lambdas as one visitor.
template <class... Lambdas>
struct Cases : Lambdas... {
  using Lambdas::operator()...;
};
template <class... Lambdas>
Cases(Lambdas...) -> Cases<Lambdas...>;

}  // namespace ergon
