#include <algorithm>

#include "io/sheets/read/any_section.hpp"
#include "io/sheets/read/reading.hpp"

namespace aula::io {
namespace {

/// "G1, G2" is a list if one of them has a row of its own, or all look like ids; "Physics, first
/// year" is not.
std::vector<std::string> groups_of_row(const Row& row, const std::set<std::string>& cells) {
  const std::string& text = row.id("Group");
  const std::vector<std::string> items = list_items(text);
  const auto has_row = [&](const std::string& item) { return cells.contains(case_folded(item)); };
  const auto is_code = [](const std::string& item) {
    return item.find(' ') == std::string::npos &&
           item.find_first_of("0123456789") != std::string::npos;
  };
  const bool is_list = items.size() > 1 &&
                       (std::ranges::all_of(items, has_row) || std::ranges::all_of(items, is_code));
  if (is_list || items.size() < 2 || std::ranges::none_of(items, has_row))
    return is_list ? items : std::vector{text};
  const Doubt doubt{Topic::GroupList,
                    io::quoted(text) + " holds the name of another group. What is it?", text};
  return row.settle("Group", doubt).is("list") ? items : std::vector{text};
}

std::set<std::string> group_cells(const std::vector<Row>& rows) {
  std::set<std::string> cells;
  for (const Row& row : rows) cells.insert(case_folded(row.text("Group")));
  return cells;
}

/// A course without a number of students has those of its groups.
void count_students(Reading& reading, const std::vector<int>& sizes) {
  std::map<std::string, Cost> totals;
  for (std::size_t at = 0; at < sizes.size(); ++at) {
    std::set<std::string> sections;
    std::map<std::string, Cost> shares;
    for (const GroupCourse& entry : reading.problem.groups[at].courses) {
      if (!entry.section.empty()) sections.insert(entry.section);
    }
    const Cost parts = std::max<Cost>(1, std::ssize(sections));
    for (const GroupCourse& entry : reading.problem.groups[at].courses)
      shares[entry.id] += entry.section.empty() ? parts : 1;
    for (const auto& [id, share] : shares) totals[id] += (sizes[at] * share + parts - 1) / parts;
  }
  for (Course& course : reading.problem.courses) {
    if (course.students == 0 && !reading.with_students.contains(course.id))
      course.students = static_cast<int>(std::min<Cost>(totals[course.id], 1 << 30));
  }
}

}  // namespace

void declare_groups(Reading& reading, const std::vector<Row>& rows) {
  const std::set<std::string> cells = group_cells(rows);
  reading.for_each(rows, [&](const Row& row) {
    const std::vector<std::string> ids = groups_of_row(row, cells);
    for (const std::string& id : ids) {
      if (!reading.groups.with_id_like(id)) {
        reading.groups.add(id);
        reading.problem.groups.push_back({.id = id, .line = reading.line(row)});
      }
      const int position = *reading.groups.with_id_like(id);
      Group& group = reading.problem.groups[position];
      if (ids.size() > 1 || (group.id != id && !group.name.empty())) continue;
      agree(row, "Name", group.name, row.text("Name"));
      reading.groups.add_name(position, row.text("Name"));
    }
  });
}

void add_to_group(Reading& reading, const Row& row, int group, int course) {
  std::vector<std::string> sections =
      pieces(row.text("Section"), {",", ";", "\n", " and ", "&", "+", "/"});
  if (sections.empty() ||
      is_one_of(row.text("Section"), {"", "all", "both", "*", "everyone", "n/a"}))
    sections = {""};
  std::vector<GroupCourse>& entries = reading.problem.groups[group].courses;
  for (const std::string& section : sections) {
    GroupCourse entry{.id = reading.courses.ids()[course],
                      .section = reading.sections[group](section),
                      .line = reading.line(row)};
    read_elective(reading, row, group, entry);
    const bool is_repeated = std::ranges::any_of(entries, [&](const GroupCourse& other) {
      return other.id == entry.id && other.section == entry.section &&
             other.elective == entry.elective && other.basket == entry.basket;
    });
    if (!is_repeated) entries.push_back(entry);
  }
}

void read_groups(Reading& reading, const std::vector<Row>& rows) {
  const std::set<std::string> cells = group_cells(rows);
  std::vector<int> sizes(reading.problem.groups.size());
  reading.for_each(rows, [&](const Row& row) {
    if (!row.has("Group") && !row.has("Name")) return;  // Refused already.
    for (const std::string& id : groups_of_row(row, cells)) {
      const int group = *reading.groups.with_id_like(id);
      agree(row, "Students", sizes[group], row.integer("Students").value_or(0));
      for (const Row& part : with_sections_apart(reading, row)) {
        for (const int course : reading.courses.listed(part, "Courses"))
          add_to_group(reading, part, group, course);
      }
    }
  });
  check_basket_sizes(reading);
  count_students(reading, sizes);
}

}  // namespace aula::io
