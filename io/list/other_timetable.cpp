#include "io/list/other_timetable.hpp"

#include <algorithm>
#include <set>

#include "io/list/lecture_list.hpp"
#include "io/list/list_clock.hpp"
#include "io/sheets/cells/likeness.hpp"
#include "io/sheets/cells/times.hpp"
#include "io/sheets/files/csv.hpp"
#include "io/sheets/files/workbook/workbook.hpp"
#include "model/faults.hpp"
#include "model/weekly/term.hpp"
#include "model/weekly/week.hpp"

namespace aula::io {
namespace {

/// The lines of other timetables are numbered on from here, beyond those of any instance.
constexpr int kFirstOtherLine = 1'000'000'000;
constexpr int kLinesOfEachOther = 2 * static_cast<int>(kMostRows);
constexpr std::size_t kMostOthers = 500;

/// Finds the problem's rooms, teachers or groups in one column, which also names strangers.
class SharedNames {
 public:
  template <typename Entity>
  SharedNames(const char* kind, const std::vector<Entity>& entities, const char* column,
              const std::vector<Row>& rows)
      : roll_(roll_of(kind, entities)),
        spellings_(kind),
        like_(roll_.kind() == "teacher"),
        column_(column) {
    std::set<int> listed;
    for (const Row& row : rows) {
      for (const std::string& name : names_in(roll_, row, column_)) {
        if (roll_.knows(name)) listed.insert(roll_.find(row, column_, name).front());
      }
    }
    // Whoever is in the list under one name is not there under another.
    for (int at = 0; at < std::ssize(entities); ++at) {
      if (listed.contains(at)) continue;
      const std::string name = shown_name(entities[at].name, entities[at].id);
      like_.add(name, spellings_.add(name));
    }
  }

  /// Throws Error for a stranger who may be none, since to ignore that would book somebody twice.
  std::vector<int> in(const Row& row) {
    std::vector<int> found;
    for (const std::string& name : names_in(roll_, row, column_)) {
      if (roll_.knows(name)) {
        found.push_back(roll_.find(row, column_, name).front());
      } else if (strangers_.insert(name).second && !near_match(name).empty()) {
        row.fail(column_, io::quoted(name) + " may be the instance's " + roll_.kind() + " " +
                              io::quoted(near_match(name)) + "; spell them alike, or add " +
                              io::quoted(name) + " to the instance if that is another");
      }
    }
    return found;
  }

 private:
  [[nodiscard]] std::string near_match(const std::string& name) const {
    std::vector<int> like = like_.like(name);
    if (const std::optional<int> twin = spellings_.spelt_like(name)) like = {*twin};
    return like.empty() ? "" : spellings_.ids()[like.front()];
  }

  Roll roll_;
  Roll spellings_;
  LikeNames like_;
  const char* column_;
  std::set<std::string> strangers_;
};

bool has_part_term_lectures(const Problem& problem) {
  return std::ranges::any_of(problem.courses, [](const Course& course) {
    return !course.weeks.empty() ||
           std::ranges::any_of(course.lectures,
                               [](const Lecture& lecture) { return !lecture.weeks.empty(); });
  });
}

class OtherTimetable {
 public:
  OtherTimetable(Problem& problem, const Tab& tab, int first_line)
      : problem_(problem),
        table_(tab, false),
        first_line_(first_line),
        clock_(model::Clock(problem).tells_time() ? ListClock(problem)
                                                  : ListClock::of_list(problem, table_.rows)),
        rooms_("room", problem.rooms, room_column(), table_.rows),
        teachers_("teacher", problem.teachers, "Teachers", table_.rows),
        groups_("group", problem.groups, "Groups", table_.rows) {}

  /// Returns whether it names anything that the problem has.
  bool run() {
    model::Faults faults;
    for (const Row& row : table_.rows) faults.attempt([&] { read(row); });
    faults.raise();
    return shares_any_;
  }

 private:
  [[nodiscard]] const char* room_column() const {
    const bool has_ids = std::ranges::all_of(
        table_.rows, [](const Row& row) { return row.has("Room id") || !row.has("Room"); });
    return has_ids && has_ambiguous_rooms(problem_) ? "Room id" : "Room";
  }

  void read(const Row& row) {
    const std::vector<int> rooms = rooms_.in(row);
    const std::vector<int> teachers = teachers_.in(row);
    const std::vector<int> groups = groups_.in(row);
    if (rooms.empty() && teachers.empty() && groups.empty()) return;
    shares_any_ = true;
    std::optional<Span> span = clock_.touched_by(row);
    const std::optional<std::string> weeks = parse_week_words(row.text("Weeks"));
    const std::optional<model::WeekSet> set = weeks ? model::parse_weeks(*weeks) : std::nullopt;
    if (!set) row.refuse("Weeks", "such as 'odd weeks' or 'weeks 1-6'");
    const int term = problem_.calendar.weeks.value_or(model::kMaxWeeks);
    if (!span || (*set & model::slot_run(0, term)) == 0) return;
    span->line = first_line_ + row.line() - 1;
    const auto take = [&](auto& owner, std::string Booking::*kind) {
      if (weeks->empty() || !weeks_matter_) return owner.unavailable.push_back(*span);
      problem_.bookings.push_back({*span, *weeks});
      problem_.bookings.back().*kind = owner.id;
    };
    for (const int at : rooms) {
      // The list names the real rooms of a virtual one too.
      if (problem_.rooms[at].sets.empty()) take(problem_.rooms[at], &Booking::room);
    }
    for (const int at : teachers) take(problem_.teachers[at], &Booking::teacher);
    for (const int at : groups) take(problem_.groups[at], &Booking::group);
  }

  Problem& problem_;
  ListTable table_;
  int first_line_;
  ListClock clock_;
  SharedNames rooms_;
  SharedNames teachers_;
  SharedNames groups_;
  bool weeks_matter_ = has_part_term_lectures(problem_);
  bool shares_any_ = false;
};

}  // namespace

void plan_around(Problem& problem, const std::filesystem::path& path, const std::string& encoding) {
  if (problem.term)
    throw Error(problem.file, 0, "an ITC 2019 instance cannot be planned around other timetables");
  if (problem.around.size() == kMostOthers)
    throw Error("there may be at most " + std::to_string(kMostOthers) + " other timetables");
  const std::optional<Tab> tab =
      is_workbook(path) ? list_in_workbook(path) : list_in_text(read_source(path, encoding));
  if (!tab) {
    throw Error(path.string(), 0,
                "this is no list of lectures with their times, rooms and teachers; 'aula export' "
                "makes one of a timetable");
  }
  const int first_line =
      kFirstOtherLine + kLinesOfEachOther * static_cast<int>(problem.around.size());
  problem.around.push_back(std::filesystem::absolute(path).string());
  problem.sheets.push_back({tab->name, first_line});
  if (!OtherTimetable(problem, *tab, first_line).run())
    problem.warnings.push_back(
        {tab->name, 0, "it names no room, teacher or group of the instance"});
}

}  // namespace aula::io
