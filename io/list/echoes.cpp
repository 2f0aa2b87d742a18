#include "io/list/echoes.hpp"

#include <algorithm>

#include "io/sheets/files/csv.hpp"
#include "model/clock.hpp"
#include "model/weekly/instance.hpp"

namespace aula::io {
namespace {

/// A workbook cuts a text that is too long for a cell.
bool was_cut(const std::string& cell) {
  constexpr std::size_t kLong = 4'000;
  return cell.size() > kLong && cell.ends_with("…");
}

bool says(const Row& row, std::string_view column, const std::string& text) {
  const std::string& cell = row.text(column);
  return cell.empty() || was_cut(cell) ||
         simplified(unguarded(cell)) == simplified(unguarded(text)) ||
         (parse_whole_number(cell) && parse_whole_number(cell) == parse_whole_number(text));
}

/// Their names, unless the cell lists just them, by name or id and in any order.
template <typename Entity>
std::optional<std::string> unless_listed(const Row& row, std::string_view column, const Roll& roll,
                                         const std::vector<Entity>& all, std::vector<int> own) {
  model::sort_unique(own);
  std::vector<std::string> names;
  names.reserve(own.size());
  for (const int at : own) names.push_back(shown_name(all[at].name, all[at].id));
  const std::string stated = model::joined(names, "; ");
  if (says(row, column, stated)) return std::nullopt;
  std::vector<int> listed;
  for (const std::string& name : names_in(roll, row, column)) {
    if (!roll.knows(name)) return stated;
    const auto namesake = std::ranges::find(names, case_folded(name), case_folded);
    listed.push_back(namesake != names.end() ? own[namesake - names.begin()]
                                             : roll.find(row, column, name).front());
  }
  model::sort_unique(listed);
  return listed == own ? std::nullopt : std::optional(stated);
}

}  // namespace

Echoes::Echoes(const Problem& problem)
    : problem_(problem),
      teachers_(roll_of("teacher", problem.teachers)),
      groups_(roll_of("group", problem.groups)) {
  for (int at = 0; at < std::ssize(problem.groups); ++at) {
    for (const GroupCourse& entry : problem.groups[at].courses)
      groups_of_course_[entry.id].push_back(at);
  }
}

void Echoes::compare(const Row& row, const Course& course, const Placement& place,
                     std::vector<std::string>& disagreements) const {
  const auto note = [&](std::string_view column, const std::optional<std::string>& stated) {
    if (stated) disagreements.push_back(disagreement(row, column, *stated));
  };
  check_penalties(row);
  if (const std::string name = shown_name(course.name, course.id); !says(row, "Name", name))
    note("Name", name);
  const auto groups = groups_of_course_.find(course.id);
  note("Groups",
       unless_listed(row, "Groups", groups_, problem_.groups,
                     groups == groups_of_course_.end() ? std::vector<int>() : groups->second));
  const int index = place.index.value_or(-1);
  const bool is_listed = index >= 0 && index < std::ssize(course.lectures);
  if (!is_listed && !course.lectures.empty()) return;  // The evaluator names a lecture too many.
  const Lecture lecture = is_listed ? course.lectures[index] : Lecture();
  const std::string batch = batch_in_words(lecture);
  if (!says(row, "Batch", batch)) note("Batch", batch);
  const bool has_own = !lecture.teachers.empty() || !lecture.teacher_choices.empty();
  std::vector<int> teachers;
  for (const Reference& teacher : has_own ? lecture.teachers : course.teachers)
    teachers.push_back(*teachers_.with_id(teacher.id));
  if (const std::optional<int> chosen = teachers_.with_id(place.teacher))
    teachers.push_back(*chosen);
  note("Teachers", unless_listed(row, "Teachers", teachers_, problem_.teachers, teachers));
}

std::string disagreement(const Row& row, std::string_view column, const std::string& stated) {
  const Warning at = row.remark(
      column, std::string(column) + " is " + io::quoted(row.text(column)) +
                  ", but the instance has " + (stated.empty() ? "none" : io::quoted(stated)));
  return Error(at.file, at.line, at.cause).what();
}

void check_penalties(const Row& row) {
  const std::string& cell = row.text("Penalties");
  if (!cell.empty() && !was_cut(cell) &&
      (cell.find(" costs ") == std::string::npos || !cell.ends_with(')')))
    row.refuse("Penalties", "blank, or as Aula wrote it; notes go into a column of your own");
}

}  // namespace aula::io
