#include "io/itc2007/timetable.hpp"

#include <limits>
#include <map>
#include <set>

#include "io/itc2007/tokens.hpp"

namespace aula::io {
namespace {

using RoomsByTime = std::map<std::pair<int, int>, std::string>;

/// A course that chooses its parts has one lecture for each run of slots in one room.
void add_lectures(const Course& course, const RoomsByTime& slots, Timetable& timetable) {
  const bool has_parts = course.slots || !course.splits.empty();
  int count = 0;
  for (const auto& [time, room] : slots) {
    const auto [day, slot] = time;
    if (has_parts && count > 0) {
      Placement& last = timetable.back();
      if (last.day == day && last.start + last.length == slot && last.room == room) {
        ++last.length;
        continue;
      }
    }
    timetable.push_back(
        {course.id, has_parts ? std::nullopt : std::optional(count), day, slot, 1, room});
    ++count;
  }
}

}  // namespace

Timetable read_ctt_timetable(const Problem& problem, const Source& source,
                             std::vector<std::string>& warnings) {
  std::map<std::string, RoomsByTime> held;
  for (const Course& course : problem.courses) held[course.id];
  std::set<std::string> rooms;
  for (const Room& room : problem.rooms) rooms.insert(room.id);

  Tokens tokens(source);
  if (tokens.peek() == "Name:") tokens.fail("this is an instance, not a solution");
  constexpr int kAny = std::numeric_limits<int>::max();
  while (!tokens.peek().empty()) {
    const std::string course = tokens.word("a course");
    const std::string room = tokens.word("the room");
    const int day = tokens.integer("the day", -kAny, kAny);
    const int slot = tokens.integer("the period", -kAny, kAny);
    std::string fault;
    if (!held.contains(course)) {
      fault = "unknown course " + io::quoted(course);
    } else if (!rooms.contains(room)) {
      fault = "unknown room " + io::quoted(room);
    } else if (day < 0 || day >= problem.days || slot < 0 || slot >= problem.slots_per_day) {
      fault = "the time is outside the week";
    } else if (!held[course].emplace(std::pair(day, slot), room).second) {
      fault = "course " + io::quoted(course) + " already meets then";
    }
    if (fault.empty()) continue;
    warnings.emplace_back(Error(source.name, tokens.line(), fault + "; entry dropped").what());
  }
  Timetable timetable;
  for (const Course& course : problem.courses) add_lectures(course, held[course.id], timetable);
  return timetable;
}

std::string to_ctt_text(const Timetable& timetable) {
  std::string text;
  for (const Placement& lecture : timetable) {
    for (const std::string& id : {lecture.course, lecture.room}) {
      if (!id.empty() && id.find_first_of(" \t\r\n") == std::string::npos) continue;
      throw Error("ITC-2007's solution format cannot hold the id " + io::quoted(id) +
                  " in a lecture of " + io::quoted(lecture.course));
    }
    for (int slot = 0; slot < lecture.length; ++slot) {
      text += lecture.course + " " + lecture.room + " " + std::to_string(lecture.day) + " " +
              std::to_string(Cost{lecture.start} + slot) + "\n";
    }
  }
  return text;
}

}  // namespace aula::io
