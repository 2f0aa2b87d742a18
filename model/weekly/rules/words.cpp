#include "model/weekly/rules/words.hpp"

#include <algorithm>
#include <set>

#include "model/weekly/rules/measures.hpp"
#include "model/weekly/rules/relations.hpp"
#include "model/weekly/rules/rules.hpp"
#include "model/weekly/rules/sets.hpp"

namespace aula::model {
namespace {

bool has_two_to_compare(const Instance& instance, const Demand& demand, int subject) {
  if (most_lectures(instance, subject) < 2) return false;
  const Subject& own = instance.subjects[subject];
  std::set<std::pair<int, int>> lectures;
  for (const int index : own.courses) {
    const Course& course = instance.courses[index];
    if (course.shape != Shape::Lectures || course.lectures.size() > 1) lectures.emplace(index, -2);
    if (course.slots > 0) lectures.emplace(course.source, course.source_lecture(0));
  }
  return lectures.size() > 1 && (demand.form != Form::Relation || !own.same_weeks ||
                                 !related_courses(instance, own).empty());
}

/// Whether the subject could be busy all week without any excess.
bool allows_full_week(const Instance& instance, const Demand& demand, int subject) {
  Schedule days;
  for (int day = 0; day < instance.days; ++day) days.push_back({0, kNone, day, 0, instance.width});
  Rule rule{demand};
  rule.subject = subject;
  return excess(instance, rule, days) == 0;
}

}  // namespace

std::string row_in_words(const Demand& demand, const std::string& limit,
                         const std::string& parameter) {
  std::string text;
  for (const char letter : row_of(demand).words) {
    if (letter == '#') {
      text += (demand.limit.is_minimum ? "at least " : "at most ") + limit;
    } else {
      text += letter == '@' ? parameter : std::string(1, letter);
    }
  }
  return text;
}

std::string why_idle(const Instance& instance, const Statement& statement) {
  const Demand& demand = statement.demand;
  const auto for_all_parts = [&](auto holds) {
    return std::ranges::all_of(statement.parts, holds);
  };
  if (statement.parts.empty()) return "";
  if (demand.limit.is_minimum) return demand.limit.value == 0 ? "that asks nothing" : "";
  const std::optional<int> rooms = room_limit(demand);
  const bool compares = demand.form == Form::Relation || has(demand, kCompares) || rooms > 0;
  if (compares &&
      for_all_parts([&](int at) { return !has_two_to_compare(instance, demand, at); })) {
    const bool by_weeks = instance.subjects[statement.parts.front()].same_weeks;
    return std::string("it takes two lectures ") + (by_weeks ? "in one week " : "") + "to break it";
  }
  if (is(demand, SetRow::NoElectiveOverlap) && for_all_parts([&](int at) {
        const std::vector<std::vector<int>>& tracks = instance.subjects[at].tracks;
        return std::ranges::all_of(tracks, [&](const std::vector<int>& track) {
          return track.size() < 2 || std::ranges::count(instance.cliques, track, &Clique::courses);
        });
      }))
    return "no elective may overlap anything";
  if (has(demand, kReadsBuildings)) {
    std::set<int> buildings{kNone};
    for (const Room& room : instance.rooms) buildings.insert(room.building);
    return buildings.size() < 3 ? "there are no two buildings" : "";
  }
  if ((is_measure<measures::Load>(demand) || is_measure<measures::Span>(demand)) &&
      allows_full_week(instance, demand, statement.parts.front())) {
    return demand.limit.fold == Fold::Days   ? "the week has no more days"
           : demand.limit.fold == Fold::Week ? "the week is no longer"
                                             : "no day is longer";
  }
  return "";
}

}  // namespace aula::model
