#include "platform/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "aula/error.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace aula::test {

TEST_CASE("a save removes the drafts of killed processes, and no others", "[platform]") {
  const Scratch scratch;
  const Path abandoned = scratch.write(".aula-2000000000-0.tmp", "half");  // Beyond any process.
  const Path in_use = scratch.write(".aula-" + std::to_string(getpid()) + "-0.tmp", "half");
  const Path foreign = scratch.write(".aula-2000000000.tmp", "mine");
  platform::write_file(scratch / "t.xml", "whole");
  CHECK(!std::filesystem::exists(abandoned));
  CHECK(contents(in_use) == "half");
  CHECK(contents(foreign) == "mine");
}

TEST_CASE("replacing a file keeps its permissions and the links to it", "[platform]") {
  namespace fs = std::filesystem;
  const Scratch scratch;
  const Path file = scratch.write("file", "old");
  fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("file", scratch / "link");
  platform::check_writable(scratch / "link");
  CHECK(contents(file) == "old");
  platform::write_file(scratch / "link", "new");
  CHECK(contents(file) == "new");
  CHECK(fs::is_symlink(scratch / "link"));
  CHECK(fs::status(file).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
  CHECK(scratch.names() == std::vector<std::string>{"file", "link"});
}

TEST_CASE("replacing a file keeps its owner and group", "[platform]") {
  const Scratch scratch;
  const Path file = scratch.write("file", "old");
  if (chown(file.c_str(), 1234, 4321) != 0) {
    WARN("Skipped: this user may not give a file away");
    return;
  }
  platform::write_file(file, "new");
  struct stat status {};
  REQUIRE(stat(file.c_str(), &status) == 0);
  CHECK(status.st_uid == 1234);
  CHECK(status.st_gid == 4321);
}

TEST_CASE("a path that names a descriptor is written through it, and never replaced",
          "[platform]") {
  const Scratch scratch;
  const Path file = scratch.write("file", "");
  const int descriptor = open(file.c_str(), O_WRONLY);
  const std::string number = std::to_string(descriptor);
  std::filesystem::create_symlink("/dev/fd/" + number, scratch / "link");
  std::filesystem::create_symlink("/dev/fd", scratch / "folder");
  const std::vector<Path> spellings{"/dev/fd/" + number,
                                    "/dev/./fd//" + number,
                                    "/proc/self/fd/" + number,
                                    "/proc/thread-self/fd/" + number,
                                    "/proc/" + std::to_string(getpid()) + "/fd/" + number,
                                    scratch / "link",
                                    scratch / "folder" / number};
  for (const Path& path : spellings) {
    CHECK(platform::is_stream(path));
    platform::check_writable(path);
    platform::write_file(path, "a");
    REQUIRE(write(descriptor, "b", 1) == 1);
  }
  CHECK(contents(file) == "ababababababab");
  CHECK(scratch.names() == std::vector<std::string>{"file", "folder", "link"});
  CHECK(!platform::is_stream(file));

  close(descriptor);
  CHECK(contains(message_of<Error>([&] { platform::check_writable(spellings[0]); }), "Bad file"));
  const int reading = open(file.c_str(), O_RDONLY);
  CHECK(contains(
      message_of<Error>([&] { platform::write_file("/dev/fd/" + std::to_string(reading), "x"); }),
      "Bad file"));
  close(reading);
}

TEST_CASE("a path that cannot be written is reported and nothing is left behind", "[platform]") {
  const Scratch scratch;
  for (const Path& path :
       {scratch / "missing/file", scratch / "", scratch / std::string(300, 'x')}) {
    CHECK(contains(message_of<Error>([&] { platform::check_writable(path); }), "cannot write it"));
  }
  CHECK(scratch.names().empty());
  CHECK(
      contains(message_of<Error>([] { platform::write_file("/dev/full", "x"); }), "No space left"));
}

}  // namespace aula::test
