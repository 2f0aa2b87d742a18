#include "io/sheets/read/enrolments.hpp"

#include <algorithm>
#include <unordered_map>

#include "io/sheets/files/csv.hpp"
#include "io/sheets/read/rule_row.hpp"

namespace aula::io {
namespace {

/// A row for each course, with a number, says how many students it has.
void refuse_head_counts(const std::vector<Row>& rows) {
  std::set<std::string> courses;
  for (const Row& row : rows) {
    if (!parse_whole_number(row.text("Student")) || list_items(row.text("Courses")).size() > 1 ||
        !courses.insert(row.text("Courses")).second)
      return;
  }
  if (rows.size() < 2) return;
  rows.front().fail("Student",
                    "each course has one number here, and no student; a number of students goes "
                    "under Students in the sheet of courses");
}

bool is_for_students(const Reading& reading, const Row& row) {
  const std::string& groups = row.text("Groups");
  if (is_one_of(groups, {"students", "eachstudent", "allstudents", "everystudent"}))
    return !reading.groups.knows(groups);
  const model::RuleType* type = type_named_in(row);
  if (type == nullptr || reading.problem.students.empty() || row.flag("Literal") ||
      row.has("Teachers") || row.has("Courses") || row.has("Tags"))
    return false;
  const bool has_no_groups = reading.groups.ids().empty();
  if (row.has("Groups")) return has_no_groups && reading.groups.means_all(groups);
  return type->name == "NoConflict" ||
         (has_no_groups && type->default_subject == model::SubjectKind::Group);
}

void read_student_rule(Reading& reading, const Row& row) {
  if (reading.problem.students.empty())
    row.fail("Groups", "there is no sheet of enrolments, and so no student");
  const Row for_all = row.with("Groups", "");
  std::optional<RuleRow> read = read_rule_row(reading, for_all);
  if (!read) return;
  Distribution& rule = read->rule;
  rule.each_student = true;
  for (const std::string& id : list_items(row.text("Except")))
    rule.exempt.emplace_back(id, rule.line);
  // In sheets, closed hours are no gap.
  if (rule.type == "NoGaps" && !read->is_literal) {
    rule.type = "MaxGaps(0)";
    if (rule.name.empty()) rule.name = "NoGaps";
  }
  reading.problem.distributions.push_back(std::move(rule));
}

}  // namespace

bool lists_students(const Tab& tab) {
  const auto is_header = [](const Record& record) {
    const auto has = [&](std::initializer_list<std::string_view> headings) {
      return std::ranges::any_of(record.cells,
                                 [&](const Cell& cell) { return is_one_of(cell.text, headings); });
    };
    return has({"student", "studentid", "studentnumber", "studentno"}) &&
           has({"course", "courses", "coursecode", "subject", "subjects", "module", "modules",
                "exam", "exams"}) &&
           !has({"group", "groups", "class", "cohort"});
  };
  constexpr int kLastLine = 50;
  if (tab.records)
    return std::ranges::any_of(*tab.records, [&](const Record& record) {
      return record.line <= kLastLine && is_header(record);
    });
  return std::ranges::any_of(std::string_view(",;\t"), [&](char separator) {
    return std::ranges::any_of(parse_csv(tab, separator, kLastLine), is_header);
  });
}

void read_enrolments(Reading& reading, const std::vector<Row>& rows) {
  reading.faults.attempt([&] { refuse_head_counts(rows); });
  Problem& problem = reading.problem;
  std::unordered_map<std::string, std::size_t> positions;
  std::set<std::pair<std::size_t, int>> known;
  reading.for_each(rows, [&](const Row& row) {
    const std::vector<std::string> items = reading.courses.items(row.text("Courses"));
    const std::vector<int> courses = reading.courses.listed(row, "Courses");
    if (courses.size() > items.size())
      row.refuse("Courses", "the ids of single courses, such as " +
                                io::quoted(problem.courses[courses.front()].id));
    // A comma may be part of a name, but a name is no code.
    const std::string& cell = row.id("Student");
    std::vector<std::string> ids = list_items(cell);
    const auto is_code = [](const std::string& id) {
      return id.find_first_of("0123456789") != std::string::npos;
    };
    if (cell.find_first_of(";\n") == std::string::npos && ids.size() == 2 &&
        !std::ranges::all_of(ids, is_code))
      ids = {cell};
    for (const std::string& id : ids) {
      const auto [entry, is_new] = positions.try_emplace(case_folded(id), problem.students.size());
      if (is_new) problem.students.push_back({.id = id, .line = reading.line(row)});
      for (const int at : courses) {
        if (!known.emplace(entry->second, at).second) continue;
        Course& course = problem.courses[at];
        problem.students[entry->second].courses.emplace_back(course.id, reading.line(row));
        if (!reading.with_students.contains(course.id)) ++course.students;
      }
    }
  });
}

bool is_of_student_conflicts(const Distribution& rule) {
  return rule.each_student && (rule.type == "NoConflict" || rule.type == "NotOverlap");
}

void read_student_rules(Reading& reading, std::vector<Row>& rules) {
  std::vector<Row> left;
  reading.for_each(rules, [&](const Row& row) {
    if (is_for_students(reading, row)) return read_student_rule(reading, row);
    left.push_back(row);
  });
  rules = std::move(left);
  Problem& problem = reading.problem;
  if (problem.students.empty() ||
      std::ranges::any_of(problem.distributions, is_of_student_conflicts))
    return;
  problem.distributions.push_back({.type = "NoConflict",
                                   .penalty = 1,
                                   .line = problem.students.front().line,
                                   .each_student = true});
}

}  // namespace aula::io
