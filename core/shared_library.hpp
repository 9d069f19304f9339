#pragma once

#include <string>

namespace ergon {

/// A library that is opened when it is first needed, and stays open. Z3 and FLINT each take longer to load than most
/// questions take to answer. Failures throw Unsupported.
class SharedLibrary {
 public:
  /// If nothing is at `path`, the system's search for its file name follows.
  explicit SharedLibrary(const std::string& path);

  void* find(const char* name) const;

 private:
  void* handle_;
};

}  // namespace ergon
