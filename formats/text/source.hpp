#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/budget.hpp"
#include "core/error.hpp"
#include "formats/text/signs.hpp"

namespace ergon {

/// The decoded text of an input, with the name under which messages speak of it.
class Source {
 public:
  /// Takes a file's bytes in any form that `decode` understands.
  Source(std::string name, std::string bytes, const Budget& budget = Budget::unlimited());
  /// `-` is standard input.
  static Source from_file(const std::string& path, const Budget& budget = Budget::unlimited());

  const std::string& name() const { return name_; }
  /// Followed by a zero byte, and free of them.
  std::string_view text() const { return text_; }
  /// For formats in which pasted signs mean what their ASCII spellings do.
  void use_plain_symbols(Signs signs = Signs::all) { use_plain_symbols(signs, signs); }
  void use_plain_symbols(Signs signs, Signs after_colon) {
    text_ = plain_symbols(std::move(text_), signs, after_colon);
  }

  /// Takes a pass over the text before the place.
  Origin origin(const char* at) const;
  [[noreturn]] void fail(const char* at, const std::string& message) const { throw InputError(origin(at), message); }
  /// Only the first few are kept, as finding a place takes a pass over the text.
  void warn(const char* at, const std::string& message) const;
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  std::string name_;
  std::string text_;
  mutable std::vector<std::string> warnings_;
};

}  // namespace ergon
