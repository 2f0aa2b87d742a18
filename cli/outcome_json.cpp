#include "cli/outcome.hpp"
#include "cli/tuning.hpp"
#include "model/faults.hpp"

namespace aula::cli {
namespace {

Json diagnosis_json(const Problem& problem, const search::advice::Diagnosis& diagnosis) {
  const auto located = [&](int line, const std::string& text) {
    const model::Location place = model::locate(problem, line);
    return Json{{"text", text}, {"file", place.file}, {"line", place.line}};
  };
  const auto text = [&](const auto& item) { return located(item.line, item.text); };
  const auto remedy = [&](const auto& item) { return located(item.line, item.remedy); };
  return {{"overloads", array_of(diagnosis.overloads, text)},
          {"conflict", array_of(diagnosis.conflict, text)},
          {"minimal", diagnosis.is_minimal},
          {"remedy", diagnosis.overloads.empty() ? array_of(diagnosis.remedy, remedy)
                                                 : array_of(diagnosis.overloads, remedy)},
          {"remedy_suffices", diagnosis.remedy_suffices}};
}

Json partial_json(const Outcome::Partial& partial) {
  const auto missing = [](const Placement& lecture) {
    return Json{
        {"course", lecture.course}, {"index", or_null(lecture.index)}, {"length", lecture.length}};
  };
  return {{"timetable", json_of(partial.placed)},
          {"left_out", array_of(partial.left_out, missing)},
          {"largest", partial.is_largest},
          {"cost", partial.cost}};
}

Json repair_json(const Outcome::Repair& repair) {
  const auto move = [](const model::Changes::Move& moved) {
    return Json{{"from", json_of(moved.from)}, {"to", json_of(moved.to)}};
  };
  return {{"moves", repair.changes.moved.size()},
          {"moves_bound", repair.moves_bound},
          {"seconds", repair.seconds},
          {"moved", array_of(repair.changes.moved, move)},
          {"added", json_of(repair.changes.added)},
          {"removed", json_of(repair.changes.removed)}};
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
  if (outcome.restricted_bound) object["restricted_bound"] = *outcome.restricted_bound;
  if (outcome.diagnosis) object["explanation"] = diagnosis_json(problem, *outcome.diagnosis);
  if (outcome.partial) object["partial"] = partial_json(*outcome.partial);
  if (outcome.repair) object["repair"] = repair_json(*outcome.repair);
  return object;
}

}  // namespace aula::cli
