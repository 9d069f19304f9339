#include "formats/nets/pnml_plain.hpp"

#include <charconv>
#include <cstring>

#include "formats/nets/xml.hpp"
#include "formats/text/scanner.hpp"

namespace ergon::pnml {
namespace {

constexpr CharacterSet in_tag_name = CharacterSet::visible_except("<>/=\"'&!?");
constexpr CharacterSet in_plain_value = CharacterSet::visible_except("<\"'&");

/// Each function that returns false has met something that is not plain, and leaves the position anywhere. The text
/// ends with a zero byte, which is in no set of characters.
class PlainScanner {
 public:
  explicit PlainScanner(std::string_view text) : at_(text.data()), end_(at_ + text.size()) {}

  std::optional<PlainNet> read(const Budget& budget) {
    if (accept("<?xml ") && !skip_past("?>")) return std::nullopt;
    const char* kept = at_;
    while (skip_past("<")) {
      budget.check();
      const char* start = at_ - 1;
      const Node node = depth_ >= 2 && depth_ == containers_ ? node_here() : Node::none;
      if (!(node == Node::none ? pass_tag() : read_node(node))) return std::nullopt;
      if (node == Node::none) continue;
      net_.rest.append(kept, start);
      skip_spaces();
      kept = at_;
    }
    net_.rest.append(kept, end_);
    return std::move(net_);
  }

 private:
  enum class Node : std::uint8_t { none, place, transition, arc };

  template <std::size_t Size>
  bool accept(const char (&literal)[Size]) {  // NOLINT(modernize-avoid-c-arrays): its size is known when compiling.
    if (end_ - at_ < std::ptrdiff_t{Size - 1} || std::memcmp(at_, literal, Size - 1) != 0) return false;
    at_ += Size - 1;
    return true;
  }

  bool skip_past(std::string_view mark) {
    const std::size_t found = std::string_view(at_, end_).find(mark);
    if (found != std::string_view::npos) at_ += found + mark.size();
    return found != std::string_view::npos;
  }

  bool skip_spaces() {
    const char* start = at_;
    while (*at_ == ' ' || *at_ == '\n' || *at_ == '\t') ++at_;
    return at_ != start;
  }

  std::string_view take(const CharacterSet& allowed) {
    const char* start = at_;
    while (allowed.contains(*at_)) ++at_;
    return {start, at_};
  }

  /// `="value"`, for a value that is one word and is given for the first time.
  bool read_value(std::string_view& value) {
    if (!value.empty() || !accept("=")) return false;
    const char quote = *at_;
    if (!accept("\"") && !accept("'")) return false;
    value = take(in_plain_value);
    return !value.empty() && (quote == '"' ? accept("\"") : accept("'"));
  }

  /// Moves past the end of a start tag, and says whether the element has content.
  bool skip_attributes(bool& is_open) {
    while (skip_spaces() && !take(in_tag_name).empty()) {
      if (!(accept("=\"") ? skip_past("\"") : accept("='") && skip_past("'"))) return false;
    }
    is_open = accept(">");
    return is_open || accept("/>");
  }

  /// For what stays in the rest. Only the depth counts here, and whether all around it is the net and its pages.
  bool pass_tag() {
    if (accept("!--")) return skip_past("-->");
    if (accept("/")) {
      if (depth_ == 0) return false;
      containers_ = std::min(containers_, --depth_);
      return true;
    }
    const std::string_view name = take(in_tag_name);
    const bool is_container = name == (depth_ == 0 ? "pnml" : (depth_ == 1 ? "net" : "page"));
    bool is_open = false;
    if (name.empty() || (depth_ < 2 && !is_container) || !skip_attributes(is_open)) return false;
    if (is_open && is_container && containers_ == depth_) ++containers_;
    depth_ += is_open ? 1 : 0;
    return true;
  }

  Node node_here() {
    if (accept("arc ")) return Node::arc;
    if (accept("place ")) return Node::place;
    return accept("transition ") ? Node::transition : Node::none;
  }

  /// Skips spaces, and graphics whose parts have attributes only.
  bool skip_graphics() {
    for (skip_spaces(); accept("<graphics"); skip_spaces()) {
      if (accept("/>")) continue;
      if (!accept(">")) return false;
      for (skip_spaces(); !accept("</graphics>"); skip_spaces()) {
        bool is_open = false;
        if (!accept("<") ||
            !xml::is_one_of(take(in_tag_name), {"position", "offset", "dimension", "fill", "line", "font"}) ||
            !skip_attributes(is_open) || is_open) {
          return false;
        }
      }
    }
    return true;
  }

  /// The content of a label that is given for the first time.
  bool read_text(std::string_view& text) {
    if (!text.empty() || !skip_graphics() || !accept("<text>")) return false;
    const char* start = at_;
    while (*at_ != '<' && *at_ != '&' && *at_ != '\0') ++at_;
    text = xml::trim({start, at_});
    return !text.empty() && accept("</text>") && skip_graphics();
  }

  bool read_labels(Node node, std::string_view& name, std::string_view& count) {
    while (skip_graphics()) {
      if (accept("<name>")) {
        if (!read_text(name) || !accept("</name>")) return false;
      } else if (node == Node::arc && accept("<inscription>")) {
        if (!read_text(count) || !accept("</inscription>")) return false;
      } else if (node == Node::place && accept("<initialMarking>")) {
        if (!read_text(count) || !accept("</initialMarking>")) return false;
      } else {
        return node == Node::arc ? accept("</arc>")
                                 : (node == Node::place ? accept("</place>") : accept("</transition>"));
      }
    }
    return false;
  }

  bool read_node(Node node) {
    PlainNode plain;
    PlainArc arc;
    skip_spaces();
    do {
      std::string_view* value = accept("id") ? &plain.id : nullptr;
      if (value == nullptr && node == Node::arc)
        value = accept("source") ? &arc.source : (accept("target") ? &arc.target : nullptr);
      if (value == nullptr) break;
      if (!read_value(*value)) return false;
    } while (skip_spaces());
    std::string_view digits;
    if (!accept("/>") && !(accept(">") && read_labels(node, plain.name, digits))) return false;
    if (!digits.empty()) {
      const auto [last, error] =
          std::from_chars(digits.begin(), digits.end(), node == Node::arc ? arc.weight : plain.marking);
      if (digits.front() == '-' || error != std::errc{} || last != digits.end()) return false;
    }
    if (node == Node::arc) {
      net_.arcs.push_back(arc);
    } else {
      (node == Node::place ? net_.places : net_.transitions).push_back(plain);
    }
    return true;
  }

  const char* at_;
  const char* end_;
  std::size_t depth_ = 0;
  std::size_t containers_ = 0;  ///< How many of the open elements, from the outside, are `pnml`, `net` and pages.
  PlainNet net_;
};

}  // namespace

std::optional<PlainNet> split_off_plain_nodes(std::string_view text, const Budget& budget) {
  return PlainScanner(text).read(budget);
}

}  // namespace ergon::pnml
