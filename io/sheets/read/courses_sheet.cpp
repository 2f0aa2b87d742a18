#include <algorithm>

#include "io/sheets/read/time_columns.hpp"

namespace aula::io {
namespace {

/// The rows of one id that the same students attend.
struct Offering {
  std::string id;
  std::set<int> groups;
  std::string section;
  std::vector<const Row*> rows{};
};

std::set<int> groups_in(Reading& reading, const Row& row) {
  if (reading.sheets.contains("groups")) {
    const std::vector<int> listed = reading.groups.listed(row, "Groups");
    return {listed.begin(), listed.end()};
  }
  std::set<int> groups;
  for (const std::string& item : pieces(row.text("Groups"), {";", "\n"})) {
    for (const std::string& typed :
         reading.groups.knows(item) ? std::vector{item} : pieces(item, {",", "+", " & "})) {
      if (reading.groups.means_all(typed))
        row.refuse("Groups", "a list of them, as long as nothing else names any");
      groups.insert(reading.find_or_enrol(reading.groups, row, "Groups", typed).front());
    }
  }
  return groups;
}

std::vector<Offering> offerings_of(Reading& reading, const std::vector<Row>& rows) {
  std::vector<Offering> offerings;
  std::map<std::string, std::vector<std::size_t>> by_id;
  std::map<std::string, std::size_t> latest;
  reading.for_each(rows, [&](const Row& row) {
    const std::string& id = row.id("Course");
    Offering own{id, groups_in(reading, row), row.text(row.has("Class") ? "Class" : "Section")};
    std::vector<std::size_t>& known = by_id[id];
    if (own.groups.empty() && !known.empty()) own.groups = offerings[latest[id]].groups;
    // Without any groups, sections are classes of their own.
    const bool needs_group = (row.has("Section") && reading.sheets.contains("groups")) ||
                             row.has("Elective") || row.has("Basket");
    if (own.groups.empty() && needs_group)
      row.refuse("Groups", "given where Section, Elective or Basket is");
    auto same = std::ranges::find_if(known, [&](std::size_t at) {
      return offerings[at].groups == own.groups &&
             case_folded(offerings[at].section) == case_folded(own.section);
    });
    if (same == known.end()) {
      same = known.insert(same, offerings.size());
      offerings.push_back(std::move(own));
    }
    offerings[latest[id] = *same].rows.push_back(&row);
  });
  for (Offering& offering : offerings) {
    if (by_id[offering.id].size() == 1) continue;
    reading.courses.add_to_family(offering.id, static_cast<int>(&offering - offerings.data()));
    std::vector<std::string> whose;
    for (const int group : offering.groups) whose.push_back(reading.groups.ids()[group]);
    if (!offering.section.empty() && !whose.empty()) whose.back() += " " + offering.section;
    if (!offering.section.empty() && whose.empty()) whose.push_back(offering.section);
    if (!whose.empty()) offering.id += " (" + model::joined(whose, " + ") + ")";
  }
  return offerings;
}

/// Without a sheet of rooms, only those that the courses name are known.
void leave_without_rooms(Reading& reading, const std::vector<Row>& rows) {
  std::set<std::pair<std::string, int>> confined;
  for (const Distribution& rule : reading.problem.distributions) {
    if (rule.rooms.empty()) continue;
    for (const LectureReference& lecture : rule.lectures)
      confined.emplace(lecture.course, *lecture.index);
  }
  const auto takes_any = [&](int line) {
    return !reading.problem.rooms.empty() && reading.lines_for_any_room.contains(line);
  };
  bool is_any = false;
  const auto leave = [&](auto& owner, const std::string& type, bool has_room) {
    is_any = is_any || (!has_room && type != "none");
    owner.room_type = has_room && type != "none" ? "" : "none";
    owner.features.clear();
  };
  for (Course& course : reading.problem.courses) {
    for (int at = 0; at < std::ssize(course.lectures); ++at) {
      Lecture& lecture = course.lectures[at];
      leave(lecture, lecture.room_type.empty() ? course.room_type : lecture.room_type,
            !course.rooms.empty() || !lecture.room.empty() || confined.contains({course.id, at}) ||
                takes_any(lecture.line));
    }
    const bool is_listed = !course.lectures.empty();
    leave(course, is_listed ? "" : course.room_type,
          is_listed || !course.rooms.empty() || takes_any(course.line));
  }
  if (!is_any || reading.problem.rooms.empty()) return;
  reading.warn(rows.front(), "",
               "there is no sheet of rooms, so lectures that name no room get none");
}

/// The row with whom its own times bind, under the columns of the wishes sheet.
Row wish_beside(const Row& row, const std::string& course) {
  const std::string& whose = row.text("Whose times");
  if (whose.empty()) return row.with("Course", course).with("Own lectures", "yes");
  return row.with("Course", "")
      .copying(whose, whose == "Teachers" ? "Teacher" : "Group", row.required(whose));
}

}  // namespace

void read_courses(Reading& reading, const std::vector<Row>& rows) {
  std::vector<std::pair<int, const Row*>> parallel;
  for (const Offering& offering : offerings_of(reading, rows)) {
    const Row& first = *offering.rows.front();
    const int position = *reading.declare(reading.courses, first, "Course", offering.id);
    reading.problem.courses.push_back({.id = offering.id, .line = reading.line(first)});
    read_course_rows(reading, position, offering.rows);
    for (const Row* row : offering.rows) {
      if (row->has("Parallel")) parallel.emplace_back(position, row);
      if (row->has("Available") || row->has("Unavailable") || row->has("Preferred"))
        add_own_wishes(reading, wish_beside(*row, offering.id));
      if (row != &first && !row->has("Elective") && !row->has("Basket")) continue;
      reading.faults.attempt([&] {
        for (const int group : offering.groups) add_to_group(reading, *row, group, position);
      });
    }
  }
  reading.faults.attempt([&] { hold_in_parallel(reading, parallel); });
  if (!reading.sheets.contains("rooms") && !rows.empty()) leave_without_rooms(reading, rows);
}

}  // namespace aula::io
