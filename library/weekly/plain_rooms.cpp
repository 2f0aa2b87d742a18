#include "library/weekly/plain_rooms.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>

#include "io/sheets/cells/words.hpp"
#include "model/weekly/evaluate.hpp"

namespace aula::library {
namespace {

/// Moves are checked one by one only until so many lectures have been evaluated.
constexpr Cost kMostEvaluated = 200'000;

/// Higher for a plainer room: one without a type, then a classroom, then one of a common type.
std::vector<int> plainness_of(const std::vector<Room>& rooms) {
  std::map<std::string, int> counts;
  for (const Room& room : rooms) ++counts[room.type];
  const int beyond = static_cast<int>(rooms.size()) + 1;
  std::vector<int> plainness(rooms.size());
  std::ranges::transform(rooms, plainness.begin(), [&](const Room& room) {
    if (room.type.empty()) return beyond + 1;
    const bool is_classroom =
        io::is_one_of(room.type, {"classroom", "lecture", "lectureroom", "lecturehall", "general"});
    return is_classroom ? beyond : counts[room.type];
  });
  return plainness;
}

/// The seats that it needs, unless it asks for a certain room or type.
std::optional<int> seats_anywhere(const Course& course, const Placement& place) {
  const Lecture lecture = place.index ? course.lectures[*place.index] : Lecture();
  const bool asks = !course.room_type.empty() || !lecture.room_type.empty() ||
                    !course.features.empty() || !lecture.features.empty() ||
                    !course.rooms.empty() || !lecture.room.empty();
  if (asks || place.room.empty() || !place.more_rooms.empty()) return std::nullopt;
  return (course.students + lecture.batches - 1) / lecture.batches;
}

Timetable with_moves(const Problem& problem, const model::Instance& instance, Timetable timetable,
                     const std::function<bool(const Timetable&)>& accepts) {
  const std::vector<int> plainness = plainness_of(problem.rooms);
  std::vector<int> order(problem.rooms.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int room) {
    return std::pair(-plainness[room], instance.rooms[room].capacity);
  });
  std::map<std::string, int> positions;
  std::map<std::string, model::Week> taken;
  for (const int room : order) {
    positions[problem.rooms[room].id] = room;
    taken[problem.rooms[room].id] = instance.rooms[room].closed;
  }
  std::map<std::string, const Course*> courses;
  for (const Course& course : problem.courses) courses[course.id] = &course;
  for (const Placement& place : timetable) {
    const model::DayMask slots = model::slot_run(place.start, place.length);
    if (!place.room.empty()) taken[place.room][place.day] |= slots;
    for (const std::string& room : place.more_rooms) taken[room][place.day] |= slots;
  }
  for (Placement& place : timetable) {
    const std::optional<int> seats = seats_anywhere(*courses[place.course], place);
    const model::DayMask slots = model::slot_run(place.start, place.length);
    const std::string old = place.room;
    for (const int at : order) {
      if (!seats || plainness[at] <= plainness[positions[old]]) break;
      const model::Room& room = instance.rooms[at];
      if (room.capacity < *seats || room.is_virtual() || (taken[room.id][place.day] & slots) != 0)
        continue;
      place.room = room.id;
      if (accepts(timetable)) {
        taken[room.id][place.day] |= slots;
        break;
      }
      place.room = old;
    }
  }
  return timetable;
}

}  // namespace

Timetable in_plain_rooms(const Problem& problem, const model::Instance& instance,
                         Timetable timetable) {
  Timetable all_moved =
      with_moves(problem, instance, timetable, [](const Timetable&) { return true; });
  if (all_moved == timetable) return timetable;
  const Evaluation before = model::evaluate(instance, timetable);
  Cost evaluated = 0;
  const auto costs_the_same = [&](const Timetable& other) {
    if (evaluated > kMostEvaluated) return false;
    evaluated += std::ssize(other);
    const Evaluation after = model::evaluate(instance, other);
    return after.valid && after.components == before.components;
  };
  if (costs_the_same(all_moved)) return all_moved;
  return with_moves(problem, instance, std::move(timetable), costs_the_same);
}

}  // namespace aula::library
