#include "api/name_list.hpp"

#include <algorithm>
#include <optional>

#include "core/text/spelling.hpp"

namespace ergon {
namespace {

std::optional<std::vector<std::string>> quoted_names(std::string_view list) {
  std::vector<std::string> names;
  const auto accept = [&](char sign) {
    const bool is_there = list.starts_with(sign);
    if (is_there) list.remove_prefix(1);
    return is_there;
  };
  do {
    if (!accept('"')) return std::nullopt;
    for (std::string& name = names.emplace_back(); !accept('"'); list.remove_prefix(1)) {
      if (list.starts_with("\\\"") || list.starts_with("\\\\")) list.remove_prefix(1);
      if (list.empty()) return std::nullopt;
      name += list.front();
    }
    if (!accept(',') && !list.empty()) return std::nullopt;
    while (list.starts_with(' ')) list.remove_prefix(1);
  } while (!list.empty());
  return names;
}

}  // namespace

std::vector<std::string> names_in(std::string_view list, const std::function<bool(std::string_view)>& is_known) {
  const std::vector<std::string_view> plain = split_list(list);
  if (auto names = quoted_names(list); names && !std::ranges::all_of(plain, is_known)) return *std::move(names);
  return {plain.begin(), plain.end()};
}

}  // namespace ergon
