#pragma once

#include <set>

#include "formats/text/source.hpp"

namespace ergon {

/// Warnings that are given once, at the first place that they apply to.
class Remarks {
 public:
  explicit Remarks(const Source& source) : source_(source) {}

  void once(const char* at, const std::string& message) {
    if (said_.insert(message).second) source_.warn(at, message);
  }
  /// For a spelling that TChecker refuses, but that stored models may have and that can mean only one thing.
  void beyond_tchecker(const char* at, const std::string& what) { once(at, "TChecker itself does not accept " + what); }

 private:
  const Source& source_;
  std::set<std::string> said_;
};

}  // namespace ergon
