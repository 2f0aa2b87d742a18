#include "cli/outcome.hpp"
#include "cli/tuning.hpp"

namespace aula::cli {
namespace {

Json diagnosis_json(const Diagnosis& diagnosis) {
  const auto located = [](const Diagnosis::Reason& reason, const std::string& words) {
    return Json{{"text", words}, {"file", reason.file}, {"line", reason.line}};
  };
  const auto text = [&](const Diagnosis::Reason& item) { return located(item, item.text); };
  const auto remedy = [&](const Diagnosis::Reason& item) { return located(item, item.remedy); };
  return {{"overloads", array_of(diagnosis.overloads, text)},
          {"conflict", array_of(diagnosis.conflict, text)},
          {"minimal", diagnosis.is_minimal},
          {"remedy", diagnosis.overloads.empty() ? array_of(diagnosis.remedy, remedy)
                                                 : array_of(diagnosis.overloads, remedy)},
          {"remedy_suffices", diagnosis.remedy_suffices}};
}

Json partial_json(const PartialTimetable& partial) {
  const auto missing = [](const Placement& lecture) {
    return Json{
        {"course", lecture.course}, {"index", or_null(lecture.index)}, {"length", lecture.length}};
  };
  return {{"timetable", json_of(partial.placed)},
          {"left_out", array_of(partial.left_out, missing)},
          {"largest", partial.is_largest},
          {"cost", partial.cost}};
}

Json repair_json(const Repair& repaired) {
  Json object{{"moves", repaired.moves},
              {"moves_bound", repaired.moves_bound},
              {"seconds", repaired.seconds}};
  object.update(json_of(repaired.changes));
  return object;
}

}  // namespace

Json json_of(const Problem& problem, const Outcome& outcome) {
  const Result& result = outcome.result;
  const auto step = [](const Improvement& at) {
    return Json{{"seconds", at.seconds}, {"cost", or_null(at.cost)}, {"bound", at.bound}};
  };
  Json object{{"status", to_string(result.status)},
              {"cost", or_null(result.cost)},
              {"bound", or_null(result.bound)},
              {"components", result.components},
              {"seconds", result.seconds},
              {"work", result.work},
              {"first_solution_seconds", or_null(result.first_solution_seconds)},
              {"trace", array_of(result.trace, step)},
              {"workers", statistics_json(result.workers)},
              {"timetable", result.cost ? json_of(result.timetable) : Json()}};
  add_fet_total(object, problem, result.cost);
  if (outcome.restricted_bound) object["restricted_bound"] = *outcome.restricted_bound;
  if (outcome.diagnosis) object["explanation"] = diagnosis_json(*outcome.diagnosis);
  if (outcome.partial) {
    object["partial"] = partial_json(*outcome.partial);
    add_fet_total(object["partial"], problem, outcome.partial->cost);
  }
  if (outcome.repair) object["repair"] = repair_json(*outcome.repair);
  return object;
}

}  // namespace aula::cli
