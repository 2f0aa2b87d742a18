#include "platform/files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <system_error>
#include <tuple>
#include <utility>
#include <vector>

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

constexpr std::string_view kDraftPrefix = ".aula-";

/// A process that is killed outright while it saves leaves its draft, which bears its number.
void remove_abandoned_drafts(const fs::path& folder) {
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder / ".", ignored)) {
    const std::string name = entry.path().filename().string();
    if (!name.starts_with(kDraftPrefix) || !name.ends_with(".tmp")) continue;
    pid_t writer = 0;
    const char* const end = std::from_chars(&name[kDraftPrefix.size()], &name.back(), writer).ptr;
    if (writer > 0 && *end == '-' && kill(writer, 0) != 0 && errno == ESRCH)
      fs::remove(entry.path(), ignored);
  }
}

/// A new file beside the target, which is removed unless it replaces the target.
class Draft {
 public:
  explicit Draft(const fs::path& path, std::size_t number = 0)
      : shown_(path), target_(destination(path)) {
    for (; descriptor_ < 0; ++number) {
      path_ = target_.parent_path() / (std::string(kDraftPrefix) + std::to_string(getpid()) + "-" +
                                       std::to_string(number) + ".tmp");
      descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      if (descriptor_ < 0 && errno != EEXIST) fail(shown_, errno);
    }
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (descriptor_ >= 0) close(descriptor_);
    if (!path_.empty()) unlink(path_.c_str());
  }

  void fill(std::string_view text) {
    if (struct stat old{}; stat(target_.c_str(), &old) == 0) {
      // One by one, since a process that may not give a file away may still set its group.
      std::ignore = fchown(descriptor_, static_cast<uid_t>(-1), old.st_gid);
      fchmod(descriptor_, old.st_mode & 0777U);
      std::ignore = fchown(descriptor_, old.st_uid, static_cast<gid_t>(-1));
    }
    if (const int cause = write_all(descriptor_, text)) fail(shown_, cause);
    if (fsync(descriptor_) != 0 || close(std::exchange(descriptor_, -1)) != 0) fail(shown_, errno);
  }

  void replace_target() {
    if (rename(path_.c_str(), target_.c_str()) != 0) fail(shown_, errno);
    path_.clear();
  }

 private:
  fs::path shown_;
  fs::path target_;
  fs::path path_;
  int descriptor_ = -1;
};

/// Files and folders that did not exist before, and are removed again unless they are kept.
class Additions {
 public:
  Additions() = default;
  Additions(const Additions&) = delete;
  Additions& operator=(const Additions&) = delete;
  ~Additions() {
    std::error_code ignored;
    for (; !paths_.empty(); paths_.pop_back()) fs::remove(paths_.back(), ignored);
  }

  /// Notes the path if nothing is there yet.
  void expect(const fs::path& path) {
    std::error_code ignored;
    if (fs::symlink_status(path, ignored).type() == fs::file_type::not_found)
      paths_.push_back(path);
  }
  void keep() { paths_.clear(); }

 private:
  std::vector<fs::path> paths_;
};

}  // namespace

std::string read_file(const fs::path& path, std::size_t most) {
  const auto failure = [&] {
    if (errno == ENOMEM) throw std::bad_alloc();
    return Error(path.string(), 0, "cannot read it: " + std::generic_category().message(errno));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      std::fopen(path.c_str(), "rb"), [](std::FILE* f) { return std::fclose(f); });
  if (!file) throw failure();
  std::string bytes;
  std::array<char, 1U << 16U> chunk{};
  while (const std::size_t count =
             std::fread(chunk.data(), 1, std::min(chunk.size(), most - bytes.size()), file.get()))
    bytes.append(chunk.data(), count);
  if (std::ferror(file.get()) != 0) throw failure();
  return bytes;
}

bool is_stream(const fs::path& path) {
  std::error_code ignored;
  // A descriptor may be redirected to a file, which must not be replaced under the shell.
  return fs::is_other(path, ignored) || descriptor_folder(behind_links(path));
}

void write_file(const fs::path& path, std::string_view text) {
  if (!is_stream(path)) {
    const HeldSignals held;
    Draft draft(path);
    remove_abandoned_drafts(destination(path).parent_path());
    draft.fill(text);
    return draft.replace_target();
  }
  const std::optional<int> own = own_descriptor(path);
  const int descriptor = own ? dup(*own) : open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (descriptor < 0) fail(path, errno);
  const int cause = write_all(descriptor, text);
  close(descriptor);
  if (cause != 0) fail(path, cause);
}

void write_files(const fs::path& folder, const Files& files) {
  if (folder.empty()) throw Error("the output path is empty");
  const HeldSignals held;
  Additions additions;
  fs::path above;
  for (const fs::path& name : folder) {
    additions.expect(above /= name);
    std::error_code failure;
    fs::create_directory(above, failure);
    if (failure) throw Error(folder.string(), 0, "cannot make this folder: " + failure.message());
  }
  remove_abandoned_drafts(folder);
  std::deque<Draft> drafts;
  for (const auto& [name, text] : files) {
    if (is_stream(folder / name)) fail(folder / name, ESPIPE);
    additions.expect(folder / name);
    drafts.emplace_back(folder / name, drafts.size()).fill(text);
  }
  for (Draft& draft : drafts) draft.replace_target();
  additions.keep();
}

void check_writable(const fs::path& path) {
  if (!is_stream(path)) {
    const HeldSignals held;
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
