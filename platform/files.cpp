#include "platform/files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <optional>
#include <string>
#include <system_error>
#include <tuple>

#include "aula/error.hpp"

namespace aula::platform {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& path, int cause) {
  throw Error(path.string(), 0, "cannot write it: " + std::generic_category().message(cause));
}

/// The path's last part as a number; -1 if it is none.
int descriptor_number(const fs::path& path) {
  const std::string name = path.filename().string();
  int number = -1;
  const char* const end = name.data() + name.size();
  return std::from_chars(name.data(), end, number).ptr == end ? number : -1;
}

/// The folder under /proc that lists this path as an open descriptor, if one does.
std::optional<fs::path> descriptor_folder(const fs::path& path) {
  std::error_code ignored;
  fs::path folder = fs::weakly_canonical(fs::absolute(path, ignored).parent_path(), ignored);
  const bool lists_descriptors =
      folder == "/dev/fd" || (folder.filename() == "fd" && folder.string().starts_with("/proc/"));
  if (!lists_descriptors || descriptor_number(path) < 0) return std::nullopt;
  return folder;
}

/// Follows links, even to a file that does not exist yet, but not through a descriptor.
fs::path behind_links(const fs::path& path) {
  constexpr int kMostLinks = 40;
  std::error_code ignored;
  fs::path target = path;
  for (int links = 0; fs::is_symlink(target, ignored) && !descriptor_folder(target); ++links) {
    if (links == kMostLinks) fail(path, ELOOP);
    target = target.parent_path() / fs::read_symlink(target, ignored);
  }
  return target;
}

/// The descriptor of this process that the path names, such as 1 for /dev/stdout.
std::optional<int> own_descriptor(const fs::path& path) {
  const fs::path target = behind_links(path);
  const std::optional<fs::path> folder = descriptor_folder(target);
  std::error_code ignored;
  const std::string own = fs::weakly_canonical("/proc/self", ignored).string() + "/";
  if (!folder || (*folder != "/dev/fd" && !folder->string().starts_with(own))) return std::nullopt;
  const int descriptor = descriptor_number(target);
  const int flags = fcntl(descriptor, F_GETFL);
  if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) fail(path, EBADF);
  return descriptor;
}

fs::path destination(const fs::path& path) {
  if (path.empty()) throw Error("the output path is empty");
  std::error_code ignored;
  fs::path target = behind_links(path);
  if (!target.has_filename() || fs::is_directory(target, ignored)) fail(path, EISDIR);
  if (access(target.c_str(), W_OK) != 0 && errno != ENOENT) fail(path, errno);
  return target;
}

/// Returns errno, or 0.
int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR && errno != EAGAIN) return errno;
    // Whoever opened the descriptor may have made it non-blocking.
    if (pollfd ready{descriptor, POLLOUT, 0}; written < 0) poll(&ready, 1, -1);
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
    if (struct stat old{}; stat(target_.c_str(), &old) == 0) {
      // One by one, since a process that may not give a file away may still set its group.
      std::ignore = fchown(descriptor_, static_cast<uid_t>(-1), old.st_gid);
      fchmod(descriptor_, old.st_mode & 0777U);
      std::ignore = fchown(descriptor_, old.st_uid, static_cast<gid_t>(-1));
    }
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
  // A descriptor may be redirected to a file, which must not be replaced under the shell.
  return fs::is_other(path, ignored) || descriptor_folder(behind_links(path));
}

void write_file(const fs::path& path, std::string_view text) {
  if (!is_stream(path)) return Draft(path).replace_target_with(text);
  const std::optional<int> own = own_descriptor(path);
  const int descriptor = own ? dup(*own) : open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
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
  } else if (!own_descriptor(path) && access(path.c_str(), W_OK) != 0) {
    fail(path, errno);
  }
}

ScratchFile::ScratchFile() : path_((fs::temp_directory_path() / "aula-XXXXXX").string()) {
  const int descriptor = mkstemp(path_.data());
  if (descriptor < 0) throw Error(path_, 0, "cannot make a temporary file");
  close(descriptor);
}

ScratchFile::~ScratchFile() {
  unlink(path_.c_str());
}

}  // namespace aula::platform
