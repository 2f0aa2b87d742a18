#include "tests/support/files.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>

#include "io/problem_file.hpp"

namespace aula::test {

Scratch::Scratch() {
  std::string pattern = (std::filesystem::temp_directory_path() / "aula-test-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  path_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

Path Scratch::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(path_ / name, std::ios::binary) << bytes;
  return path_ / name;
}

std::vector<std::string> Scratch::names() const {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(path_)) {
    names.push_back(entry.path().filename().string());
  }
  std::sort(names.begin(), names.end());
  return names;
}

std::string contents(const Path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

Path source_file(const std::string& relative) {
  return Path(AULA_SOURCE_DIR) / relative;
}

std::optional<Path> shared_data(const std::string& relative) {
  Path path = source_file("../shared/data/" + relative);
  if (std::filesystem::exists(path)) return path;
  std::cout << "Skipped: ../shared/data/" << relative << " is absent\n";
  return std::nullopt;
}

std::vector<std::vector<std::string>> table(const Path& path) {
  std::istringstream lines(contents(path));
  std::vector<std::vector<std::string>> rows;
  std::string line;
  for (std::getline(lines, line); std::getline(lines, line);) {
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, '\t');) rows.back().push_back(cell);
  }
  return rows;
}

Problem parse(const std::string& sections) {
  return io::parse_problem(io::decode(
      "test.xml",
      R"(<problem format="aula-1" nrDays="2" slotsPerDay="4">)" + sections + "</problem>"));
}

}  // namespace aula::test
