#pragma once

#include <array>

#include "formats/temporal/hoa_acceptance.hpp"
#include "formats/temporal/hoa_labels.hpp"

namespace ergon::hoa {

inline constexpr auto item_names = std::to_array<std::string_view>(
    {"States", "Start", "AP", "Alphabet", "Alias", "Acceptance", "acc-name", "tool", "name", "properties"});

/// A number, with its place in the text.
struct Mention {
  std::uint32_t number = 0;
  const char* at = nullptr;
};

struct Header {
  std::optional<Mention> states;
  std::vector<Mention> starts;
  std::vector<std::string> propositions;
  Acceptance acceptance;
};

/// Reads from `HOA:` to `--BODY--`, and tells `labels` of the aliases and propositions. If `known` is given, the
/// propositions must be among them.
Header read_header(Scanner& scanner, LabelReader& labels, const std::vector<std::string_view>* known,
                   const Budget& budget);

}  // namespace ergon::hoa
