#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "aula/problem.hpp"

namespace aula::test {

using Path = std::filesystem::path;

/// A folder that is removed with the object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] Path operator/(const std::string& name) const { return path_ / name; }
  [[nodiscard]] Path write(const std::string& name, const std::string& bytes) const;
  [[nodiscard]] std::vector<std::string> names() const;

 private:
  Path path_;
};

std::string contents(const Path& path);
/// A file of this repository.
Path source_file(const std::string& relative);
/// A file or folder of the reference data beside the repository; if absent, says so.
std::optional<Path> shared_data(const std::string& relative);
/// The rows of a tab-separated file, without its header.
std::vector<std::vector<std::string>> table(const Path& path);

/// An aula-1 problem of 2 days of 4 slots with these sections, read from "test.xml".
Problem parse(const std::string& sections);

}  // namespace aula::test
