#include <algorithm>
#include <set>

#include "model/weekly/check/checker.hpp"
#include "model/weekly/term.hpp"

namespace aula::model {
namespace {

constexpr int kMostBatches = 64;
constexpr int kMostLoadPerSlot = 100;
/// Each doubles the alternatives that a course's choice of teachers comes to.
constexpr int kMostJointChoices = 6;

class CourseChecker {
 public:
  explicit CourseChecker(Checker& checker)
      : checker_(checker),
        problem_(checker.problem),
        term_length_(std::clamp(term_weeks(problem_), 1, kMaxWeeks)) {}

  void run() {
    for (const aula::Course& course : problem_.courses) check_course(course);
    checker_.owner.clear();
    checker_.in_range(problem_.line, "the number of lectures", lectures_, 0, kMaxLectures);
  }

 private:
  void check_course(const aula::Course& course) {
    checker_.check_times(course);
    checker_.in_range(course.line, "students", course.students, 0, kMaxCount);
    checker_.in_range(course.line, "priority", course.priority, -kMaxCount, kMaxCount);
    check_shared(course);
    check_loads(course.loads, course);
    checker_.in_range(course.line, "nrRooms", course.room_count, 1, kMaxRoomsAtOnce);
    checker_.known_once("room", course.rooms, checker_.rooms);
    for (const RoomChoice& room : course.rooms) {
      checker_.in_range(room.line, "penalty", room.penalty, 0, kMaxPenalty);
      if (is_unlisted(course) || course.room_count > 1) refuse_virtual(room.line, room.id);
    }
    for (const Block& block : course.blocks) {
      checker_.check_span(block.span);
      checker_.in_range(block.span.line, "penalty", block.penalty, 0, kMaxPenalty);
    }
    for (const Lecture& lecture : course.lectures) check_lecture(course, lecture);
    count_lectures(course);
    check_shape(course);
  }

  static bool is_unlisted(const aula::Course& course) {
    return !course.splits.empty() || course.slots;
  }

  void refuse_virtual(int line, const std::string& id) {
    const auto room = checker_.rooms.find(id);
    if (room == checker_.rooms.end() || problem_.rooms[room->second].sets.empty()) return;
    checker_.fail(
        line, "room '" + id + "' is virtual, which only a listed lecture with one room can use");
  }

  /// What both a course and a lecture may state.
  template <typename Part>
  void check_shared(const Part& part) {
    checker_.known_once("teacher", part.teachers, checker_.teachers);
    if (!part.teacher_choices.empty()) {
      std::vector<Reference> all = part.teachers;
      all.insert(all.end(), part.teacher_choices.begin(), part.teacher_choices.end());
      checker_.known_once("teacher", all, checker_.teachers);
    }
    checker_.check_labels(part.line, "feature", part.features);
    checker_.check_labels(part.line, "tag", part.tags);
    for (const std::string& tag : part.tags) checker_.tags.emplace(tag, checker_.tags.size());
    if (!part.weeks.empty()) check_weeks(part.line, part.weeks);
  }

  /// `staffed` has the teachers whom they may be for.
  template <typename Part>
  void check_loads(const std::vector<LoadShare>& loads, const Part& staffed) {
    std::set<std::string_view> seen;
    for (const LoadShare& load : loads) {
      if (checker_.in_range(load.line, "of", load.of, 1, kMaxCount))
        checker_.in_range(load.line, "share", load.share, 0, Cost{kMostLoadPerSlot} * load.of);
      if (std::ranges::count(staffed.teachers, load.teacher, &Reference::id) +
              std::ranges::count(staffed.teacher_choices, load.teacher, &Reference::id) ==
          0)
        checker_.fail(load.line,
                      "'" + load.teacher + "' has a load here, but is none of the teachers");
      if (!seen.insert(load.teacher).second)
        checker_.fail(load.line, "'" + load.teacher + "' has two loads here");
    }
  }

  void check_pattern(const Split& split) {
    if (split.start)
      checker_.in_range(split.line, "start", *split.start, 0, problem_.slots_per_day - 1);
    if (split.days.empty()) {
      if (split.start) checker_.fail(split.line, "a split with a start needs its days");
    } else if (checker_.check_span({.days = split.days, .line = split.line}) &&
               std::ranges::count(split.days, '1') != std::ssize(split.lengths)) {
      checker_.fail(split.line, "a split needs one of its days for each of its lengths");
    }
  }

  void check_weeks(int line, const std::string& text) {
    const bool alternates = text == "even" || text == kEitherWeek;
    const std::optional<WeekSet> weeks = alternates ? 2 : text == "odd" ? 1 : parse_weeks(text);
    if (!weeks) {
      checker_.fail(line, "weeks is '" + text +
                              "', but must be 'odd', 'even', 'either' or like '1-3,5', up to " +
                              std::to_string(kMaxWeeks));
    } else if ((*weeks & ~slot_run(0, term_length_)) != 0) {
      checker_.fail(line, "weeks is '" + text + "', but the term ends with week " +
                              std::to_string(term_length_));
    }
  }

  /// The line alone may be one of a long list of lectures, or of a table's rows.
  void check_length(const aula::Course& course, int line, const char* what, int length) {
    if (length >= 1 && length <= problem_.slots_per_day) return;
    checker_.in_range(line, line == 0 ? what : "course '" + course.id + "': " + what, length, 1,
                      problem_.slots_per_day);
  }

  void check_lecture(const aula::Course& course, const Lecture& lecture) {
    const int line = lecture.line;
    check_length(course, line, "length", lecture.length);
    checker_.in_range(line, "day", lecture.day.value_or(0), 0, problem_.days - 1);
    checker_.in_range(line, "start", lecture.start.value_or(0), 0, problem_.slots_per_day - 1);
    if (!lecture.room.empty()) checker_.known(line, "room", lecture.room, checker_.rooms);
    if (!lecture.real_rooms.empty()) check_real_rooms(lecture);
    check_shared(lecture);
    if (lecture.teachers.empty() && lecture.teacher_choices.empty()) {
      check_loads(lecture.loads, course);
    } else {
      check_loads(lecture.loads, lecture);
    }
    if (checker_.in_range(line, "batches", lecture.batches, 1, kMostBatches))
      checker_.in_range(line, "batch", lecture.batch, 1, lecture.batches);
    checker_.in_range(line, "nrRooms", lecture.room_count.value_or(1), 1, kMaxRoomsAtOnce);
    const bool is_roomless =
        (lecture.room_type.empty() ? course.room_type : lecture.room_type) == "none";
    if (is_roomless && !lecture.features.empty())
      checker_.fail(line, "a lecture that takes no room cannot ask for features");
    if (lecture.room_count.value_or(course.room_count) <= 1) return;
    refuse_virtual(line, lecture.room);
    if (course.room_optional || is_roomless)
      checker_.fail(line, "a lecture that takes several rooms cannot also go without one");
  }

  void check_real_rooms(const Lecture& lecture) {
    const auto room = checker_.rooms.find(lecture.room);
    if (room == checker_.rooms.end() ||
        problem_.rooms[room->second].sets.size() != lecture.real_rooms.size())
      return checker_.fail(lecture.line, "real rooms need a virtual room with as many sets");
    checker_.known_once("room", lecture.real_rooms, checker_.rooms);
    auto set = problem_.rooms[room->second].sets.begin();
    for (const Reference& real : lecture.real_rooms) {
      if (std::ranges::count((set++)->rooms, real.id, &Reference::id) == 0)
        checker_.fail(real.line, "room '" + real.id + "' is not in its set of the room '" +
                                     lecture.room + "'");
    }
  }

  /// Each alternative of a choice counts.
  void count_lectures(const aula::Course& course) {
    Cost sharing = 0;
    int joint = 0;
    for (const Lecture& lecture : course.lectures) {
      const bool either = (lecture.weeks.empty() ? course.weeks : lecture.weeks) == kEitherWeek;
      if (!course.teacher_choices.empty() && lecture.teachers.empty() &&
          lecture.teacher_choices.empty()) {
        ++sharing;
        joint += either ? 1 : 0;
      } else {
        lectures_ += std::max<Cost>(1, std::ssize(lecture.teacher_choices)) * (either ? 2 : 1);
      }
    }
    if (checker_.in_range(
            course.line,
            "the number of lectures that choose their weeks and share a choice of teachers", joint,
            0, kMostJointChoices))
      lectures_ += (sharing * std::ssize(course.teacher_choices)) << joint;
  }

  void check_shape(const aula::Course& course) {
    const int line = course.line;
    const int shapes = static_cast<int>(!course.lectures.empty()) +
                       static_cast<int>(!course.splits.empty()) +
                       static_cast<int>(course.slots.has_value());
    if (shapes > 1) checker_.fail(line, "a course may have lectures, splits or slots, not a mix");
    if (course.lectures.empty() &&
        (course.room_count > 1 || !course.teacher_choices.empty() || course.weeks == kEitherWeek)) {
      checker_.fail(line, "course '" + course.id +
                              "' must list its lectures to take several rooms, or to choose a "
                              "teacher or its weeks");
    }
    for (const Split& split : course.splits) {
      checker_.in_range(split.line, "the number of parts", std::ssize(split.lengths), 1, kMaxDays);
      for (const int length : split.lengths) check_length(course, split.line, "a part", length);
      check_pattern(split);
    }
    if (!course.slots) {
      if (course.min_daily || course.max_daily)
        checker_.fail(line, "minDaily and maxDaily need slots");
      return;
    }
    constexpr int kLongestWeek = kMaxDays * kMaxSlotsPerDay;
    checker_.in_range(line, "slots", *course.slots, 0, kLongestWeek);
    checker_.in_range(line, "minDaily", course.min_daily.value_or(1), 1, kLongestWeek);
    if (course.max_daily)
      checker_.in_range(line, "maxDaily", *course.max_daily, course.min_daily.value_or(1),
                        kLongestWeek);
  }

  Checker& checker_;
  const Problem& problem_;
  int term_length_;
  Cost lectures_ = 0;
};

}  // namespace

void check_courses(Checker& checker) {
  CourseChecker(checker).run();
}

}  // namespace aula::model
