#pragma once

#include <filesystem>
#include <limits>
#include <map>
#include <string>
#include <string_view>

#include "platform/signals.hpp"

namespace aula::platform {

/// The file's bytes, or the first `most` of them. Throws Error.
std::string read_file(const std::filesystem::path& path,
                      std::size_t most = std::numeric_limits<std::size_t>::max());

/// Replaces the file in one step, so that it is whole even if the process is killed. A symbolic
/// link is followed, and permissions, owner and group are kept as far as the process may set them.
/// A stream is simply written to. Throws Error.
void write_file(const std::filesystem::path& path, std::string_view text);

/// Throws the Error that write_file would, but leaves the file alone.
void check_writable(const std::filesystem::path& path);

/// Their texts, by their names.
using Files = std::map<std::string, std::string>;

/// Writes all of them into the folder, which is made if need be, or leaves everything as it was.
/// Throws Error.
void write_files(const std::filesystem::path& folder, const Files& files);

/// Whether the path is a device, a pipe or an open descriptor, which cannot be written twice.
bool is_stream(const std::filesystem::path& path);

/// An empty temporary file, for as long as this exists.
class ScratchFile {
 public:
  ScratchFile();
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile();

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  HeldSignals held_;
  std::string path_;
};

}  // namespace aula::platform
