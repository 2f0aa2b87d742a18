#include "library/itc2019/inspect.hpp"

#include <map>
#include <set>

#include "encoding/itc2019/blueprint.hpp"

namespace aula::library {
namespace {

Inspection::Counts itc2019_sizes(const TermProblem& instance) {
  std::size_t times = 0;
  std::size_t rooms = 0;
  std::size_t requests = 0;
  std::set<std::vector<int>> profiles;
  for (const model::itc2019::Class& own : instance.classes) {
    times += own.times.size();
    rooms += own.rooms.size();
  }
  for (const model::itc2019::Student& student : instance.students) {
    requests += student.courses.size();
    profiles.insert(student.courses);
  }
  return {{"days", instance.days},
          {"slots_per_day", instance.slots},
          {"weeks", instance.weeks},
          {"rooms", instance.rooms.size()},
          {"courses", instance.courses.size()},
          {"classes", instance.classes.size()},
          {"time_options", times},
          {"room_options", rooms},
          {"students", instance.students.size()},
          {"student_profiles", profiles.size()},
          {"course_requests", requests},
          {"distributions", instance.distributions.size()}};
}

/// Empty if presolve finds the instance infeasible.
Inspection::Counts presolved_sizes(const TermProblem& instance) {
  const encoding::itc2019::Blueprint blueprint(instance);
  if (blueprint.is_infeasible) return {};
  std::size_t times = 0;
  std::size_t rooms = 0;
  std::size_t links = 0;
  int fixed = 0;
  for (const encoding::itc2019::Domain& domain : blueprint.domains) {
    times += domain.times.size();
    rooms += domain.rooms.size();
    links += domain.links.size();
    fixed += domain.open.size() == 1 ? 1 : 0;
  }
  return {{"time_options", times},
          {"room_options", rooms},
          {"related_pairs", links / 2},
          {"fixed_classes", fixed}};
}

}  // namespace

Inspection inspect_itc2019(const TermProblem& instance) {
  std::map<std::string, std::int64_t> required;
  std::map<std::string, std::int64_t> soft;
  for (const model::itc2019::Distribution& rule : instance.distributions) {
    const std::string name(model::itc2019::kind_names()[static_cast<int>(rule.kind)].name);
    ++(rule.required ? required : soft)[name];
  }
  const auto [time, room, distribution, student] = instance.weights;
  return {.sizes = itc2019_sizes(instance),
          .weights = {{"time", time},
                      {"room", room},
                      {"distribution", distribution},
                      {"student", student}},
          .required = {required.begin(), required.end()},
          .soft = {soft.begin(), soft.end()},
          .presolved = presolved_sizes(instance)};
}

}  // namespace aula::library
