#include "cli/inspect_itc2019.hpp"

#include <fmt/core.h>

#include <set>

#include "cli/json.hpp"
#include "encoding/itc2019/blueprint.hpp"

namespace aula::cli {
namespace {

Json itc2019_sizes(const TermProblem& instance) {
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

/// Null if presolve finds the instance infeasible.
Json presolved_sizes(const TermProblem& instance) {
  const encoding::itc2019::Blueprint blueprint(instance);
  if (blueprint.is_infeasible) return nullptr;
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

void print_counts(const std::string& title, const Json& counts) {
  fmt::print("{}\n", title);
  for (const auto& count : counts.items()) {
    std::string name = count.key();
    std::ranges::replace(name, '_', ' ');
    fmt::print("  {:<18} {:>7}\n", name, count.value().dump());
  }
}

}  // namespace

void inspect_itc2019(const Problem& problem, bool as_json) {
  const TermProblem& instance = *problem.term;
  std::map<std::string_view, int> required;
  std::map<std::string_view, int> soft;
  for (const model::itc2019::Distribution& rule : instance.distributions) {
    ++(rule.required ? required
                     : soft)[model::itc2019::kind_names()[static_cast<int>(rule.kind)].name];
  }
  const auto [time, room, distribution, student] = instance.weights;
  const Json report{
      {"name", problem.name},
      {"sizes", itc2019_sizes(instance)},
      {"weights",
       {{"time", time}, {"room", room}, {"distribution", distribution}, {"student", student}}},
      {"required", required},
      {"soft", soft},
      {"presolved", presolved_sizes(instance)}};
  if (as_json) return print_json(report);
  print_counts(problem.name + " (ITC 2019)", report["sizes"]);
  print_counts("\nWeights", report["weights"]);
  print_counts("\nRequired distributions", report["required"]);
  print_counts("\nSoft distributions", report["soft"]);
  print_counts(report["presolved"].is_null()
                   ? "\nPresolve leaves a class without a place: it is infeasible."
                   : "\nAfter presolve",
               report["presolved"]);
}

}  // namespace aula::cli
