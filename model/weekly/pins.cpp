#include "model/weekly/pins.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <tuple>

#include "model/clock.hpp"
#include "model/faults.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "model/weekly/rules/patterns.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::model {
namespace {

/// The ids of a course's, teacher's or group's courses. A teacher who is only one of a choice has
/// the courses that `old` gives them.
std::vector<std::string> named_courses(const Instance& instance, const Timetable& old,
                                       const std::string& name) {
  std::set<std::string> kinds;
  std::vector<std::string> ids;
  for (const Subject& subject : instance.subjects) {
    if (subject.kind > SubjectKind::Course) continue;
    const std::string kind(kind_name(subject.kind));
    if (name != subject.id && name != kind + ":" + subject.id) continue;
    kinds.insert(kind + ":" + subject.id);
    for (const int index : subject.courses) {
      const Course& course = instance.courses[index];
      const auto is_theirs = [&](const Placement& lecture) {
        return lecture.course == course.id && lecture.teacher == subject.id;
      };
      if (subject.kind != SubjectKind::Teacher || course.chosen_teacher != subject.id ||
          std::ranges::any_of(old, is_theirs))
        ids.push_back(course.id);
    }
  }
  if (kinds.empty()) {
    throw Error("cannot pin '" + name + "': there is no such course, teacher or group" +
                suggestion(name, ids_of(instance.subjects)));
  }
  if (kinds.size() == 1) return ids;
  throw Error("cannot pin '" + name + "': write " + joined({kinds.begin(), kinds.end()}, " or "));
}

/// A largest matching of old places to lectures, grown by augmenting paths.
class Heirs {
 public:
  using Fits = std::function<bool(int place, int lecture)>;

  Heirs(int places, int lectures) : is_taken_(places), place_of_(lectures, kNone) {}

  /// Places that are matched already stay so, though perhaps with another lecture.
  void grow(const Fits& fits) {
    for (int place = 0; place < std::ssize(is_taken_); ++place) {
      std::vector<bool> seen(place_of_.size());
      if (!is_taken_[place]) is_taken_[place] = augment(place, fits, seen);
    }
  }

  [[nodiscard]] bool is_taken(int place) const { return is_taken_[place]; }
  [[nodiscard]] int place_of(int lecture) const { return place_of_[lecture]; }

 private:
  bool augment(int place, const Fits& fits, std::vector<bool>& seen) {  // NOLINT(*-no-recursion)
    for (int lecture = 0; lecture < std::ssize(place_of_); ++lecture) {
      if (seen[lecture] || !fits(place, lecture)) continue;
      seen[lecture] = true;
      if (place_of_[lecture] != kNone && !augment(place_of_[lecture], fits, seen)) continue;
      place_of_[lecture] = place;
      return true;
    }
    return false;
  }

  std::vector<bool> is_taken_;
  std::vector<int> place_of_;
};

class CoursePinner {
 public:
  /// `places` are the positions of the course's lectures in `old`.
  CoursePinner(const Problem& problem, const Timetable& old, std::vector<int> places,
               aula::Course& course)
      : problem_(problem), old_(old), places_(std::move(places)), course_(course) {}

  void run(const Course& resolved, Pins& pins) {
    if (course_.lectures.empty() && resolved.shape != Shape::Lectures) list_parts(resolved);
    Heirs heirs(static_cast<int>(places_.size()), static_cast<int>(course_.lectures.size()));
    heirs.grow(
        [&](int at, int lecture) { return place(at).index == lecture && suits(at, lecture); });
    heirs.grow([&](int at, int lecture) { return suits(at, lecture); });
    // A room of the wrong type is no bad input: it is a conflict, which the diagnosis will name.
    heirs.grow([&](int at, int lecture) { return misfit(at, lecture).empty(); });
    std::map<int, std::vector<int>> by_length;
    for (int at = 0; at < std::ssize(places_); ++at) by_length[place(at).length].push_back(at);
    for (const auto& [length, alike] : by_length) add_quota(length, alike, heirs, pins);
    for (int index = 0; index < std::ssize(course_.lectures); ++index) {
      if (heirs.place_of(index) == kNone) continue;
      const Placement& kept = place(heirs.place_of(index));
      course_.lectures[index].day = kept.day;
      course_.lectures[index].start = kept.start;
      // Which of several rooms comes first is for the search to say.
      if (kept.more_rooms.empty()) course_.lectures[index].room = kept.room;
      if (!kept.more_rooms.empty() || !kept.weeks.empty() || !kept.teacher.empty())
        pins.is_whole_reading = false;
    }
  }

 private:
  [[nodiscard]] const Placement& place(int at) const { return old_[places_[at]]; }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw error_at(problem_, course_.line, "cannot pin course " + course_.id + ": " + cause);
  }

  void list_parts(const Course& resolved) {
    Schedule parts;
    for (const int at : places_) {
      const Placement& part = old_[at];
      if (part.day < 0 || part.day >= problem_.days) refuse("its old day is gone");
      parts.push_back({0, kNone, part.day, part.start, part.length});
      course_.lectures.push_back({.length = part.length, .line = course_.line});
    }
    if (const std::string fault = shape_fault(resolved, parts); !fault.empty())
      refuse("as it was, it " + fault);
    if (parts_off_pattern(resolved, parts) > 0)
      refuse("as it was, it keeps to none of its patterns");
    course_.splits.clear();
    course_.slots = course_.min_daily = course_.max_daily = std::nullopt;
  }

  /// Why the lecture cannot be pinned to the place; empty if it can.
  [[nodiscard]] std::string misfit(int at, int index) const {
    const Placement& was = place(at);
    const Lecture& lecture = course_.lectures[index];
    if (was.length != lecture.length) return "its length has changed";
    if (was.day < 0 || was.day >= problem_.days || was.start < 0 ||
        was.start > problem_.slots_per_day - was.length)
      return "its old time is gone";
    if (!was.room.empty() && std::ranges::count(problem_.rooms, was.room, &aula::Room::id) == 0)
      return "its old room " + was.room + " is gone";
    if (lecture.day.value_or(was.day) != was.day ||
        lecture.start.value_or(was.start) != was.start ||
        (!lecture.room.empty() && lecture.room != was.room &&
         std::ranges::count(was.more_rooms, lecture.room) == 0))
      return "the instance pins it elsewhere";
    return "";
  }

  [[nodiscard]] bool suits(int at, int index) const {
    if (!misfit(at, index).empty()) return false;
    const std::string& own = course_.lectures[index].room_type;
    const std::string& type = own.empty() ? course_.room_type : own;
    if (place(at).room.empty() || type == "none") return place(at).room.empty() && type == "none";
    return type.empty() ||
           std::ranges::find(problem_.rooms, place(at).room, &aula::Room::id)->type == type;
  }

  void add_quota(int length, const std::vector<int>& alike, const Heirs& heirs, Pins& pins) const {
    std::vector<int> lectures;
    for (int index = 0; index < std::ssize(course_.lectures); ++index) {
      if (course_.lectures[index].length == length) lectures.push_back(index);
    }
    Quota quota{{}, static_cast<int>(std::min(alike.size(), lectures.size()))};
    for (const int at : alike) quota.lectures.push_back(places_[at]);
    const auto place_left =
        std::ranges::find_if(alike, [&](int at) { return !heirs.is_taken(at); });
    const auto lecture_left =
        std::ranges::find_if(lectures, [&](int index) { return heirs.place_of(index) == kNone; });
    if (place_left != alike.end() && lecture_left != lectures.end())
      refuse(misfit(*place_left, *lecture_left));
    if (alike.size() > lectures.size() && !lectures.empty()) pins.is_only_reading = false;
    pins.quotas.push_back(std::move(quota));
  }

  const Problem& problem_;
  const Timetable& old_;
  std::vector<int> places_;
  aula::Course& course_;
};

int most_lectures(const Problem& problem, const aula::Course& course) {
  auto most = course.lectures.size();
  for (const Split& split : course.splits) most = std::max(most, split.lengths.size());
  if (!course.slots) return static_cast<int>(most);
  return std::min(problem.days, *course.slots / std::max(1, course.min_daily.value_or(1)));
}

}  // namespace

bool has_alike_lectures(const Instance& instance, const std::vector<int>& courses) {
  if (courses.size() != 1) return false;
  std::map<int, const Need*> by_length;
  return std::ranges::all_of(instance.courses[courses.front()].lectures, [&](const Need& need) {
    return need == *by_length.try_emplace(need.length, &need).first->second;
  });
}

std::map<std::string, std::vector<int>> courses_by_id(const Instance& instance) {
  std::map<std::string, std::vector<int>> by_id;
  for (int index = 0; index < instance.course_count(); ++index)
    by_id[instance.courses[index].id].push_back(index);
  // Each code of a class has its lectures, and after them the empty courses of the further codes.
  for (const Course& course : instance.courses) {
    if (course.codes.empty() || &course != &instance.courses[course.source]) continue;
    std::vector<int>& all = by_id[course.id];
    for (const std::string& code : course.codes) all.push_back(by_id[code].front());
    for (const std::string& code : course.codes) by_id[code] = all;
  }
  return by_id;
}

Pins pin(const Problem& problem, const Timetable& old, const std::vector<std::string>& names) {
  Pins pins{{}, problem};
  if (names.empty()) return pins;
  const Instance instance = resolve(problem);
  Faults faults;
  std::map<std::string, std::vector<int>> places;
  for (const std::string& name : names) {
    faults.attempt([&] {
      for (const std::string& id : named_courses(instance, old, name)) places.try_emplace(id);
    });
  }
  for (int at = 0; at < std::ssize(old); ++at) {
    if (const auto own = places.find(old[at].course); own != places.end())
      own->second.push_back(at);
  }
  const std::map<std::string, std::vector<int>> resolved = courses_by_id(instance);
  for (aula::Course& course : pins.problem.courses) {
    const auto own = places.find(course.id);
    if (own == places.end() || own->second.empty()) continue;
    const std::vector<int>& parts = resolved.at(course.id);
    faults.attempt([&] {
      CoursePinner(problem, old, own->second, course).run(instance.courses[parts.front()], pins);
    });
    pins.is_only_reading = pins.is_only_reading && has_alike_lectures(instance, parts);
  }
  faults.raise();
  for (aula::Course& code : pins.problem.courses) {
    if (code.held_with.empty() || !code.lectures.empty()) continue;
    const aula::Course& first =
        pins.problem.courses[instance.courses[resolved.at(code.id).front()].source];
    std::tie(code.lectures, code.splits, code.slots, code.min_daily, code.max_daily) =
        std::tie(first.lectures, first.splits, first.slots, first.min_daily, first.max_daily);
  }
  return pins;
}

Timetable indexed_for(const Problem& problem, Timetable timetable) {
  std::map<std::string_view, const aula::Course*> courses;
  for (const aula::Course& course : problem.courses) courses[course.id] = &course;
  for (Placement& place : timetable) {
    const auto course = courses.find(place.course);
    if (course == courses.end()) continue;
    const std::vector<Lecture>& lectures = course->second->lectures;
    if (lectures.empty()) place.index.reset();
    const auto pinned = std::ranges::find(lectures, std::optional(place.day), &Lecture::day);
    if (!place.index && pinned != lectures.end()) place.index = pinned - lectures.begin();
  }
  return timetable;
}

int dropped_lectures(const Problem& problem, const Timetable& old) {
  std::map<std::string_view, int> counts;
  for (const Placement& lecture : old) ++counts[lecture.course];
  int dropped = static_cast<int>(old.size());
  for (const aula::Course& course : problem.courses)
    dropped -= std::min(counts[course.id], most_lectures(problem, course));
  return dropped;
}

}  // namespace aula::model
