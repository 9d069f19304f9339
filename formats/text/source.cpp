#include "formats/text/source.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "core/large_vector.hpp"
#include "core/text/spelling.hpp"
#include "formats/text/decode.hpp"

namespace ergon {
namespace {

std::string read_all(std::FILE* file, const std::string& name, const Budget& budget) {
  constexpr std::size_t least_room = 1 << 12;
  struct stat status {};
  const bool sized = fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode);
  std::size_t room = (sized ? static_cast<std::size_t>(status.st_size) : 0) + least_room;
  std::string bytes;
  for (std::size_t size = 0;; room *= 2) {
    if (room > 2 * max_input_bytes) throw InputError({name}, "cannot read it: it is too large");
    budget.check_room(room);
    bytes.reserve(room);
    prefer_huge_pages(bytes.data(), room);
    bytes.resize(room);
    size += std::fread(bytes.data() + size, 1, room - size, file);
    if (std::ferror(file) != 0) throw InputError({name}, std::string("cannot read it: ") + std::strerror(errno));
    if (size < room) {
      bytes.resize(size);
      return bytes;
    }
  }
}

}  // namespace

Source::Source(std::string name, std::string bytes, const Budget& budget) : name_(std::move(name)) {
  try {
    text_ = decode(std::move(bytes), budget);
  } catch (const InputError& error) {
    throw InputError({name_, 1, 1}, "cannot read this file: " + error.cause());
  }
}

Source Source::from_file(const std::string& path, const Budget& budget) {
  if (path == "-") return {"<stdin>", read_all(stdin, "<stdin>", budget), budget};
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) throw InputError({path}, std::string("cannot open it: ") + std::strerror(errno));
  return {path, read_all(file.get(), path, budget), budget};
}

void Source::warn(const char* at, const std::string& message) const {
  constexpr std::size_t most = 20;
  if (warnings_.size() < most) {
    warnings_.push_back(origin(at).describe("warning: " + message));
  } else if (warnings_.size() == most) {
    warnings_.push_back(name_ + ": warning: there are more warnings");
  }
}

Origin Source::origin(const char* at) const {
  constexpr std::ptrdiff_t context = 100;
  const char* const begin = text_.data();
  const char* const end = begin + text_.size();
  const char* line = at;
  while (line != begin && line[-1] != '\n') --line;
  const char* const line_end = std::find(at, end, '\n');

  const char* first = at - std::min(context, at - line);
  const char* last = at + std::min(context, line_end - at);
  while (first != line && !starts_character(*first)) --first;
  while (last != line_end && !starts_character(*last)) ++last;
  std::string shown(first, last);
  std::ranges::replace_if(
      shown, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  const std::string lead = first == line ? "  " : "  ...";
  const auto indent = lead.size() + static_cast<std::size_t>(std::count_if(first, at, starts_character));
  return {name_, static_cast<std::size_t>(std::count(begin, line, '\n') + 1),
          static_cast<std::size_t>(std::count_if(line, at, starts_character) + 1),
          lead + shown + (last == line_end ? "\n" : "...\n") + std::string(indent, ' ') + "^"};
}

}  // namespace ergon
