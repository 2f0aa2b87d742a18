#include "cli/json.hpp"

#include <fmt/core.h>

#include "aula/io.hpp"

namespace aula::cli {

void print_json(const Problem& problem, Json object) {
  Json warnings = array_of(problem.warnings, [](const Warning& warning) {
    return std::string(Error(warning.file, warning.line, warning.cause).what());
  });
  for (const Json& own : object["warnings"]) warnings.push_back(own);
  object["warnings"] = warnings;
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
  if (!lecture.weeks.empty()) object["weeks"] = lecture.weeks;
  if (!lecture.teacher.empty()) object["teacher"] = lecture.teacher;
  if (!lecture.more_rooms.empty()) object["more_rooms"] = lecture.more_rooms;
  return object;
}

Json json_of(const Timetable& timetable) {
  return array_of(timetable, [](const Placement& lecture) { return json_of(lecture); });
}

Json json_of(const Changes& changes) {
  const auto move = [](const Changes::Move& moved) {
    return Json{{"from", json_of(moved.from)}, {"to", json_of(moved.to)}};
  };
  return {{"moved", array_of(changes.moved, move)},
          {"added", json_of(changes.added)},
          {"removed", json_of(changes.removed)}};
}

Json json_of(const std::vector<Violation>& violations) {
  return array_of(violations, [](const Violation& broken) {
    return Json{
        {"rule", broken.rule}, {"message", broken.message}, {"lectures", json_of(broken.lectures)}};
  });
}

void add_fet_total(Json& object, const Problem& problem, std::optional<Cost> cost) {
  if (const std::optional<double> total = fet_total(problem, cost.value_or(0)))
    object["fet_total"] = cost ? Json(*total) : Json();
}

}  // namespace aula::cli
