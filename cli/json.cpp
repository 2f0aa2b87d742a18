#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/report.hpp"
#include "model/rules.hpp"

namespace aula::cli {
namespace {

using Json = nlohmann::ordered_json;

void print(const Json& object) {
  fmt::print("{}\n", object.dump(-1, ' ', false, Json::error_handler_t::replace));
}

template <typename Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

template <typename Item, typename Convert>
Json array_of(const std::vector<Item>& items, Convert convert) {
  Json array = Json::array();
  for (const Item& item : items) array.push_back(convert(item));
  return array;
}

Json lectures_of(const Timetable& timetable) {
  return array_of(timetable, [](const Placement& lecture) {
    return Json{
        {"course", lecture.course}, {"index", or_null(lecture.index)},
        {"day", lecture.day},       {"start", lecture.start},
        {"length", lecture.length}, {"room", lecture.room.empty() ? Json() : Json(lecture.room)}};
  });
}

}  // namespace

void print_json(const Result& result) {
  const auto step = [](const Improvement& at) {
    return Json{{"seconds", at.seconds}, {"cost", or_null(at.cost)}, {"bound", at.bound}};
  };
  print({{"status", to_string(result.status)},
         {"cost", or_null(result.cost)},
         {"bound", or_null(result.bound)},
         {"components", result.components},
         {"seconds", result.seconds},
         {"work", result.work},
         {"first_solution_seconds", or_null(result.first_solution_seconds)},
         {"trace", array_of(result.trace, step)},
         {"timetable", result.cost ? lectures_of(result.timetable) : Json()}});
}

void print_json(const Evaluation& evaluation, const std::vector<std::string>& warnings) {
  const auto violation = [](const Violation& broken) {
    return Json{{"rule", broken.rule},
                {"message", broken.message},
                {"lectures", lectures_of(broken.lectures)}};
  };
  print({{"valid", evaluation.valid},
         {"cost", evaluation.cost},
         {"components", evaluation.components},
         {"violations", array_of(evaluation.violations, violation)},
         {"warnings", warnings}});
}

void print_json(const std::vector<std::pair<std::string, int>>& sizes, const Problem& problem,
                const model::Inspection& inspection) {
  const auto load = [](const model::Load& of) {
    return Json{{"id", of.id}, {"needed", of.needed}, {"available", of.available}};
  };
  const auto courses = [&](const std::vector<int>& part) {
    return array_of(part, [&](int course) { return problem.courses[course].id; });
  };
  const auto tie = [](const model::Tie& cut) {
    return Json{{"kind", model::kind_name(cut.kind)}, {"id", cut.id}, {"pieces", cut.pieces}};
  };
  Json counts = Json::object();
  for (const auto& [name, count] : sizes) counts[name] = count;
  print({{"name", problem.name},
         {"sizes", counts},
         {"room_types", array_of(inspection.room_types, load)},
         {"teachers", array_of(inspection.teachers, load)},
         {"groups", array_of(inspection.groups, load)},
         {"independent_parts", array_of(inspection.independent_parts, courses)},
         {"components", array_of(inspection.components, courses)},
         {"ties", array_of(inspection.ties, tie)}});
}

}  // namespace aula::cli
