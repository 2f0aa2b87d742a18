#include "io/sheets/read/any_section.hpp"

#include <algorithm>

namespace aula::io {
namespace {

/// Whether the course is named like the sections, as in "calculus-A, calculus-B or calculus-C".
bool is_named_like(const std::string& course, const std::vector<std::string>& sections) {
  std::string stem = case_folded(sections.front());
  for (const std::string& section : sections)
    stem.erase(std::ranges::mismatch(stem, case_folded(section)).in1, stem.end());
  return !stem.empty() && case_folded(course).starts_with(stem);
}

}  // namespace

std::vector<Row> with_sections_apart(const Reading& reading, const Row& row) {
  const Roll& roll = reading.courses;
  const std::string& text = row.text("Courses");
  const std::vector<std::string> items = roll.items(text);
  std::vector<Row> rows{row};
  std::vector<std::string> others;
  for (auto item = items.begin(); item != items.end(); ++item) {
    std::vector<std::string> sections;
    for (const std::string& some : pieces(*item, {" or ", "|"})) {
      for (const std::string& typed : roll.items(some)) sections.push_back(typed);
    }
    if (roll.knows(*item) || pieces(*item, {" or ", "|"}).size() < 2) {
      others.push_back(*item);
      continue;
    }
    if (row.has("Elective") && !is_one_of(row.text("Elective"), {"no", "anysection"}))
      row.refuse("Elective", "blank where Courses has a choice of sections");
    if (text.find_first_of(";\n") == std::string::npos && item != items.begin() &&
        !others.empty() && others.back() == item[-1] && is_named_like(item[-1], sections)) {
      row.fail("Courses", io::quoted(item[-1]) +
                              " may be a course of its own, or one more section. For the first, "
                              "put a semicolon after it; for the second, write 'or'");
    }
    std::vector<std::string> ids;
    for (const std::string& typed : sections) {
      for (const int course : roll.find(row, "Courses", typed)) {
        if (!reading.not_held.contains(roll.ids()[course])) ids.push_back(roll.ids()[course]);
      }
    }
    rows.push_back(row.with("Courses", model::joined(ids, "\n") + "\n")
                       .with("Elective", "any section")
                       .with("Basket", model::joined(ids, " or ")));
  }
  if (rows.size() > 1)
    rows.front() = row.with("Courses", others.empty() ? "" : model::joined(others, "\n") + "\n")
                       .with("Elective", "");
  return rows;
}

}  // namespace aula::io
