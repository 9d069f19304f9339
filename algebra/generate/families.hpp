#pragma once

#include <span>
#include <string_view>

#include "models/automaton/automaton.hpp"

namespace ergon {

struct FamilyOptions {
  StateId states = 1000;       ///< At least 2.
  EdgeId edges = 3000;         ///< At least as many as states.
  std::int64_t weight = 1000;  ///< The scale of the constants, from 1 to `max_family_weight`.
  std::uint64_t seed = 1;
};

constexpr std::int64_t max_family_weight = 1'000'000'000'000'000;

/// A kind of large model for benchmarks. The same options always give the same model.
struct Family {
  std::string_view name;
  std::string_view description;
  Automaton (*generate)(const FamilyOptions&);
};

std::span<const Family> families();

}  // namespace ergon
