#include "library/weekly/inspect.hpp"

#include <set>

#include "model/weekly/account/inspect.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "model/weekly/rules/rules.hpp"

namespace aula::library {
namespace {

Inspection::Counts weekly_sizes(const Problem& problem, const model::Instance& instance) {
  std::int64_t lectures = 0;
  std::int64_t slots = 0;
  for (const model::Course& course : instance.courses) {
    if (course.host != model::kNone || course.alternative > 0) continue;
    lectures += std::ssize(course.lectures);
    slots += course.slots;
  }
  return {{"days", problem.days},
          {"slots_per_day", problem.slots_per_day},
          {"rooms", problem.rooms.size()},
          {"teachers", problem.teachers.size()},
          {"groups", problem.groups.size()},
          {"courses", problem.courses.size()},
          {"listed_lectures", lectures},
          {"slots_to_teach", slots},
          {"distributions", problem.distributions.size()}};
}

std::vector<Inspection::Load> public_loads(const std::vector<model::Load>& loads) {
  std::vector<Inspection::Load> all;
  all.reserve(loads.size());
  for (const model::Load& load : loads) all.push_back({load.id, load.needed, load.available});
  return all;
}

std::vector<std::vector<std::string>> course_ids(const model::Instance& instance,
                                                 const std::vector<std::vector<int>>& parts) {
  std::vector<std::vector<std::string>> all;
  for (const std::vector<int>& part : parts) {
    std::vector<std::string>& ids = all.emplace_back();
    std::set<std::string_view> seen;
    for (const int course : part) {
      if (seen.insert(instance.courses[course].id).second)
        ids.push_back(instance.courses[course].id);
    }
  }
  return all;
}

}  // namespace

Inspection inspect_weekly(const Problem& problem) {
  const model::Instance instance = model::resolve(problem);
  const model::Inspection found = model::inspect(instance);
  Inspection report{.sizes = weekly_sizes(problem, instance),
                    .room_types = public_loads(found.room_types),
                    .teachers = public_loads(found.teachers),
                    .groups = public_loads(found.groups),
                    .independent_parts = course_ids(instance, found.independent_parts),
                    .components = course_ids(instance, found.components)};
  for (const model::Tie& tie : found.ties)
    report.ties.push_back({std::string(model::kind_name(tie.kind)), tie.id, tie.pieces});
  return report;
}

}  // namespace aula::library
