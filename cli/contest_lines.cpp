#include "cli/contest_lines.hpp"

#include "core/text/spelling.hpp"

namespace ergon::cli {
namespace {

/// The id stays one word, so that none of it can pass for the answer.
std::string formula_called(const std::string& id) {
  std::string start = "FORMULA ";
  for (const char c : visible(id)) start += c == ' ' ? "\\u0020" : std::string{c};
  return start + ' ';
}

}  // namespace

std::string contest_line(const std::string& id, const api::Answer& answer) {
  if (answer.verdict() == api::Verdict::unknown) return contest_line(id);
  return formula_called(id) + answer.bound().value_or(answer.verdict() == api::Verdict::yes ? "TRUE" : "FALSE") +
         " TECHNIQUES EXPLICIT TOPOLOGICAL\n";
}

std::string contest_line(const std::string& id) { return (id.empty() ? "" : formula_called(id)) + "CANNOT_COMPUTE\n"; }

}  // namespace ergon::cli
