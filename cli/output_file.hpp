#pragma once

#include <filesystem>
#include <fstream>
#include <string>

namespace ergon::cli {

/// A file that is replaced whole or not at all: text goes to a temporary file beside it, which `commit` renames.
/// Devices and pipes are written directly. Failures throw InputError.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  std::ostream& stream() { return stream_; }
  void commit();
  /// Removes what this process has written and not committed, before it ends abruptly. Safe in a signal handler.
  static void discard_all();

 private:
  [[noreturn]] void fail() const;
  void forget_temporary();

  std::string name_;
  std::filesystem::path target_;
  std::string temporary_;
  int descriptor_ = -1;
  std::ofstream stream_;
};

/// Writes a text as an OutputFile.
void write_whole(const std::string& path, const std::string& text);

/// If the program was started with one of them closed, a file would get its number, and with it the log.
void reserve_standard_descriptors();
/// Flushes, and remembers why if that fails.
void flush_result(std::ostream& out);
/// Throws InputError if standard output could not be written, unless its reader has just gone away.
void finish_standard_output();

}  // namespace ergon::cli
