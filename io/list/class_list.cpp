#include "io/list/class_list.hpp"

#include <map>
#include <set>

#include "io/list/echoes.hpp"
#include "io/list/list_clock.hpp"
#include "io/list/list_table.hpp"
#include "io/sheets/cells/times.hpp"
#include "model/faults.hpp"
#include "model/itc2019/instance.hpp"
#include "model/weekly/term.hpp"

namespace aula::io {
namespace {

constexpr std::string_view kHexDigits = "0123456789abcdef";

/// The ids of the students who ask for each class's course.
class Applicants {
 public:
  explicit Applicants(const TermProblem& instance) : by_course_(instance.courses.size()) {
    for (const model::itc2019::Class& own : instance.classes) course_of_[own.id] = own.course;
    for (const model::itc2019::Student& student : instance.students) {
      for (const int course : student.courses) by_course_[course].push_back(student.id);
    }
  }

  [[nodiscard]] std::string cell_for(const Placement& held) const {
    if (held.students.empty()) return "";
    const std::vector<std::string_view>& all = by_course_[course_of_.at(held.course)];
    const std::set<std::string_view> enrolled(held.students.begin(), held.students.end());
    std::vector<unsigned> digits((all.size() + 3) / 4);
    for (std::size_t at = 0; at < all.size(); ++at)
      digits[at / 4] |= enrolled.contains(all[at]) ? 1U << (at % 4) : 0U;
    std::string cell = std::to_string(all.size()) + " x";
    for (const unsigned digit : digits) cell += kHexDigits[digit];
    return cell;
  }

  /// False if the cell was not made for these students.
  bool enrol(std::string_view cell, Placement& held) const {
    if (!course_of_.contains(held.course)) return true;  // The evaluator names it.
    const std::vector<std::string_view>& all = by_course_[course_of_.at(held.course)];
    const std::string count = std::to_string(all.size()) + " x";
    if (!cell.starts_with(count)) return false;
    cell.remove_prefix(count.size());
    if (cell.size() != (all.size() + 3) / 4 ||
        cell.find_first_not_of(kHexDigits) != std::string_view::npos)
      return false;
    for (std::size_t at = 0; at < all.size(); ++at) {
      if ((kHexDigits.find(cell[at / 4]) >> (at % 4) & 1U) != 0)
        held.students.emplace_back(all[at]);
    }
    return true;
  }

 private:
  std::map<std::string_view, int> course_of_;
  std::vector<std::vector<std::string_view>> by_course_;
};

template <typename Entity>
Roll roll_of_ids(const char* kind, const std::vector<Entity>& entities) {
  Roll roll(kind);
  for (const Entity& entity : entities) roll.add(entity.id);
  return roll;
}

void read_days_and_weeks(const Row& row, const Problem& problem, const ListClock& clock,
                         Placement& held) {
  held.days.assign(problem.days, '0');
  for (const std::string& typed : pieces(row.text("Day"), {",", ";"})) {
    const int day = clock.day_in(row, typed);
    if (day < 0) row.refuse("Day", "days of the instance's week");
    held.days[day] = '1';
  }
  held.day = held.days.find('1') == std::string::npos ? 0 : static_cast<int>(held.days.find('1'));
  const std::optional<std::string> words = parse_week_words(row.text("Weeks"));
  const std::optional<model::WeekSet> weeks = words ? model::parse_weeks(*words) : std::nullopt;
  if (!weeks) row.refuse("Weeks", "such as 'weeks 1-6'");
  held.weeks = model::week_mask(*weeks, problem.term->weeks);
}

}  // namespace

std::vector<std::string> enrolment_cells(const Problem& problem, const Timetable& timetable) {
  const Applicants applicants(*problem.term);
  std::vector<std::string> cells;
  cells.reserve(timetable.size());
  for (const Placement& held : timetable) cells.push_back(applicants.cell_for(held));
  return cells;
}

TimetableFile read_class_list(const Problem& problem, const Tab& tab) {
  const ListTable table(tab, true);
  const ListClock clock(problem);
  const Applicants applicants(*problem.term);
  const Roll classes = roll_of_ids("class", problem.term->classes);
  const Roll rooms = roll_of_ids("room", problem.term->rooms);
  Roll courses("course");
  for (const auto& course : problem.term->courses)
    courses.add_name(courses.add(course.id), "course " + course.id);
  TimetableFile file;
  const auto read_class = [&](const Row& row) {
    const auto warn = [&](const std::string& cause) {
      if (!cause.empty()) file.warnings.emplace_back(Error(tab.name, row.line(), cause).what());
    };
    Placement held{.course = id_in(classes, row, "Class", row.required("Class")),
                   .room = id_in(rooms, row, "Room", row.text("Room"))};
    check_penalties(row);
    if (const std::optional<int> at = classes.with_id(held.course); at && row.has("Course")) {
      const std::string& course = problem.term->courses[problem.term->classes[*at].course].id;
      if (id_in(courses, row, "Course", row.text("Course")) != course)
        file.disagreements.push_back(disagreement(row, "Course", course));
    }
    read_days_and_weeks(row, problem, clock, held);
    warn(clock.read_hours(row, held));
    if (row.has("Students")) {
      held.students = pieces(row.text("Students"), {" "});
    } else if (row.has("Enrolment") && !applicants.enrol(row.text("Enrolment"), held)) {
      warn("Enrolment was written for other students, so this class has none");
    }
    file.timetable.push_back(std::move(held));
  };
  model::Faults faults;
  for (const Row& row : table.rows) faults.attempt([&] { read_class(row); });
  faults.raise();
  return file;
}

}  // namespace aula::io
