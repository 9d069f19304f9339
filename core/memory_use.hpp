#pragma once

#include <cstdint>
#include <string>

namespace ergon {

/// The memory that a process holds now, by its number or as `self`. 0 where the system does not tell.
std::uint64_t resident_bytes(const std::string& process = "self");

}  // namespace ergon
