#include <algorithm>
#include <array>
#include <set>

#include "model/clock.hpp"
#include "model/weekly/check/checker.hpp"
#include "model/weekly/rules/breaks.hpp"
#include "model/weekly/rules/measures.hpp"
#include "model/weekly/rules/sets.hpp"
#include "model/weekly/rules/sums.hpp"

namespace aula::model {
namespace {

class DistributionChecker {
 public:
  DistributionChecker(Checker& checker, const Distribution& rule)
      : checker_(checker),
        rule_(rule),
        parsed_(parse_rule_type(checker.problem, rule)),
        type_(*parsed_.type) {}

  /// Returns the number of subjects that it judges.
  Cost run() {
    checker_.in_range(rule_.line, "penalty", rule_.penalty, 0, kMaxPenalty);
    if (rule_.required && rule_.penalty > 0)
      checker_.fail(rule_.line, "a distribution is required or has a penalty, not both");
    check_subjects();
    check_lectures();
    check_students();
    check_order();
    check_fold();
    check_slots();
    check_pairing();
    check_places();
    check_costs();
    checker_.known_once("room", rule_.rooms, checker_.rooms);
    const bool lists_rooms = is(type_.demand, SumRow::InRooms);
    if (rule_.rooms.empty() == lists_rooms) refuse(lists_rooms ? "needs rooms" : "takes no rooms");
    if (is_measure<measures::LateArrivals>(type_.demand) && checker_.problem.travel.empty())
      refuse("needs travel times between buildings");
    if (!has_subjects(rule_))
      return type_.has(kOfAll) ? 1 : std::ssize(ids(default_kind(rule_, type_)));
    return std::ssize(rule_.groups) + std::ssize(rule_.teachers) + std::ssize(rule_.courses) +
           std::ssize(rule_.lectures) + std::ssize(rule_.tags);
  }

 private:
  void refuse(const std::string& cause, int line = 0) {
    checker_.fail(line > 0 ? line : rule_.line, type_.name + " " + cause);
  }

  [[nodiscard]] const Checker::Ids& ids(SubjectKind kind) const {
    if (kind == SubjectKind::Group) return checker_.groups;
    if (kind == SubjectKind::Teacher) return checker_.teachers;
    if (kind == SubjectKind::Student) return checker_.students;
    return kind == SubjectKind::Course ? checker_.courses : checker_.tags;
  }

  bool may_name(SubjectKind kind, int line) {
    if (!type_.has(kOnlyDefault) || kind == type_.default_subject) return true;
    refuse("applies only to " + std::string(kind_name(type_.default_subject)) + "s", line);
    return false;
  }

  void check_subjects() {
    const auto check_list = [&](SubjectKind kind, const std::vector<Reference>& subjects) {
      if (!subjects.empty() && may_name(kind, subjects.front().line))
        checker_.known_once(kind_name(kind), subjects, ids(kind));
    };
    check_list(SubjectKind::Group, rule_.groups);
    check_list(SubjectKind::Teacher, rule_.teachers);
    check_list(SubjectKind::Course, rule_.courses);
    check_list(SubjectKind::Tag, rule_.tags);
    if (!rule_.exempt.empty() && type_.has(kOfAll))
      return refuse("judges the whole timetable, so it cannot exempt anybody");
    check_list(default_kind(rule_, type_), rule_.exempt);
    if (!rule_.exempt.empty() && has_subjects(rule_))
      refuse("names its subjects, so it cannot exempt any");
    if (!rule_.with_tag.empty()) checker_.known(rule_.line, "tag", rule_.with_tag, checker_.tags);
    if (rule_.together && type_.has(kOnlyDefault)) refuse("cannot judge its subjects together");
    if (rule_.together && rule_.per_section) refuse("cannot judge both together and per section");
  }

  void check_students() {
    if (!rule_.each_student) return;
    if (type_.has(kOnlyDefault | kOrdered | kOfLectures) || is(type_.demand, SetRow::Grouped))
      return refuse("cannot judge students");
    if (has_subjects(rule_) || rule_.together || rule_.per_section)
      refuse("for each student names no subjects, and is neither together nor per section");
  }

  void check_lecture(const LectureReference& lecture) {
    if (!checker_.known(lecture.line, "course", lecture.course, checker_.courses)) return;
    const auto count =
        std::ssize(checker_.problem.courses[checker_.courses.at(lecture.course)].lectures);
    if (lecture.index && count == 0) {
      checker_.fail(lecture.line,
                    "course '" + lecture.course + "' lists no lectures to name one of");
    } else if (lecture.index) {
      checker_.in_range(lecture.line, "index", *lecture.index, 0, count - 1);
    }
  }

  void check_lectures() {
    if (rule_.lectures.empty() || !may_name(SubjectKind::Course, rule_.lectures.front().line))
      return;
    std::set<std::pair<std::string_view, int>> seen;
    for (const Reference& course : rule_.courses) seen.emplace(course.id, kNone);
    for (const LectureReference& lecture : rule_.lectures) {
      check_lecture(lecture);
      if (!seen.emplace(lecture.course, lecture.index.value_or(kNone)).second)
        checker_.fail(lecture.line, "a lecture of course '" + lecture.course + "' is listed twice");
    }
  }

  void check_order() {
    if (!type_.has(kOrdered)) return;
    const std::size_t named = rule_.courses.size() + rule_.lectures.size();
    if (rule_.between && named == 0) return;
    if (named == 0 || !rule_.groups.empty() || !rule_.teachers.empty() || !rule_.tags.empty()) {
      refuse("needs courses or lectures in their order and nothing else, or between");
    } else if (!rule_.courses.empty() && !rule_.lectures.empty()) {
      refuse("cannot mix courses and lectures; a lecture without an index stands for its course");
    } else if (const std::string* id = ordered_course(rule_, type_)) {
      const auto course = checker_.courses.find(*id);
      if (course != checker_.courses.end() &&
          checker_.problem.courses[course->second].lectures.empty())
        refuse("on the one course '" + *id + "' needs it to list its lectures");
    }
  }

  void check_fold() {
    if (rule_.per_days) {
      checker_.in_range(rule_.line, "perDays", *rule_.per_days, 1, kMaxDays);
      if (!type_.has(kTakesFold)) return refuse("cannot be judged over a run of days");
      if (!rule_.per.empty() || rule_.days_allowed)
        refuse("with perDays takes neither per nor daysAllowed");
    }
    if (rule_.per.empty() && !rule_.days_allowed) return;
    if (!type_.has(kTakesFold)) return refuse("takes neither per nor daysAllowed");
    if (!rule_.per.empty() && rule_.per != "day" && rule_.per != "week" && rule_.per != "worstDay")
      checker_.fail(rule_.line,
                    "per is '" + rule_.per + "', but must be 'day', 'week' or 'worstDay'");
    if (!rule_.days_allowed) return;
    checker_.in_range(rule_.line, "daysAllowed", *rule_.days_allowed, 0, kMaxCount);
    if (!rule_.per.empty() && rule_.per != "day") refuse("with daysAllowed is judged per day");
  }

  void check_slots() {
    const Calendar& calendar = checker_.problem.calendar;
    const Amount length = parsed_.demand.parameter;
    if ((length.in_minutes || parsed_.demand.limit.period != 0) && calendar.periods.empty() &&
        !calendar.slot_minutes)
      return refuse("in minutes needs the calendar's slotMinutes or periods");
    if (!rule_.hours.empty() && !(type_.asks_for_break() && length.in_minutes))
      return refuse("takes no hours; only a MinBreak in minutes does");
    if (rule_.slots.empty() && rule_.hours.empty())
      return type_.has(kNeedsSlots) ? refuse("needs slots") : void();
    if (!type_.has(kTakesSlots)) return refuse("takes no slots");
    bool is_sound = true;
    for (const Span& span : rule_.slots) is_sound = checker_.check_span(span) && is_sound;
    for (const Hours& hours : rule_.hours) is_sound = check_hours(hours) && is_sound;
    if (!is_sound || !type_.asks_for_break()) return;
    if (length.value == 0) return refuse("needs a length of at least 1");
    if (!checker_.has_sound_calendar || BreakPlaces(checker_.problem, rule_, length).always_fits)
      return;
    refuse("asks for " + std::to_string(length.value) +
           (length.in_minutes ? " minutes, and on some day its window has fewer"
                              : " slots in a row, and on some day its slots have fewer"));
  }

  bool check_hours(const Hours& hours) {
    const Calendar& calendar = checker_.problem.calendar;
    const std::optional<int> from = minute_of_day(hours.from_time);
    const std::optional<int> to = minute_of_day(hours.to_time);
    if (calendar.periods.empty() && !minute_of_day(calendar.first_slot)) {
      refuse("with hours needs the calendar's periods, or a firstSlot like '08:30'", hours.line);
    } else if (!from || !to || *from >= *to) {
      refuse("needs hours from a time like '12:15' to a later one", hours.line);
    } else {
      return checker_.check_span({.days = hours.days, .line = hours.line});
    }
    return false;
  }

  void check_pairing() {
    if (!rule_.between && !rule_.same_weeks) return;
    if (!type_.is_relation())
      return refuse("is no relation, so it takes neither between nor sameWeeks");
    if (!rule_.between) return;
    const std::array kinds{rule_.groups.size(), rule_.teachers.size(), rule_.tags.size(),
                           rule_.courses.size() + rule_.lectures.size()};
    if (std::ranges::count(kinds, 0U) != 3 || std::ranges::max(kinds) < 2 || rule_.together)
      refuse(
          "with between needs two or more groups, teachers, tags or courses, all of one kind and "
          "not together");
  }

  void check_places() {
    if (!rule_.places.empty() && !is(type_.demand, SumRow::Places))
      return refuse("takes no places");
    for (const PlaceWeight& place : rule_.places) {
      const int line = place.span.line;
      checker_.check_span(place.span);
      checker_.in_range(line, "weight", place.weight, 0, kMaxCount);
      if (!place.room.empty()) checker_.known(line, "room", place.room, checker_.rooms);
      if (!place.course.empty()) check_lecture({place.course, place.index, line});
      if (place.index && place.course.empty()) refuse("needs the course of a place's index", line);
    }
  }

  void check_costs() {
    if (!is(type_.demand, SumRow::Cost))
      return rule_.costs.empty() ? void() : refuse("takes no costs");
    if (!rule_.tags.empty() || !rule_.lectures.empty() || !rule_.with_tag.empty())
      refuse("applies only to groups, teachers and courses, or to the whole timetable");
    if (checker_.components.empty()) {
      for (const std::string_view own : {"time", "room", "block"})
        checker_.components.emplace(own, checker_.components.size());
      for (const Distribution& other : checker_.problem.distributions) {
        if (!other.required && !other.type.starts_with(type_.name))
          checker_.components.emplace(component_name(other), checker_.components.size());
      }
    }
    checker_.known_once("cost", rule_.costs, checker_.components);
  }

  Checker& checker_;
  const Distribution& rule_;
  ParsedType parsed_;
  const RuleType& type_;
};

}  // namespace

void check_distributions(Checker& checker) {
  Cost rules = 0;
  for (const Distribution& distribution : checker.problem.distributions) {
    checker.owner = distribution.type;
    checker.faults.attempt([&] { rules += DistributionChecker(checker, distribution).run(); });
  }
  checker.owner.clear();
  checker.in_range(checker.problem.line, "the number of rules on single subjects", rules, 0,
                   kMaxExpansion);
}

}  // namespace aula::model
