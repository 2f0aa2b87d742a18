// Single cells of a list of courses that have two readings.

#include <algorithm>

#include "io/sheets/ask/course_list.hpp"

namespace aula::io {
namespace {

/// Gives the rows of a course one spelling of its id, and drops those that have none.
void settle_ids(std::vector<Row>& rows) {
  std::erase_if(rows, [&](const Row& row) {
    if (row.has("Course") || row.has("Name") || &row == &rows.front()) return false;
    const auto value = std::ranges::find_if(
        row.values(), [&](auto& one) { return one.first != kNotes && row.has(one.first); });
    row.ask("Course", "no course",
            "this row has " + row.cited(value->first) + ", but no course. What is it?",
            {{"more of the course above", "courses [Course]: fill down"},
             {"nothing that Aula needs", "courses [Course]: drop \"\""}});
    return true;
  });
  Spellings ids;
  for (Row& row : rows) {
    const std::string_view column = row.has("Course") ? "Course" : "Name";
    const std::string& first = ids(row.text(column));
    if (first == row.text(column)) continue;
    if (composed(first) == composed(row.text(column)) ||
        row.settle(column, {Topic::Spelling, "", first, "same"}).is("same"))
      row.set(column, first);
  }
}

void settle_counts(const Reading& reading, std::vector<Row>& rows) {
  constexpr std::string_view kCount = "Number of lectures";
  const bool has_lengths = std::ranges::any_of(rows, [&](const Row& row) {
    return row.has(kCount) && !parse_whole_number(row.text(kCount));
  });
  for (Row& row : rows) {
    if (!row.has(kCount)) continue;
    if (row.has("Lectures")) row.refuse(kCount, "blank where Lectures is given");
    row = row.copying(kCount, "Lectures", row.text(kCount));
    if (row.has("Hours") || row.has("Length") ||
        parse_whole_number(row.text(kCount)).value_or(0) < 1)
      continue;
    const Doubt doubt{.topic = Topic::NumberOfLectures,
                      .text = "other rows give lengths here, and this one " +
                              io::quoted(row.text(kCount)) + ". What is that?",
                      .plain = has_lengths ? "" : "count"};
    if (row.settle(kCount, doubt).is("count"))
      row.set("Length", std::to_string(reading.week->usual_length()));
  }
}

void settle_weeks(Row& row) {
  std::string text = lower_case(row.text("Weeks"));
  const bool is_count = cut_suffix(text, "weeks");
  const int number = parse_whole_number(text).value_or(0);
  if (number < 2) return;
  const Doubt doubt{Topic::NumberOfWeeks, row.cited("Weeks") + " is one number. What does it mean?",
                    "", is_count ? "count" : ""};
  if (row.settle("Weeks", doubt).is("count")) row.set("Weeks", "weeks 1-" + std::to_string(number));
}

/// No lecture has more slots than a day.
void settle_minutes(const Reading& reading, Row& row) {
  if (parse_whole_number(row.text("Length")) > reading.problem.slots_per_day)
    row.set("Length", row.text("Length") + " min");
}

/// In many lists a group is named in its first row only.
void settle_blank_groups(const std::vector<Row>& rows, const std::vector<Row>& groups) {
  if (std::ranges::any_of(groups, [](const Row& row) { return row.has("Courses"); })) return;
  std::set<std::string> taken;
  const Row* above = nullptr;
  for (const Row& row : rows) {
    const std::string& id = row.text(row.has("Course") ? "Course" : "Name");
    if (row.has("Groups")) {
      above = &row;
      taken.insert(id);
    } else if (above != nullptr && !taken.contains(id)) {
      (void)row.settle("Groups", {.topic = Topic::BlankGroups,
                                  .text = io::quoted(id) + " has nothing under Groups, and line " +
                                          std::to_string(above->line()) + " has " +
                                          io::quoted(above->text("Groups")) + ". Who takes it?",
                                  .subject = id,
                                  .steps = {{"the group above", "courses [Groups]: fill down"}}});
    }
  }
}

void settle_comma(Row& row, std::string_view column) {
  const std::string& number = row.text(column);
  const Doubt doubt{.topic = Topic::DecimalComma,
                    .text = row.cited(column) +
                            " is a number, which a spreadsheet with a decimal comma makes of " +
                            io::quoted(replaced(number, ".", ",")) + ". What is it?",
                    .subject = std::string(column),
                    .kind = std::string(column)};
  if (row.settle(column, doubt).is("list")) row.set(column, replaced(number, ".", "; "));
}

}  // namespace

void settle_course_cells(Reading& reading, std::vector<Row>& rows, const std::vector<Row>& groups) {
  settle_ids(rows);
  settle_counts(reading, rows);
  std::ranges::for_each(rows, settle_weeks);
  settle_blank_groups(rows, groups);
  for (Row& row : rows) settle_minutes(reading, row);
}

void settle_decimal_commas(const Reading& reading, std::vector<Row>& courses,
                           std::vector<Row>& groups) {
  const auto settle_all = [](std::vector<Row>& rows, std::string_view column, bool needs_half) {
    if (std::ranges::none_of(rows, [&](const Row& row) { return row.may_be_list(column); })) return;
    std::set<std::string> cells;
    for (const Row& row : rows) cells.insert(row.text(column));
    for (Row& row : rows) {
      if (row.may_be_list(column) &&
          (!needs_half ||
           std::ranges::any_of(split_at(row.text(column), '.'),
                               [&](const std::string& half) { return cells.contains(half); })))
        settle_comma(row, column);
    }
  };
  if (!reading.sheets.contains("groups")) settle_all(courses, "Groups", false);
  if (!reading.sheets.contains("teachers")) settle_all(courses, "Teachers", false);
  // Rooms and declared groups are often numbered like 2.14, so there it takes a 2 or a 14.
  if (!reading.sheets.contains("rooms")) settle_all(courses, "Rooms", true);
  settle_all(groups, "Group", true);
}

void settle_electives(std::vector<Row>& rows) {
  for (Row& row : rows) {
    const bool is_marked =
        parse_tick(row.text("Elective")) == true || is_one_of(row.text("Elective"), {"elective"});
    if (is_marked && row.settle("Elective", {Topic::Elective, "", "", "choice"}).is("may overlap"))
      row.set("Elective", "may overlap");
  }
}

}  // namespace aula::io
