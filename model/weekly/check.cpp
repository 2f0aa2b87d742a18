#include "model/weekly/check.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <set>
#include <unordered_map>

#include "aula/error.hpp"
#include "model/faults.hpp"
#include "model/weekly/rules.hpp"

namespace aula::model {
namespace {

using LinesById = std::unordered_map<std::string, int>;

/// Whether an id comes back unchanged from a file.
bool is_plain(const std::string& id) {
  const auto is_control = [](unsigned char c) { return c < ' ' || c == 0x7F; };
  return id.front() != ' ' && id.back() != ' ' && std::none_of(id.begin(), id.end(), is_control);
}

class Checker {
 public:
  explicit Checker(const Problem& problem) : problem_(problem) {}

  void run() {
    in_range(problem_.line, "nrDays", problem_.days, 1, kMaxDays);
    in_range(problem_.line, "slotsPerDay", problem_.slots_per_day, 1, kMaxSlotsPerDay);
    in_range(problem_.line, "the number of rooms", std::ssize(problem_.rooms), 0, kMaxRooms);
    in_range(problem_.line, "the number of courses", std::ssize(problem_.courses), 0, kMaxCourses);
    in_range(problem_.line, "the number of teachers", std::ssize(problem_.teachers), 0,
             kMaxSubjects);
    in_range(problem_.line, "the number of groups", std::ssize(problem_.groups), 0, kMaxSubjects);
    faults_.raise();  // All else depends on these.
    rooms_ = declare("room", problem_.rooms);
    teachers_ = declare("teacher", problem_.teachers);
    courses_ = declare("course", problem_.courses);
    groups_ = declare("group", problem_.groups);
    check_calendar();
    for (const aula::Room& room : problem_.rooms) {
      in_range(room.line, "capacity", room.capacity.value_or(0), 0, kMaxCount);
      check_times(room);
    }
    for (const Teacher& teacher : problem_.teachers) check_times(teacher);
    for (const aula::Course& course : problem_.courses) check_course(course);
    for (const Group& group : problem_.groups) check_group(group);
    for (const Distribution& distribution : problem_.distributions) {
      faults_.attempt([&] { check_rule(distribution); });
    }
    owner_.clear();
    in_range(problem_.line, "the number of lectures", lectures_, 0, kMaxLectures);
    in_range(problem_.line, "the number of rules on single subjects", rules_, 0, kMaxExpansion);
    in_range(problem_.line, "the number of courses in tracks", tracked_, 0, kMaxExpansion);
    faults_.raise();
  }

 private:
  void fail(int line, const std::string& cause) {
    // A problem built in code has no lines, so the owner's id stands in for them.
    faults_.add(
        error_at(problem_, line, line == 0 && !owner_.empty() ? owner_ + ": " + cause : cause));
  }

  bool in_range(int line, const std::string& what, Cost value, Cost low, Cost high) {
    if (value >= low && value <= high) return true;
    fail(line, what + " is " + std::to_string(value) + ", but must be from " + std::to_string(low) +
                   " to " + std::to_string(high));
    return false;
  }

  template <typename Entity>
  LinesById declare(const std::string& kind, const std::vector<Entity>& entities) {
    LinesById lines;
    for (const Entity& entity : entities) {
      if (entity.id.empty()) fail(entity.line, "a " + kind + " has an empty id");
      if (!entity.id.empty() && !is_plain(entity.id)) {
        fail(entity.line, "the " + kind + " id '" + entity.id +
                              "' has a control character or a space at one end");
      }
      const auto [first, is_new] = lines.emplace(entity.id, entity.line);
      if (is_new) continue;
      fail(entity.line,
           "duplicate " + kind + " id '" + entity.id + "'" +
               (first->second > 0 ? " (first on line " +
                                        std::to_string(locate(problem_, first->second).line) + ")"
                                  : ""));
    }
    return lines;
  }

  void known(int line, const std::string& kind, const std::string& id, const LinesById& ids) {
    if (ids.contains(id)) return;
    fail(line, "unknown " + kind + " '" + id + "'" + suggestion(id, keys_of(ids)));
  }

  template <typename Entry>
  void known_once(const std::string& kind, const std::vector<Entry>& entries,
                  const LinesById& ids) {
    std::set<std::string_view> seen;
    for (const Entry& entry : entries) {
      known(entry.line, kind, entry.id, ids);
      if (seen.insert(entry.id).second) continue;
      fail(entry.line, kind + " '" + entry.id + "' is listed twice");
    }
  }

  void check_span(const Span& span) {
    const bool binary = span.days.find_first_not_of("01") == std::string::npos;
    if (!span.days.empty() && (!binary || std::ssize(span.days) != problem_.days)) {
      fail(span.line, "days is '" + span.days + "', but must be one 0 or 1 for each of the " +
                          std::to_string(problem_.days) + " days");
    }
    if (!in_range(span.line, "start", span.start, 0, problem_.slots_per_day - 1)) return;
    in_range(span.line, "length", span.length.value_or(1), 1, problem_.slots_per_day - span.start);
  }

  template <typename Owner>
  void check_times(const Owner& owner) {
    if constexpr (requires { owner.id; }) owner_ = "'" + owner.id + "'";
    for (const Span& span : owner.unavailable) check_span(span);
    for (const TimePenalty& time : owner.times) {
      check_span(time.span);
      in_range(time.span.line, "penalty", time.penalty, 0, kMaxPenalty);
      if (!time.room.empty()) known(time.span.line, "room", time.room, rooms_);
    }
  }

  void check_calendar() {
    const Calendar& calendar = problem_.calendar;
    if (!calendar.day_names.empty() && std::ssize(calendar.day_names) != problem_.days) {
      fail(calendar.line, "dayNames has " + std::to_string(calendar.day_names.size()) +
                              " names, but nrDays is " + std::to_string(problem_.days));
    }
    in_range(calendar.line, "slotMinutes", calendar.slot_minutes.value_or(1), 1, Cost{24} * 60);
    check_times(calendar);
  }

  void check_course(const aula::Course& course) {
    check_times(course);
    in_range(course.line, "students", course.students, 0, kMaxCount);
    in_range(course.line, "priority", course.priority, -kMaxCount, kMaxCount);
    known_once("teacher", course.teachers, teachers_);
    known_once("room", course.rooms, rooms_);
    for (const RoomChoice& room : course.rooms) {
      in_range(room.line, "penalty", room.penalty, 0, kMaxPenalty);
    }
    for (const Block& block : course.blocks) {
      check_span(block.span);
      in_range(block.span.line, "penalty", block.penalty, 0, kMaxPenalty);
    }
    check_shape(course);
  }

  void check_shape(const aula::Course& course) {
    const int width = problem_.slots_per_day;
    const int shapes = static_cast<int>(!course.lectures.empty()) +
                       static_cast<int>(!course.splits.empty()) +
                       static_cast<int>(course.slots.has_value());
    if (shapes > 1) fail(course.line, "a course may have lectures, splits or slots, not a mix");
    lectures_ += std::ssize(course.lectures);

    for (const Lecture& lecture : course.lectures) {
      in_range(lecture.line, "length", lecture.length, 1, width);
      in_range(lecture.line, "day", lecture.day.value_or(0), 0, problem_.days - 1);
      in_range(lecture.line, "start", lecture.start.value_or(0), 0, width - 1);
      if (!lecture.room.empty()) known(lecture.line, "room", lecture.room, rooms_);
    }
    for (const Split& split : course.splits) {
      in_range(split.line, "the number of parts", std::ssize(split.lengths), 1, kMaxDays);
      for (const int length : split.lengths) in_range(split.line, "a part", length, 1, width);
    }
    if (!course.slots) {
      if (course.min_daily || course.max_daily) {
        fail(course.line, "minDaily and maxDaily need slots");
      }
      return;
    }
    constexpr int kLongestWeek = kMaxDays * kMaxSlotsPerDay;
    in_range(course.line, "slots", *course.slots, 0, kLongestWeek);
    in_range(course.line, "minDaily", course.min_daily.value_or(1), 1, kLongestWeek);
    if (course.max_daily) {
      in_range(course.line, "maxDaily", *course.max_daily, course.min_daily.value_or(1),
               kLongestWeek);
    }
  }

  void check_group(const Group& group) {
    check_times(group);
    std::map<std::string_view, std::set<std::string_view>> sections_of;
    std::set<std::string_view> labels;
    for (const GroupCourse& entry : group.courses) {
      known(entry.line, "course", entry.id, courses_);
      // Twice in one track, a course would clash with itself.
      std::set<std::string_view>& sections = sections_of[entry.id];
      const bool is_new = sections.insert(entry.section).second;
      if (!is_new || (sections.size() > 1 && sections.contains(""))) {
        fail(entry.line, "course '" + entry.id + "' is listed twice");
      }
      labels.insert(entry.section);
    }
    tracked_ += std::ssize(labels) * std::ssize(group.courses);
  }

  void check_rule(const Distribution& distribution) {
    owner_ = distribution.type;
    const RuleDefinition& meaning = definition(parse_rule_type(problem_, distribution).kind);
    in_range(distribution.line, "penalty", distribution.penalty, 0, kMaxPenalty);
    if (distribution.required && distribution.penalty > 0) {
      fail(distribution.line, "a distribution is required or has a penalty, not both");
    }
    const auto check_subjects = [&](SubjectKind kind, const std::vector<Reference>& subjects,
                                    const LinesById& ids) {
      if (!subjects.empty() && meaning.only_default_subject && kind != meaning.default_subject) {
        fail(subjects.front().line, std::string(meaning.name) + " applies only to " +
                                        std::string(kind_name(meaning.default_subject)) + "s");
        return;
      }
      const bool covers_all = distribution.groups.empty() && distribution.teachers.empty() &&
                              distribution.courses.empty();
      rules_ +=
          covers_all && kind == meaning.default_subject ? std::ssize(ids) : std::ssize(subjects);
      known_once(std::string(kind_name(kind)), subjects, ids);
    };
    check_subjects(SubjectKind::Group, distribution.groups, groups_);
    check_subjects(SubjectKind::Teacher, distribution.teachers, teachers_);
    check_subjects(SubjectKind::Course, distribution.courses, courses_);
  }

  const Problem& problem_;
  std::string owner_;
  LinesById rooms_;
  LinesById teachers_;
  LinesById courses_;
  LinesById groups_;
  Cost lectures_ = 0;
  Cost rules_ = 0;
  Cost tracked_ = 0;
  Faults faults_;
};

}  // namespace

void check(const Problem& problem) {
  Checker(problem).run();
}

RuleType parse_rule_type(const Problem& problem, const Distribution& distribution) {
  const std::string& type = distribution.type;
  const auto error = [&](const std::string& cause) {
    return error_at(problem, distribution.line, cause);
  };
  const std::size_t bracket = type.find('(');
  const std::string name = type.substr(0, bracket);
  const std::span<const RuleDefinition> all = rule_definitions();
  const auto meaning = std::find_if(all.begin(), all.end(),
                                    [&](const RuleDefinition& rule) { return rule.name == name; });
  if (meaning == all.end()) {
    throw error("unknown distribution type '" + type + "'" + suggestion(name, rule_names()));
  }
  if (!meaning->has_limit) {
    if (bracket != std::string::npos) throw error(name + " takes no number");
    return {meaning->kind, 0};
  }
  int limit = -1;
  if (bracket != std::string::npos && type.back() == ')') {
    const auto parsed = std::from_chars(&type[bracket + 1], &type.back(), limit);
    if (parsed.ptr != &type.back()) limit = -1;
  }
  if (limit < 0 || limit > kMaxCount) {
    throw error("'" + type + "' needs a whole number from 0 to " + std::to_string(kMaxCount) +
                ", as in " + name + "(3)");
  }
  return {meaning->kind, limit};
}

}  // namespace aula::model
