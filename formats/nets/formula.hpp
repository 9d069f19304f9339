#pragma once

#include <cstdint>
#include <vector>

#include "formats/nets/term_reader.hpp"

namespace ergon {

/// A formula of LoLA, or a target in the spelling of the command line.
struct NetFormula {
  enum class Kind : std::uint8_t {
    at_least_zero,
    not_zero,
    negation,
    all,  ///< Without parts, it is true.
    any,  ///< Without parts, it is false.
    some_path,
    every_path,
    eventually,
    always,
  };

  Kind kind;
  const char* at;
  std::vector<NetFormula> parts;
  Term term;  ///< Of a comparison.
};

/// A target without a temporal operator is returned with `EF` around it.
NetFormula read_formula(const Source& source, const NetFile& file);

/// Refuses a formula that says anything but that a monotone condition can be met, or that it cannot.
AskedTarget target_of(const Source& source, const NetFormula& formula);

inline constexpr const char* only_ef =
    "only 'EF' of conditions 'place >= number', joined by AND and OR, or 'AG' of their negation, is a coverability "
    "question";

}  // namespace ergon
