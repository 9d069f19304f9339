#include "core/text/table.hpp"

#include <algorithm>

#include "core/text/spelling.hpp"

namespace ergon {
namespace {

/// A longer cell pushes the rest of its own row to the right, and not the whole column.
constexpr std::size_t widest_column = 60;

std::size_t width_of(const std::string& cell) {
  return static_cast<std::size_t>(
      std::ranges::count_if(cell, [](char c) { return (static_cast<unsigned char>(c) & 0xC0) != 0x80; }));
}

}  // namespace

void Table::write(std::ostream& out, const std::string& indent) const {
  std::vector<std::size_t> widths;
  for (const auto& row : rows_) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (width_of(row[i]) <= widest_column) widths[i] = std::max(widths[i], width_of(row[i]));
    }
  }
  for (const auto& row : rows_) {
    std::string line = indent;
    for (std::size_t i = 0; i < row.size(); ++i) {
      line.append(row[i]).append(widths[i] - std::min(widths[i], width_of(row[i])) + 2, ' ');
    }
    line.erase(line.find_last_not_of(' ') + 1);
    out << visible(line) << '\n';
  }
}

}  // namespace ergon
