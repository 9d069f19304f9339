#pragma once

#include <ostream>
#include <string>
#include <vector>

namespace ergon {

/// Rows of text in aligned columns.
class Table {
 public:
  void add(std::vector<std::string> row) { rows_.push_back(std::move(row)); }
  void write(std::ostream& out, const std::string& indent = "") const;

 private:
  std::vector<std::vector<std::string>> rows_;
};

}  // namespace ergon
