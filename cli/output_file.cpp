#include "ergon/cli/output_file.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "ergon/formats/text/input_error.hpp"

namespace ergon::cli {

OutputFile::OutputFile(std::string path) : name_(std::move(path)) {
  struct stat status {};
  const bool exists = stat(name_.c_str(), &status) == 0;
  const bool is_stream = name_.starts_with("/dev/fd/") || name_ == "/dev/stdout" || name_ == "/dev/stderr";
  if (exists && (is_stream || !S_ISREG(status.st_mode))) {
    stream_.open(name_, std::ios::app);
    if (!stream_) fail();
    return;
  }
  if (exists && access(name_.c_str(), W_OK) != 0) fail();
  target_ = exists ? std::filesystem::canonical(name_) : std::filesystem::path(name_);  // A link stays a link.
  std::string temporary = target_.parent_path() / ".ergon-XXXXXX";
  descriptor_ = mkstemp(temporary.data());
  if (descriptor_ < 0) fail();
  temporary_ = std::move(temporary);
  stream_.open(temporary_);
  const mode_t mask = umask(0);
  umask(mask);
  fchmod(descriptor_, exists ? status.st_mode & ALLPERMS : DEFFILEMODE & ~mask);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  discard();
}

void OutputFile::discard() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
  temporary_.clear();
}

void OutputFile::commit() {
  stream_.close();
  if (!stream_) fail();
  if (temporary_.empty()) return;
  if (fsync(descriptor_) != 0 || rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void OutputFile::fail() const { throw InputError(name_ + ": error: cannot write it: " + std::strerror(errno)); }

}  // namespace ergon::cli
