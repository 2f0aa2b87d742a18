#include "io/output_file.hpp"

#include "aula/error.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace aula::test {

TEST_CASE("replacing a file keeps its permissions and the links to it", "[io]") {
  namespace fs = std::filesystem;
  const Scratch scratch;
  const Path file = scratch.write("file", "old");
  fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("file", scratch / "link");
  io::check_writable(scratch / "link");
  CHECK(contents(file) == "old");
  io::write_file(scratch / "link", "new");
  CHECK(contents(file) == "new");
  CHECK(fs::is_symlink(scratch / "link"));
  CHECK(fs::status(file).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
  CHECK(scratch.names() == std::vector<std::string>{"file", "link"});
}

TEST_CASE("a path that cannot be written is reported and nothing is left behind", "[io]") {
  const Scratch scratch;
  for (const Path& path :
       {scratch / "missing/file", scratch / "", scratch / std::string(300, 'x')}) {
    CHECK(contains(message_of<Error>([&] { io::check_writable(path); }), "cannot write it"));
  }
  CHECK(scratch.names().empty());
  CHECK(contains(message_of<Error>([] { io::write_file("/dev/full", "x"); }), "No space left"));
}

}  // namespace aula::test
