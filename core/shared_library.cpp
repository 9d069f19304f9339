#include "core/shared_library.hpp"

#include <dlfcn.h>

#include "core/budget.hpp"

namespace ergon {
namespace {

void* checked(void* result) {
  if (result != nullptr) return result;
  const char* why = dlerror();
  throw Unsupported(std::string("this question needs a library that cannot be loaded: ") + (why != nullptr ? why : ""));
}

}  // namespace

SharedLibrary::SharedLibrary(const std::string& path) : handle_(dlopen(path.c_str(), RTLD_LAZY)) {
  if (handle_ == nullptr) handle_ = checked(dlopen(path.substr(path.rfind('/') + 1).c_str(), RTLD_LAZY));
}

void* SharedLibrary::find(const char* name) const { return checked(dlsym(handle_, name)); }

}  // namespace ergon
