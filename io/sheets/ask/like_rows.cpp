// What the rows of one course mean beside each other.

#include <algorithm>

#include "io/sheets/ask/course_list.hpp"

namespace aula::io {
namespace {

using RowsOfCourse = std::vector<Row*>;

const std::string& course_in(const Row& row) {
  return row.text(row.has("Course") ? "Course" : "Name");
}

bool gives_lectures(const Row& row) {
  return row.has("Lectures") || row.has("Hours") || row.has("Length") || row.has("Slots") ||
         row.has("Patterns");
}

/// Aula's own sheets may give each lecture a row. Other lists give a row to a class.
bool is_one_lecture(const Row& row) {
  return !row.has("Hours") && !row.has("Length") && !row.has("Day") &&
         row.text("Lectures").find_first_of("+x") == std::string::npos;
}

std::string cells_of(const Row& row, std::initializer_list<std::string_view> columns) {
  std::string cells;
  for (const std::string_view column : columns) cells += case_folded(row.text(column)) + "\n";
  return cells;
}

class LikeRows {
 public:
  LikeRows(const Reading& reading, const std::vector<Row>& groups) : reading_(reading) {
    std::set<std::string> seen;
    for (const Row& row : groups) {
      for (const std::string& course : list_items(row.text("Courses"))) {
        int& most = sections_[case_folded(course)];
        const std::string key = case_folded(course) + "\n" + cells_of(row, {"Group"});
        const auto count = static_cast<int>(pieces(row.text("Section"), {",", ";"}).size());
        most = std::max(most, (count > 0 && !seen.insert(key).second) ? 2 : std::max(count, 1));
      }
    }
  }

  void settle(RowsOfCourse rows) {
    if (rows.size() > 1) {
      settle_merged(rows);
      settle_repeated(rows);
      settle_alike(rows);
    }
    if (std::ranges::none_of(rows, [](const Row* row) { return gives_lectures(*row); }))
      settle_blank(*rows.front());
  }

  std::set<const Row*> dropped;

 private:
  void settle_merged(RowsOfCourse& rows) {
    Row* above = nullptr;
    std::erase_if(rows, [&](Row* row) {
      const std::string_view column = row->has("Lectures") ? "Lectures" : "Hours";
      if (above == nullptr || !row->is_merged(column) ||
          row->settle(column, {Topic::MergedLectures,
                               row->cited(column) +
                                   " is merged with the cell above it. How often does it count?",
                               course_in(*row)})
              .is("again")) {
        above = row;
        return false;
      }
      for (const std::string_view list : {"Teachers", "Groups"}) {
        if (row->has(list) && !row->is_merged(list))
          above->set(list, above->text(list) + "; " + row->text(list));
      }
      return dropped.insert(row).second;
    });
  }

  void settle_repeated(RowsOfCourse& rows) {
    std::map<std::map<std::string_view, std::string>, const Row*> seen;
    std::erase_if(rows, [&](Row* row) {
      std::map<std::string_view, std::string> cells;
      for (const auto& [column, value] : row->values()) {
        if (!value.cell.text.empty()) cells[column] = case_folded(value.cell.text);
      }
      const Row* const twin = std::exchange(seen[cells], row);
      if (twin == nullptr || !gives_lectures(*row) || row->is_merged("Lectures") ||
          row->is_merged("Hours") || (is_one_lecture(*row) && is_in_one_block(*twin, *row)))
        return false;
      const Doubt doubt{Topic::RepeatedRow,
                        "this row of " + io::quoted(course_in(*row)) + " repeats line " +
                            std::to_string(twin->line()) + ". What is it?",
                        course_in(*row)};
      return row->settle("Course", doubt).is("slip") && dropped.insert(row).second;
    });
  }

  /// The rows lie in one vector.
  static bool is_in_one_block(const Row& first, const Row& last) {
    return std::all_of(&first, &last,
                       [&](const Row& row) { return course_in(row) == course_in(first); });
  }

  void settle_alike(const RowsOfCourse& rows) {
    const std::string id = course_in(*rows.front());
    const auto listed = sections_.find(case_folded(id));
    const bool has_sections = listed != sections_.end() && listed->second > 1;
    const bool is_taken = listed != sections_.end() || sections_.contains("all");
    if ((is_taken && !has_sections) || std::ranges::any_of(rows, [](const Row* row) {
          return row->has("Groups") || row->has("Section");
        }))
      return;
    std::map<std::string, RowsOfCourse> alike;
    for (Row* row : rows) {
      if (!gives_lectures(*row) || row->has("Batches")) continue;
      alike[cells_of(*row, {"Room type", "Tags", "Weeks"}) +
            (has_sections ? cells_of(*row, {"Lectures", "Hours", "Length"}) : "")]
          .push_back(row);
    }
    for (const auto& [cells, like] : alike) {
      std::set<std::string> teachers;
      for (const Row* row : like) {
        if (row->has("Teachers")) teachers.insert(case_folded(row->text("Teachers")));
      }
      const std::size_t usual = is_one_lecture(*like.front()) ? 2 : 1;
      if (has_sections ? like.size() < 2 : teachers.size() <= usual) continue;
      const Chosen chosen = like[1]->settle(
          "Course",
          {.topic = Topic::LikeRows,
           .text = io::quoted(id) + " has " + std::to_string(like.size()) + " like rows, and " +
                   (has_sections ? "several sections take it"
                                 : "they name different teachers and no group") +
                   ". What are they?",
           .subject = id,
           .unfair = {has_sections ? "classes" : "batches"},
           .kind = has_sections ? "sections" : ""});
      if (chosen.is("batches")) make_batches(like);
      if (chosen.is("classes")) return make_classes(rows);
    }
  }

  static void make_classes(const RowsOfCourse& rows) {
    std::string teacher;
    for (Row* row : rows) {
      if (row->has("Teachers")) teacher = row->text("Teachers");
      row->set("Class", teacher);
    }
  }

  void make_batches(const RowsOfCourse& like) {
    Row& first = *like.front();
    std::vector<std::string> teachers;
    std::vector<std::string> rooms;
    for (const Row* row : like) {
      if (row->has("Teachers")) teachers.push_back(row->text("Teachers"));
      if (row->has("Rooms")) rooms.push_back(row->text("Rooms"));
      if (row->has("Fixed day") || row->has("Fixed start") || row->has("Fixed room"))
        row->fail("Course",
                  "rows that are fixed cannot be made batches; give each its Groups and Section");
      if (row != &first) dropped.insert(row);
    }
    first.set("Batches", std::to_string(like.size()));
    first.set("Teachers", model::joined(teachers, " / "));
    first.set("Rooms", model::joined(rooms, "; "));
    if (const std::optional<int> students = parse_whole_number(first.text("Students")))
      first.set("Students", std::to_string(Cost{*students} * std::ssize(like)));
  }

  void settle_blank(Row& row) const {
    Doubt doubt{Topic::BlankLectures,
                io::quoted(course_in(row)) + " has nothing under Lectures or Hours. What is meant?",
                course_in(row)};
    if (std::ranges::count_if(row.values(), [&](auto& value) { return row.has(value.first); }) ==
        1) {
      doubt.steps = {
          {"it is no course, but the group of those below it", "courses: subheadings Groups"}};
      doubt.kind = "alone";
    }
    const bool is_held = row.settle("Lectures", doubt).is("one hour");
    row.set("Lectures", is_held ? std::to_string(reading_.week->usual_length()) : "0");
  }

  const Reading& reading_;
  /// By course in the sheet of groups: 2 or more if several sections of one group take it.
  std::map<std::string, int> sections_;
};

}  // namespace

void settle_course_rows(Reading& reading, std::vector<Row>& rows, const std::vector<Row>& groups) {
  std::vector<RowsOfCourse> courses;
  std::map<std::string, std::size_t> positions;
  for (Row& row : rows) {
    const auto [known, is_new] = positions.try_emplace(course_in(row), courses.size());
    if (is_new) courses.emplace_back();
    courses[known->second].push_back(&row);
  }
  LikeRows like(reading, groups);
  for (const RowsOfCourse& course : courses) {
    if (!course_in(*course.front()).empty()) reading.faults.attempt([&] { like.settle(course); });
  }
  std::vector<Row> kept;
  for (Row& row : rows) {
    if (!like.dropped.contains(&row)) kept.push_back(std::move(row));
  }
  rows = std::move(kept);
}

}  // namespace aula::io
