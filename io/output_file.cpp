#include "io/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <string>
#include <system_error>

#include "aula/error.hpp"

namespace aula::io {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& path, int cause) {
  throw Error(path.string(), 0, "cannot write it: " + std::generic_category().message(cause));
}

/// Where the file really is, even behind a link to a file that does not exist yet.
fs::path destination(const fs::path& path) {
  constexpr int kMostLinks = 40;
  if (path.empty()) throw Error("the output path is empty");
  std::error_code ignored;
  fs::path target = path;
  for (int links = 0; fs::is_symlink(target, ignored); ++links) {
    if (links == kMostLinks) fail(path, ELOOP);
    target = target.parent_path() / fs::read_symlink(target, ignored);
  }
  if (!target.has_filename() || fs::is_directory(target, ignored)) fail(path, EISDIR);
  if (access(target.c_str(), W_OK) != 0 && errno != ENOENT) fail(path, errno);
  return target;
}

/// Returns errno, or 0.
int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR) return errno;
    if (written > 0) text.remove_prefix(written);
  }
  return 0;
}

/// A new file beside the target, which is removed unless it replaces the target.
class Draft {
 public:
  explicit Draft(const fs::path& path) : shown_(path), target_(destination(path)) {
    for (int attempt = 0; descriptor_ < 0; ++attempt) {
      path_ = target_.parent_path() /
              (".aula-" + std::to_string(getpid()) + "-" + std::to_string(attempt) + ".tmp");
      descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      if (descriptor_ < 0 && errno != EEXIST) fail(shown_, errno);
    }
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    close(descriptor_);
    if (!path_.empty()) unlink(path_.c_str());
  }

  void replace_target_with(std::string_view text) {
    if (struct stat old{}; stat(target_.c_str(), &old) == 0)
      fchmod(descriptor_, old.st_mode & 0777U);
    if (const int cause = write_all(descriptor_, text)) fail(shown_, cause);
    if (fsync(descriptor_) != 0 || rename(path_.c_str(), target_.c_str()) != 0) fail(shown_, errno);
    path_.clear();
  }

 private:
  fs::path shown_;
  fs::path target_;
  fs::path path_;
  int descriptor_ = -1;
};

}  // namespace

bool is_stream(const fs::path& path) {
  std::error_code ignored;
  // Standard output may be redirected to a file, which must not be replaced under the shell.
  return fs::is_other(path, ignored) || path == "/dev/stdout" || path == "/dev/stderr";
}

void write_file(const fs::path& path, std::string_view text) {
  if (!is_stream(path)) return Draft(path).replace_target_with(text);
  const int descriptor = path == "/dev/stdout"
                             ? dup(STDOUT_FILENO)
                             : open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (descriptor < 0) fail(path, errno);
  const int cause = write_all(descriptor, text);
  close(descriptor);
  if (cause != 0) fail(path, cause);
}

void make_folder(const fs::path& path) {
  std::error_code failure;
  fs::create_directories(path, failure);
  if (failure) throw Error(path.string(), 0, "cannot make this folder: " + failure.message());
}

void check_writable(const fs::path& path) {
  if (!is_stream(path)) {
    const Draft trial(path);
  } else if (access(path.c_str(), W_OK) != 0) {
    fail(path, errno);
  }
}

}  // namespace aula::io
