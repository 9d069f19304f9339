#pragma once

#include <sstream>

namespace ergon {

/// Throws when memory runs out, where a plain string stream would silently cut its text short.
class TextStream : public std::ostringstream {
 public:
  TextStream() { exceptions(std::ios::badbit); }
};

}  // namespace ergon
