#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace aula::platform {

/// Replaces the file in one step, so that it is whole even if the process is killed. A symbolic
/// link is followed, and permissions, owner and group are kept as far as the process may set them.
/// A stream is simply written to. Throws Error.
void write_file(const std::filesystem::path& path, std::string_view text);

/// Throws the Error that write_file would, but leaves the file alone.
void check_writable(const std::filesystem::path& path);

/// With its parents, unless it exists. Throws Error.
void make_folder(const std::filesystem::path& path);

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
  std::string path_;
};

}  // namespace aula::platform
