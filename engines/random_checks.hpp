#pragma once

#include <map>

#include "engines/crosscheck.hpp"

namespace ergon {

struct Tally {
  std::uint64_t models = 0;
  std::uint64_t yes = 0;
  std::uint64_t no = 0;
  std::uint64_t conclusive = 0;
  std::uint64_t certified = 0;

  Tally& operator+=(const Tally& more) {
    return *this = {models + more.models, yes + more.yes, no + more.no, conclusive + more.conclusive,
                    certified + more.certified};
  }
};

struct Agreement {
  std::map<std::string_view, Tally> by_class;
  Tally total;
};

/// The first problem on which the engines disagree, shrunk.
struct Disagreement {
  std::string reason;
  std::string text;  ///< The model's file, with the question in a comment.
};

/// Cross-checks `count` generated problems. `smt_steps` bounds Z3's runs.
std::variant<Agreement, Disagreement> check_random_problems(std::uint64_t count, std::uint64_t seed,
                                                            std::uint64_t smt_steps, const Budget& budget);

}  // namespace ergon
