#include "formats/temporal/comments.hpp"

namespace ergon {
namespace {

void refuse_line_comments(const Source& source) {
  std::string_view rest = source.text();
  if (rest.find("//") == std::string_view::npos) return;
  bool is_quoted = false;
  std::size_t open = 0;
  while (rest.size() > 1) {
    std::size_t length = 1;
    if (!is_quoted && (rest.starts_with("/*") || (open > 0 && rest.starts_with("*/")))) {
      open = rest.front() == '/' ? open + 1 : open - 1;
      length = 2;
    } else if (open == 0) {
      if (!is_quoted && rest.starts_with("//"))
        source.fail(rest.data(), "'//' starts no comment here; write /* ... */");
      if (rest.front() == '"') is_quoted = !is_quoted;
      if (rest.front() == '\\') length = 2;  // An escape, or the operator \/.
    }
    rest.remove_prefix(length);
  }
}

}  // namespace

Scanner scanner_with_block_comments(const Source& source) {
  refuse_line_comments(source);
  return {source, {.line_ends = true, .hash_comments = false, .c_comments = true, .nested_comments = true}};
}

}  // namespace ergon
