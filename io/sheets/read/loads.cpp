#include "io/sheets/read/loads.hpp"

#include <algorithm>
#include <numeric>

#include "io/sheets/cells/times.hpp"
#include "model/weekly/check/check.hpp"

namespace aula::io {
namespace {

/// "75%", "3/4" or a length, of what is taught in all.
std::pair<Cost, Cost> share_in(const Reading& reading, const Row& row, std::string typed,
                               Cost taught) {
  if (cut_suffix(typed, "%")) {
    // Read as hours, since those may have decimals.
    if (const std::optional<int> sixtieths = parse_minutes(typed + "h")) return {*sixtieths, 6'000};
    row.refuse("Load", "whole or half percentages, or fractions such as 1/3");
  }
  const std::vector<std::string> halves = split_at(typed, '/');
  if (halves.size() == 2 && parse_whole_number(halves[0]) >= 0 && parse_whole_number(halves[1]) > 0)
    return {*parse_whole_number(halves[0]), *parse_whole_number(halves[1])};
  if (taught == 0) row.refuse("Load", "percentages, unless the row has a fixed number of hours");
  return reading.week->share_of(row, "Load", typed, taught);
}

/// The cell has one item for each teacher, in order, or names those whom it is about: "T1: 3".
template <typename Staffed>
std::vector<LoadShare> loads_in(const Reading& reading, const Row& row, const Staffed& staffed,
                                Cost taught) {
  std::vector<Reference> teachers = staffed.teachers;
  teachers.insert(teachers.end(), staffed.teacher_choices.begin(), staffed.teacher_choices.end());
  const std::vector<std::string> items = list_items(row.text("Load"));
  std::vector<LoadShare> loads;
  for (std::size_t at = 0; at < items.size(); ++at) {
    const std::size_t colon = std::min(items[at].rfind(": "), items[at].rfind('='));
    std::string teacher;
    if (colon != std::string::npos) {
      const std::string name(trimmed(items[at].substr(0, colon)));
      teacher = reading.teachers.ids()[reading.teachers.find(row, "Load", name).front()];
    } else if (items.size() == teachers.size()) {
      teacher = teachers[at].id;
    } else {
      row.refuse("Load", "one number for each of the row's " +
                             model::counted(std::ssize(teachers), "teacher") +
                             ", between semicolons, or such as 'T1: 3'");
    }
    const auto [share, of] =
        share_in(reading, row, std::string(trimmed(items[at].substr(colon + 1))), taught);
    const Cost common = std::gcd(share, of);
    if (std::max(share, of) / common > model::kMaxCount)
      row.refuse("Load", "made of smaller numbers");
    loads.push_back({teacher, static_cast<int>(share / common), static_cast<int>(of / common),
                     reading.line(row)});
  }
  return loads;
}

/// As SheetWeek::share_of() counts it; 0 if the course's splits differ in that.
Cost taught_in_any_split(const Reading& reading, const Course& course) {
  const model::Clock clock(reading.problem);
  std::set<Cost> totals;
  for (const Split& split : course.splits) {
    Cost total = 0;
    for (const int length : split.lengths) {
      const bool is_timed = split.start && reading.week->day_bells().is_cut;
      total +=
          is_timed ? clock.end_minute(*split.start + length) - clock.minute(*split.start) : length;
    }
    totals.insert(total);
  }
  return totals.size() == 1 ? *totals.begin() : course.slots.value_or(0);
}

void read_load(Reading& reading, const Row& row) {
  Course& course = course_of_row(reading, row);
  if (reading.not_held.contains(course.id)) return;
  if (course.lectures.empty()) {
    course.loads = loads_in(reading, row, course, taught_in_any_split(reading, course));
    return;
  }
  // A row without lectures speaks for all of the course's.
  const bool has_own = std::ranges::count(course.lectures, reading.line(row), &Lecture::line) > 0;
  const auto is_meant = [&](const Lecture& lecture) {
    return !has_own || lecture.line == reading.line(row);
  };
  Cost taught = 0;
  for (const Lecture& lecture : course.lectures)
    taught += is_meant(lecture) && lecture.batch == 1 ? lecture.length : 0;
  for (Lecture& lecture : course.lectures) {
    if (!is_meant(lecture)) continue;
    lecture.loads = lecture.teachers.empty() && lecture.teacher_choices.empty()
                        ? loads_in(reading, row, course, taught)
                        : loads_in(reading, row, lecture, taught);
  }
}

}  // namespace

Course& course_of_row(Reading& reading, const Row& row) {
  // Rows of one id for different groups are several courses.
  const std::vector<int> offerings = reading.courses.find(row, "Course", row.id("Course"));
  int found = offerings.front();
  for (const int at : offerings) {
    const Course& course = reading.problem.courses[at];
    if (std::ranges::count(course.lectures, reading.line(row), &Lecture::line) > 0)
      return reading.problem.courses[at];
    if (course.line <= reading.line(row)) found = at;
  }
  return reading.problem.courses[found];
}

void read_loads(Reading& reading, const std::vector<Row>& rows) {
  reading.for_each(rows, [&](const Row& row) {
    if (row.has("Load")) read_load(reading, row);
  });
}

}  // namespace aula::io
