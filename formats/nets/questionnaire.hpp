#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/nets/net_file.hpp"
#include "models/result/findings.hpp"

namespace ergon {

/// Several questions about one net, as a user asks them.
struct Questionnaire {
  enum class Kind : std::uint8_t {
    properties,  ///< Those of a file.
    places,      ///< The bound of each.
    sum,         ///< One bound, of some places together.
    transitions  ///< Whether each can fire.
  };

  struct Item {
    std::string name;
    std::optional<std::size_t> query{};  ///< Its position among the `queries`.
    bool is_negated = false;             ///< The item holds just if the query's condition is never met.
    std::string obstacle{};              ///< Why it has no query.

    friend bool operator==(const Item&, const Item&) = default;
  };

  Kind kind = Kind::properties;
  std::vector<Item> items{};
  std::vector<NetQuery> queries{};
  /// With `places`, the query for two tokens in any. It may be settled long before every bound is.
  std::optional<std::size_t> unsafety{};

  void add(std::string name, NetQuery query, bool is_negated = false) {
    items.push_back({std::move(name), queries.size(), is_negated});
    queries.push_back(std::move(query));
  }

  friend bool operator==(const Questionnaire&, const Questionnaire&) = default;
};

/// The answer to an item. For a bound, the verdict says whether it is finite.
struct Reply {
  Verdict verdict = Verdict::unknown;
  std::string reason{};  ///< Why it is unknown.
  /// For a bound that is not infinite: the most tokens that were seen, which with a yes is the bound.
  std::optional<Rational> most{};
  bool is_unbounded = false;
  bool is_in_safe_net = false;  ///< Then a bound that is unknown is 0 or 1.
  std::optional<FiringSequence> witness{};

  /// A number or `inf`, if the item asks for a bound and that is known.
  std::optional<std::string> bound() const {
    if (is_unbounded) return "inf";
    return most && verdict == Verdict::yes ? std::optional(to_string(*most)) : std::nullopt;
  }
};

/// Reads a property file of the Model Checking Contest. A property of a kind that has no query is an item too.
Questionnaire read_properties(const Source& source, const NetFile& file, const Budget& budget = Budget::unlimited());

/// Reads `p,q`.
Questionnaire read_sum_of_places(const Source& source, const NetFile& file);

Questionnaire about_each_place(const NamedNet& net);
Questionnaire about_each_transition(const NamedNet& net);

}  // namespace ergon
