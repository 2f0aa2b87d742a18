// Between solutions, which count options, and timetables, which spell them out.

#include <bit>
#include <unordered_map>

#include "model/itc2019/evaluate.hpp"

namespace aula::model::itc2019 {
namespace {

template <typename Entity>
std::unordered_map<std::string_view, int> positions_by_id(const std::vector<Entity>& entities) {
  std::unordered_map<std::string_view, int> positions;
  for (const Entity& entity : entities) positions.emplace(entity.id, positions.size());
  return positions;
}

std::string_view room_id(const Instance& instance, int room) {
  return room == kNone ? std::string_view() : instance.rooms[room].id;
}

/// What is wrong with the placement; if nothing is, `choice` is set.
std::string match(const Instance& instance, const Class& own, const Placement& place,
                  Choice& choice) {
  const auto time = std::ranges::find_if(own.times, [&](const Class::TimeOption& option) {
    return option.time.start == place.start &&
           mask_text(option.time.days, instance.days) == place.days &&
           mask_text(option.time.weeks, instance.weeks) == place.weeks;
  });
  if (time == own.times.end())
    return place.days.empty() ? "has no time" : "has no time from its list";
  const auto room = std::ranges::find_if(own.rooms, [&](const Class::RoomOption& option) {
    return room_id(instance, option.room) == place.room;
  });
  if (room == own.rooms.end())
    return place.room.empty() ? "needs a room" : "may not have room " + place.room;
  choice = {static_cast<int>(time - own.times.begin()), static_cast<int>(room - own.rooms.begin())};
  return "";
}

}  // namespace

std::optional<Place> place_of(const Instance& instance, const Solution& solution, int index) {
  const auto [time, room] = solution.choices[index];
  if (time == kNone) return std::nullopt;
  return Place{instance.classes[index].times[time].time, instance.classes[index].rooms[room].room};
}

Placement placement_at(const Instance& instance, int index, const Time& time) {
  return {.course = instance.classes[index].id,
          .day = time.days == 0 ? 0 : std::countr_zero(time.days),
          .start = time.start,
          .length = time.end - time.start,
          .days = mask_text(time.days, instance.days),
          .weeks = mask_text(time.weeks, instance.weeks)};
}

Timetable to_timetable(const Instance& instance, const Solution& solution) {
  Timetable timetable;
  for (int index = 0; index < instance.class_count(); ++index) {
    const Place place = place_of(instance, solution, index).value();
    timetable.emplace_back(placement_at(instance, index, place.time)).room =
        room_id(instance, place.room);
  }
  for (std::size_t student = 0; student < solution.attended.size(); ++student) {
    for (const int index : solution.attended[student])
      timetable[index].students.push_back(instance.students[student].id);
  }
  return timetable;
}

Solution to_solution(const Instance& instance, const Timetable& timetable,
                     std::vector<Violation>& faults) {
  const auto classes = positions_by_id(instance.classes);
  const auto students = positions_by_id(instance.students);
  Solution solution{std::vector<Choice>(classes.size()),
                    std::vector<std::vector<int>>(students.size())};
  std::vector<bool> listed(classes.size());
  for (const Placement& place : timetable) {
    const std::string name = "class " + place.course + " ";
    const auto found = classes.find(place.course);
    if (found == classes.end() || listed[found->second]) {
      faults.push_back(
          {"Classes", name + (found == classes.end() ? "is unknown" : "is listed twice")});
      continue;
    }
    const int index = found->second;
    listed[index] = true;
    const std::string fault =
        match(instance, instance.classes[index], place, solution.choices[index]);
    if (!fault.empty()) faults.push_back({"Classes", name + fault});
    for (const std::string& id : place.students) {
      const auto student = students.find(id);
      if (student == students.end()) {
        faults.push_back({"Students", (name + "has the unknown student ").append(id)});
      } else if (std::ranges::count(solution.attended[student->second], index) > 0) {
        faults.push_back({"Students", (name + "repeats student ").append(id)});
      } else {
        solution.attended[student->second].push_back(index);
      }
    }
  }
  for (int index = 0; index < instance.class_count(); ++index) {
    if (!listed[index])
      faults.push_back({"Classes", "class " + instance.classes[index].id + " is missing"});
  }
  return solution;
}

}  // namespace aula::model::itc2019
