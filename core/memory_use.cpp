#include "core/memory_use.hpp"

#include <unistd.h>
#include <fstream>

namespace ergon {

std::uint64_t resident_bytes(const std::string& process) {
  std::uint64_t mapped_pages = 0;
  std::uint64_t resident_pages = 0;
  std::ifstream("/proc/" + process + "/statm") >> mapped_pages >> resident_pages;
  return resident_pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace ergon
