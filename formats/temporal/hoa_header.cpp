#include "formats/temporal/hoa_header.hpp"

#include "core/text/spelling.hpp"
#include "formats/temporal/hoa_tokens.hpp"

namespace ergon::hoa {
namespace {

class HeaderReader {
 public:
  HeaderReader(Scanner& scanner, LabelReader& labels, const std::vector<std::string_view>* known, const Budget& budget)
      : scanner_(scanner), labels_(labels), known_(known), budget_(budget) {}

  Header read() {
    const char* start = scanner_.position();
    read_version();
    while (!scanner_.looks_at("--BODY--")) {
      budget_.check();
      read_item();
    }
    if (!acceptance_) scanner_.fail("the header has no 'Acceptance:'");
    labels_.set_propositions(propositions_.size(), seen_.contains("Alphabet"));
    for (const Mention state : starts_) {
      if (states_ && state.number >= states_->number)
        scanner_.fail(state.at, "a state must be below " + std::to_string(states_->number) + " here");
    }
    if (starts_.empty()) scanner_.warn(start, "the header has no 'Start:', so there is no run");
    scanner_.expect("--BODY--");
    return {states_, std::move(starts_), std::move(propositions_), *std::move(acceptance_)};
  }

 private:
  void read_version() {
    if (const std::string_view word = scanner_.peek_word(); word == "never" || word == "DRA" || word == "DSA") {
      scanner_.fail(std::string(word == "never" ? "this is a never claim" : "this is ltl2dstar's format") +
                    ", not HOA; convert it with 'autfilt --tgba'");
    }
    if (!scanner_.accept("HOA:")) scanner_.fail_expecting("'HOA: v1'");
    const std::string_view version = peek_value();
    if (!version.starts_with("v1") || (version.size() > 2 && is_digit(version[2])))
      scanner_.fail_expecting("the version 'v1' or 'v1.1'");
    if (version != "v1" && version != "v1.0" && version != "v1.1")
      scanner_.warn(version.data(), "the version " + quote(version) + " is not known, and is read as 'v1.1'");
    scanner_.accept(version);
  }

  void read_item() {
    const std::string_view name = peek_header_name(scanner_);
    if (name.empty() || name == "State" || name == "HOA")
      scanner_.fail_expecting("a header item such as 'States:', or '--BODY--'");
    scanner_.move_to(name.end() + 1);
    const char* at = scanner_.position();
    if (name == "Start") {
      starts_.push_back({take_destination(scanner_, UINT32_MAX / 2), at});
    } else if (name == "Alias") {
      labels_.read_alias();
    } else if (name.front() < 'A' || name.front() > 'Z') {
      read_remark(name);
    } else if (!seen_.insert(name).second) {
      scanner_.fail(name.data(), "the header may have only one " + quote(std::string(name) + ":"));
    } else if (name == "States") {
      states_ = {scanner_.take_index("the number of states"), at};
    } else if (name == "AP" || name == "Alphabet") {
      read_propositions(name);
    } else if (name == "Acceptance") {
      acceptance_.emplace(scanner_, acceptance_name_, budget_);
    } else {
      scanner_.fail(name.data(),
                    "the header item " + quote(name) + " may change the meaning, and is not known" + case_advice(name));
    }
  }

  static std::string case_advice(std::string_view name) {
    for (const std::string_view item : item_names) {
      if (equals_ignoring_case(item, name)) return "; did you mean " + quote(item) + "?";
    }
    return "";
  }

  /// An identifier that does not start the next item.
  std::string_view peek_value() const {
    return peek_header_name(scanner_).empty() ? peek_identifier(scanner_) : std::string_view();
  }

  std::string_view take_value(const std::string& what) {
    if (peek_value().empty()) scanner_.fail_expecting(what);
    return scanner_.take_word(name_characters);
  }

  /// An item that does not start with a capital cannot change the meaning.
  void read_remark(std::string_view name) {
    if (name == "name" || name == "tool") {
      scanner_.take_quoted();
      if (name == "tool" && scanner_.peek() == '"') scanner_.take_quoted();
    } else if (name == "properties") {
      while (scanner_.accept("!") || !peek_value().empty()) take_value("the name of a property");
    } else if (name == "acc-name") {
      acceptance_name_ = take_value("a name such as 'Buchi'");
      skip_values(false);
    } else {
      if (const std::string advice = case_advice(name); !advice.empty())
        scanner_.warn(name.data(), quote(name) + " is ignored, since it starts in lower case" + advice);
      if (name == "spot.state-player" || name == "spot-state-player")
        scanner_.warn(name.data(), quote(name) + " is ignored: one player makes all moves");
      skip_values(true);
    }
  }

  void skip_values(bool with_strings) {
    while (true) {
      if (with_strings && scanner_.peek() == '"') {
        scanner_.take_quoted();
      } else if (is_digit(scanner_.peek())) {
        scanner_.take_natural("a value");
      } else if (!peek_value().empty()) {
        scanner_.take_word(name_characters);
      } else {
        return;
      }
    }
  }

  void read_propositions(std::string_view item) {
    if (seen_.contains("AP") && seen_.contains("Alphabet"))
      scanner_.fail(item.data(), "the header may have 'AP:' or 'Alphabet:', but not both");
    const std::string noun = item == "AP" ? "proposition" : "letter";
    const char* count_at = scanner_.position();
    const std::uint32_t count = scanner_.take_index("the number of " + noun + "s", max_propositions + 1);
    if (count == 0 && item != "AP") scanner_.fail(count_at, "an alphabet has at least one letter");
    while (scanner_.peek() == '"') {
      const char* at = scanner_.position();
      std::string name = scanner_.take_quoted();
      if (propositions_.size() == count)
        scanner_.fail(at, "this is more than the " + count_of(count, noun) + " announced");
      if (std::ranges::find(propositions_, name) != propositions_.end())
        scanner_.fail(at, "the " + noun + " " + quote(name) + " is listed twice; each needs its own name");
      if (known_ != nullptr && std::ranges::find(*known_, name) == known_->end())
        scanner_.fail(at, "the model has no proposition " + quote(name) + did_you_mean(name, *known_));
      propositions_.push_back(std::move(name));
    }
    if (propositions_.size() < count) scanner_.fail_expecting(count_of(count, noun) + " in double quotes");
  }

  Scanner& scanner_;
  LabelReader& labels_;
  const std::vector<std::string_view>* known_;
  const Budget& budget_;
  std::set<std::string_view> seen_;  ///< The items that may come only once.
  std::optional<Mention> states_;
  std::vector<Mention> starts_;
  std::vector<std::string> propositions_;
  std::string_view acceptance_name_;
  std::optional<Acceptance> acceptance_;
};

}  // namespace

Header read_header(Scanner& scanner, LabelReader& labels, const std::vector<std::string_view>* known,
                   const Budget& budget) {
  return HeaderReader(scanner, labels, known, budget).read();
}

}  // namespace ergon::hoa
