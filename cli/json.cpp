#include "cli/json.hpp"

#include <fmt/core.h>

namespace aula::cli {

void print_json(const Json& object) {
  fmt::print("{}\n", object.dump(-1, ' ', false, Json::error_handler_t::replace));
}

Json json_of(const Placement& lecture) {
  Json object{
      {"course", lecture.course}, {"index", or_null(lecture.index)},
      {"day", lecture.day},       {"start", lecture.start},
      {"length", lecture.length}, {"room", lecture.room.empty() ? Json() : Json(lecture.room)}};
  if (!lecture.days.empty())
    object.update(
        {{"days", lecture.days}, {"weeks", lecture.weeks}, {"students", lecture.students}});
  return object;
}

Json json_of(const Timetable& timetable) {
  return array_of(timetable, [](const Placement& lecture) { return json_of(lecture); });
}

}  // namespace aula::cli
