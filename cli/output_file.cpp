#include "cli/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstring>
#include <iostream>

#include "core/error.hpp"

namespace ergon::cli {
namespace {

struct Unfinished {
  std::atomic<const char*> path;
  std::atomic<pid_t> owner;  ///< A child process leaves its parent's alone.
};

/// One for `-o`, and one for `--certificate` and `--witness-csv`, which are written in turn.
std::array<Unfinished, 2> unfinished;

int first_write_error = 0;

}  // namespace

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
  if (!exists && errno != ENOENT) fail();
  target_ = name_;
  while (is_symlink(target_)) target_ = target_.parent_path() / read_symlink(target_);  // A link stays a link.
  std::string temporary = target_.parent_path() / ".ergon-XXXXXX";
  descriptor_ = mkstemp(temporary.data());
  if (descriptor_ < 0) fail();
  temporary_ = std::move(temporary);
  Unfinished& entry = unfinished[unfinished.front().path == nullptr ? 0 : 1];
  entry.owner = getpid();
  entry.path = temporary_.c_str();
  stream_.open(temporary_);
  const mode_t mask = umask(0);
  umask(mask);
  fchmod(descriptor_, exists ? status.st_mode & ALLPERMS : DEFFILEMODE & ~mask);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
  forget_temporary();
}

void OutputFile::forget_temporary() {
  for (Unfinished& entry : unfinished) {
    if (entry.path == temporary_.c_str()) entry.path = nullptr;
  }
  temporary_.clear();
}

void OutputFile::discard_all() {
  for (const Unfinished& entry : unfinished) {
    if (const char* path = entry.path; path != nullptr && entry.owner == getpid()) unlink(path);
  }
}

void OutputFile::commit() {
  stream_.close();
  if (!stream_ && first_write_error != 0) errno = first_write_error;
  if (!stream_) fail();
  if (temporary_.empty()) return;
  if (fsync(descriptor_) != 0 || rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  forget_temporary();
}

void OutputFile::fail() const { throw InputError({name_}, std::string("cannot write it: ") + std::strerror(errno)); }

void write_whole(const std::string& path, const std::string& text) {
  OutputFile file(path);
  file.stream() << text;
  file.commit();
}

void reserve_standard_descriptors() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    // It is opened the wrong way round, so that using it still fails.
    if (fcntl(descriptor, F_GETFD) < 0) open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

void flush_result(std::ostream& out) {
  if (!out.flush() && first_write_error == 0) first_write_error = errno;
}

void finish_standard_output() {
  flush_result(std::cout);
  if (!std::cout && first_write_error != EPIPE)
    throw InputError(std::string("cannot write the result: ") + std::strerror(first_write_error));
}

}  // namespace ergon::cli
