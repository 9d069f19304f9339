#pragma once

#include <string>
#include <string_view>

namespace ergon {

/// The digest of FIPS 180-4 in hexadecimal, as `sha256sum` prints it.
std::string sha256(std::string_view bytes);

}  // namespace ergon
