#include "formats/nets/lola_comments.hpp"

#include <algorithm>

namespace ergon {

void refuse_unclear_comments(const Source& source, bool is_formula) {
  const std::string_view text = source.text();
  if (text.find('{') == std::string_view::npos) return;
  const auto behind = [&](std::string_view end, std::size_t from) {
    return std::min(text.find(end, from), text.size()) + end.size();
  };
  std::size_t line_end = 0;
  std::size_t last_brace = 0;  // Of the latest line with a comment.
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    const char c = rest.front();
    if (c == '{') {
      if (at >= line_end) {
        line_end = behind("\n", at);
        const std::size_t last = rest.substr(0, line_end - at).rfind('}');
        last_brace = last == std::string_view::npos ? 0 : at + last + 1;
      }
      at = behind("}", at);
    } else if (rest.starts_with("/*")) {
      at = behind("*/", at + 2);
    } else if (at < last_brace && c != ' ' && c != '\t') {
      source.fail(rest.data(),
                  "to LoLA this is still a comment, which runs to the last '}' of the line; write comments as /* */");
    } else if (is_formula && c == '"') {
      at = behind("\"", at + 1);
    } else if ((at == 0 || text[at - 1] == ' ' || text[at - 1] == '\n') &&
               (rest.starts_with("//") || (is_formula && c == '#'))) {
      at = behind("\n", at);
    } else {
      ++at;
    }
  }
}

}  // namespace ergon
