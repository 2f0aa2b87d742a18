#include <algorithm>

#include "publish/formats.hpp"

namespace aula::publish {
namespace {

std::string csv_cell(std::string text) {
  // A spreadsheet would run it as a formula.
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, "'");
  if (text.find_first_of("\",;\t\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + "\"";
}

}  // namespace

std::vector<std::vector<std::string>> lecture_rows(const Agenda& agenda) {
  std::vector<const Entry*> entries(agenda.entries.size());
  std::ranges::transform(agenda.entries, entries.begin(),
                         [](const Entry& entry) { return &entry; });
  std::ranges::stable_sort(entries, {}, [](const Entry* entry) {
    return std::pair(entry->lecture.day, entry->lecture.start);
  });
  std::vector<std::vector<std::string>> rows;
  if (agenda.has_weeks) {
    rows.push_back(
        {"Class", "Course", "Days", "Start", "End", "Weeks", "Room", "Students", "Penalties"});
  } else {
    rows.push_back(
        {"Course", "Name", "Day", "Start", "End", "Room", "Teachers", "Groups", "Penalties"});
  }
  for (const Entry* entry : entries) {
    const Placement& lecture = entry->lecture;
    const std::string start = agenda.clock.time(lecture.start);
    const std::string end = agenda.clock.time(lecture.start + lecture.length);
    const std::string penalties = model::joined(entry->penalties, "; ");
    if (agenda.has_weeks) {
      // The word keeps a spreadsheet from taking "1-12" for a date.
      rows.push_back({lecture.course, entry->groups.front(), agenda.clock.days(lecture.days), start,
                      end, "weeks " + model::week_numbers(lecture.weeks), lecture.room,
                      model::joined(lecture.students, " "), penalties});
    } else {
      rows.push_back({lecture.course, entry->title, agenda.clock.day(lecture.day), start, end,
                      entry->room, model::joined(entry->teachers, "; "),
                      model::joined(entry->groups, "; "), penalties});
    }
  }
  return rows;
}

std::string to_csv(const Agenda& agenda) {
  std::string text = "\xEF\xBB\xBF";  // Without the mark, Excel reads a code page.
  for (std::vector<std::string>& row : lecture_rows(agenda)) {
    std::ranges::transform(row, row.begin(), csv_cell);
    text += model::joined(row, ",") + "\r\n";
  }
  if (!agenda.warning().empty()) text += csv_cell(agenda.warning()) + "\r\n";
  return text;
}

}  // namespace aula::publish
