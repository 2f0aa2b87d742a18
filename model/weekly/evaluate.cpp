#include "model/weekly/evaluate.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "aula/error.hpp"
#include "model/faults.hpp"
#include "model/weekly/rules.hpp"

namespace aula::model {
namespace {

std::string lectures_fault(const Course& course, const Schedule& held) {
  if (held.size() != course.lectures.size()) {
    return "has " + std::to_string(held.size()) + " lectures instead of " +
           std::to_string(course.lectures.size());
  }
  std::vector<bool> seen(held.size());
  for (const Meeting& meeting : held) {
    if (meeting.index < 0 || meeting.index >= std::ssize(seen) || seen[meeting.index]) {
      return "does not have each of its lectures once, by index";
    }
    seen[meeting.index] = true;
    const int length = course.lectures[meeting.index].length;
    if (meeting.length != length) {
      return "needs length " + std::to_string(length) + " for lecture " +
             std::to_string(meeting.index);
    }
  }
  return "";
}

class Evaluator {
 public:
  Evaluator(const Instance& instance, const Schedule& schedule)
      : instance_(instance), schedule_(schedule), held_(by_course(instance, schedule)) {}

  Evaluation run() {
    for (int c = 0; c < instance_.course_count(); ++c) check_course(c);
    std::vector<Schedule> in_room(instance_.rooms.size());
    for (const Meeting& meeting : schedule_) {
      check_time(meeting);
      check_room(meeting);
      if (meeting.room != kNone) in_room[meeting.room].push_back(meeting);
    }
    for (const Clique& clique : instance_.cliques) {
      const Subject& subject = instance_.subjects[clique.subject];
      check_overlaps(kind_name(subject.kind), subject.id, meetings_of(clique.courses, held_));
    }
    for (int r = 0; r < instance_.room_count(); ++r) {
      check_overlaps("room", instance_.rooms[r].id, in_room[r]);
    }
    for (const Rule& rule : instance_.rules) check_rule(rule);
    result_.valid = result_.violations.empty();
    return std::move(result_);
  }

 private:
  void broken(std::string rule, std::string message, const Schedule& meetings) {
    result_.violations.push_back(
        {std::move(rule), std::move(message), to_timetable(instance_, meetings)});
  }

  void charge(std::string_view component, Cost cost) {
    // Only a timetable with far too many lectures can reach the ceiling.
    constexpr Cost kCeiling = Cost{1} << 61U;
    Cost& sum = result_.components[std::string(component)];
    sum = std::min(sum + cost, kCeiling);
    result_.cost = std::min(result_.cost + cost, kCeiling);
  }

  void check_course(int index) {
    const Course& course = instance_.courses[index];
    const Schedule& held = held_[index];
    if (const std::string fault = shape_fault(course, held); !fault.empty()) {
      broken("Lectures", "course " + course.id + " " + fault, held);
    }
    check_overlaps("course", course.id, held);
    if (course.blocks.empty()) return;
    if (const std::optional<Cost> price = block_price(course, held)) {
      charge("block", *price);
    } else {
      broken("Block", "course " + course.id + " is not inside one of its blocks", held);
    }
  }

  [[nodiscard]] const Need& need_of(const Meeting& meeting) const {
    const Course& course = instance_.courses[meeting.course];
    return course.need(meeting.index < std::ssize(course.lectures) ? meeting.index : kNone);
  }

  void check_time(const Meeting& meeting) {
    const Need& need = need_of(meeting);
    if (need.day != kNone && need.day != meeting.day) {
      broken("Pin", "the lecture is pinned to day " + std::to_string(need.day), {meeting});
    }
    if (need.start != kNone && need.start != meeting.start) {
      broken("Pin", "the lecture is pinned to start " + std::to_string(need.start), {meeting});
    }
    for (const int index : instance_.courses[meeting.course].closures) {
      const Closure& closure = instance_.closures[index];
      if ((closure.slots[meeting.day] & meeting.slots()) == 0) continue;
      broken("Unavailable", closure.owner + " is unavailable", {meeting});
    }
    const Cost price = time_price(instance_, meeting) + room_time_price(instance_, meeting);
    if (price > 0) charge("time", price);
  }

  void check_room(const Meeting& meeting) {
    const Course& course = instance_.courses[meeting.course];
    const Need& need = need_of(meeting);
    if (need.pinned_room != kNone && need.pinned_room != meeting.room) {
      broken("Pin", "the lecture is pinned to room " + instance_.rooms[need.pinned_room].id,
             {meeting});
    }
    if (need.room_type == "none") {
      if (meeting.room != kNone) broken("Room", "the lecture takes no room", {meeting});
      return;
    }
    if (meeting.room == kNone) return broken("Room", "the lecture needs a room", {meeting});
    const Room& room = instance_.rooms[meeting.room];
    const std::vector<int>& listed = course.listed_rooms;
    if (!need.room_type.empty() && need.room_type != room.type) {
      broken("Room", "room " + room.id + " is not of type " + need.room_type, {meeting});
    }
    if (!listed.empty() && !std::binary_search(listed.begin(), listed.end(), meeting.room)) {
      broken("Room", "room " + room.id + " is not among the rooms of " + course.id, {meeting});
    }
    if (course.must_be_seated && unseated_students(course, room) > 0) {
      broken("RoomCapacity",
             "room " + room.id + " seats " + std::to_string(room.capacity) + " of " +
                 std::to_string(course.students) + " students",
             {meeting});
    }
    if ((room.closed[meeting.day] & meeting.slots()) != 0) {
      broken("Unavailable", "room " + room.id + " is unavailable", {meeting});
    }
    if (const Cost price = room_list_price(instance_, meeting); price > 0) charge("room", price);
  }

  /// Reports each run of meetings that overlap one another once.
  void check_overlaps(std::string_view kind, const std::string& id, Schedule meetings) {
    std::sort(meetings.begin(), meetings.end(), [](const Meeting& a, const Meeting& b) {
      return std::pair(a.day, a.start) < std::pair(b.day, b.start);
    });
    for (auto first = meetings.begin(); first != meetings.end();) {
      int end = first->end();
      auto last = first + 1;
      for (; last != meetings.end() && last->day == first->day && last->start < end; ++last) {
        end = std::max(end, last->end());
      }
      if (last - first > 1) {
        broken("Overlap", std::string(kind) + " " + id + " has overlapping lectures",
               {first, last});
      }
      first = last;
    }
  }

  void check_rule(const Rule& rule) {
    // check_room() names each room that is too small.
    if (rule.kind == RuleKind::RoomCapacity && rule.required) return;
    const Subject& subject = instance_.subjects[rule.subject];
    const Schedule meetings = meetings_of(subject.courses, held_);
    const Cost units = excess(instance_, rule, meetings);
    if (!rule.required) {
      charge(definition(rule.kind).name, std::min(units, Cost{1} << 31U) * rule.penalty);
    } else if (units > 0) {
      broken(std::string(definition(rule.kind).name),
             describe(subject) + " breaks " + describe(rule) + " by " + std::to_string(units),
             meetings);
    }
  }

  const Instance& instance_;
  const Schedule& schedule_;
  std::vector<Schedule> held_;
  Evaluation result_;
};

}  // namespace

Evaluation evaluate(const Instance& instance, const Schedule& schedule) {
  return Evaluator(instance, schedule).run();
}

Evaluation evaluate(const Instance& instance, const Timetable& timetable) {
  std::vector<Violation> faults;
  Evaluation result = evaluate(instance, to_schedule(instance, timetable, faults));
  result.violations.insert(result.violations.begin(), faults.begin(), faults.end());
  result.valid = result.violations.empty();
  return result;
}

std::string shape_fault(const Course& course, const Schedule& held) {
  if (course.shape == Shape::Lectures) return lectures_fault(course, held);
  std::vector<int> lengths;
  DayMask days = 0;
  for (const Meeting& meeting : held) {
    lengths.push_back(meeting.length);
    days |= slot_run(meeting.day, 1);
  }
  if (std::popcount(days) < std::ssize(held)) return "has two parts on one day";
  std::sort(lengths.begin(), lengths.end());
  if (course.shape == Shape::Splits) {
    const bool listed = std::binary_search(course.splits.begin(), course.splits.end(), lengths);
    return listed ? "" : "is not held in one of its splits";
  }
  if (std::reduce(lengths.begin(), lengths.end()) == course.slots &&
      lengths.front() >= course.min_daily && lengths.back() <= course.max_daily) {
    return "";
  }
  return "needs " + std::to_string(course.slots) + " slots in parts of " +
         std::to_string(course.min_daily) + " to " + std::to_string(course.max_daily);
}

std::optional<Cost> block_price(const Course& course, std::span<const Meeting> meetings) {
  if (course.blocks.empty() || meetings.empty()) return 0;
  std::optional<Cost> cheapest;
  for (const PricedBlock& block : course.blocks) {
    const auto inside = [&](const Meeting& m) { return (m.slots() & ~block.slots[m.day]) == 0; };
    if (!std::all_of(meetings.begin(), meetings.end(), inside)) continue;
    cheapest = std::min(cheapest.value_or(block.penalty), block.penalty);
  }
  return cheapest;
}

std::vector<Schedule> by_course(const Instance& instance, const Schedule& schedule) {
  std::vector<Schedule> held(instance.courses.size());
  for (const Meeting& meeting : schedule) held[meeting.course].push_back(meeting);
  return held;
}

Schedule meetings_of(const std::vector<int>& courses, const std::vector<Schedule>& by_course) {
  Schedule meetings;
  for (const int course : courses) {
    meetings.insert(meetings.end(), by_course[course].begin(), by_course[course].end());
  }
  return meetings;
}

Timetable to_timetable(const Instance& instance, Schedule schedule) {
  std::sort(schedule.begin(), schedule.end());
  Timetable timetable;
  for (const Meeting& meeting : schedule) {
    timetable.push_back({instance.courses[meeting.course].id,
                         meeting.index == kNone ? std::nullopt : std::optional(meeting.index),
                         meeting.day, meeting.start, meeting.length,
                         meeting.room == kNone ? "" : instance.rooms[meeting.room].id});
  }
  return timetable;
}

Schedule to_schedule(const Instance& instance, const Timetable& timetable,
                     std::vector<Violation>& faults) {
  std::unordered_map<std::string_view, int> courses;
  std::unordered_map<std::string_view, int> rooms{{"", kNone}};
  for (int c = 0; c < instance.course_count(); ++c) courses[instance.courses[c].id] = c;
  for (int r = 0; r < instance.room_count(); ++r) rooms[instance.rooms[r].id] = r;
  const auto hint = [&](const std::string& id, const auto& known) {
    constexpr std::size_t kMostHints = 20;
    return faults.size() < kMostHints ? suggestion(id, keys_of(known)) : "";
  };
  Schedule schedule;
  for (const Placement& lecture : timetable) {
    const auto course = courses.find(lecture.course);
    const auto room = rooms.find(lecture.room);
    if (course == courses.end()) {
      faults.push_back({"Lectures",
                        "unknown course '" + lecture.course + "'" + hint(lecture.course, courses),
                        {lecture}});
    } else if (room == rooms.end()) {
      faults.push_back(
          {"Room", "unknown room '" + lecture.room + "'" + hint(lecture.room, rooms), {lecture}});
    } else if (lecture.day < 0 || lecture.day >= instance.days || lecture.start < 0 ||
               lecture.length < 1 || lecture.length > instance.width - lecture.start) {
      faults.push_back({"Lectures", "the lecture lies outside the week", {lecture}});
    } else {
      const bool indexed = instance.courses[course->second].shape == Shape::Lectures;
      const int index = indexed ? std::max(lecture.index.value_or(kNone), kNone) : kNone;
      schedule.push_back(
          {course->second, index, lecture.day, lecture.start, lecture.length, room->second});
    }
  }
  return schedule;
}

Schedule to_whole_schedule(const Instance& instance, const Timetable& timetable) {
  std::vector<Violation> faults;
  Schedule schedule = to_schedule(instance, timetable, faults);
  if (faults.empty()) return schedule;
  throw Error("the timetable is not one for this instance: " + faults.front().message);
}

}  // namespace aula::model
