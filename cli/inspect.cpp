#include <fmt/core.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/inspect_itc2019.hpp"
#include "cli/json.hpp"
#include "model/weekly/inspect.hpp"
#include "model/weekly/resolve.hpp"
#include "model/weekly/rules.hpp"

namespace aula::cli {
namespace {

std::vector<std::pair<std::string, int>> sizes_of(const Problem& problem,
                                                  const model::Instance& instance) {
  int lectures = 0;
  int slots = 0;
  for (const model::Course& course : instance.courses) {
    lectures += static_cast<int>(course.lectures.size());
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

void print_loads(const char* title, const std::vector<model::Load>& loads) {
  if (!loads.empty()) fmt::print("\n{} (slots needed of those available)\n", title);
  for (const model::Load& load : loads) {
    const std::string share =
        load.available == 0 ? "-" : fmt::format("{:.0f}%", 100.0 * load.needed / load.available);
    fmt::print("  {:<18} {:>5} of {:<6} {:>4}{}\n", load.id.empty() ? "(all rooms)" : load.id,
               load.needed, load.available, share,
               load.needed > load.available ? "  overloaded" : "");
  }
}

std::string listed(const std::vector<int>& numbers) {
  std::string text;
  for (const int number : numbers) text += (text.empty() ? "" : ", ") + std::to_string(number);
  return text;
}

void print_parts(const char* title, const std::vector<std::vector<int>>& parts) {
  std::vector<int> sizes(parts.size());
  std::ranges::transform(parts, sizes.begin(),
                         [](const auto& part) { return static_cast<int>(part.size()); });
  std::ranges::sort(sizes, std::greater());
  fmt::print("{}: {} (courses in each: {})\n", title, parts.size(), listed(sizes));
}

Json inspection_json(const Problem& problem, const model::Instance& instance,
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
  for (const auto& [name, count] : sizes_of(problem, instance)) counts[name] = count;
  return {{"name", problem.name},
          {"sizes", counts},
          {"room_types", array_of(inspection.room_types, load)},
          {"teachers", array_of(inspection.teachers, load)},
          {"groups", array_of(inspection.groups, load)},
          {"independent_parts", array_of(inspection.independent_parts, courses)},
          {"components", array_of(inspection.components, courses)},
          {"ties", array_of(inspection.ties, tie)}};
}

int run_inspect(const Arguments& arguments) {
  const Problem problem = read_instance(arguments);
  if (problem.term) {
    inspect_itc2019(problem, arguments.has("json"));
    return kSuccess;
  }
  const model::Instance instance = model::resolve(problem);
  const model::Inspection inspection = model::inspect(instance);
  if (arguments.has("json")) {
    print_json(inspection_json(problem, instance, inspection));
    return kSuccess;
  }
  fmt::print("{}\n", problem.name.empty() ? problem.file : problem.name);
  for (auto [name, count] : sizes_of(problem, instance)) {
    std::ranges::replace(name, '_', ' ');
    fmt::print("  {:<18} {:>5}\n", name, count);
  }
  print_loads("Room types", inspection.room_types);
  print_loads("Teachers", inspection.teachers);
  print_loads("Groups", inspection.groups);
  fmt::print("\n");
  print_parts("Parts that share nothing", inspection.independent_parts);
  print_parts("Components when rooms are ignored", inspection.components);
  fmt::print("{}\n", inspection.ties.empty()
                         ? "No single teacher or course ties a component together."
                         : "What ties components together:");
  for (const model::Tie& tie : inspection.ties) {
    fmt::print("  {} {} joins parts of {} courses\n", model::kind_name(tie.kind), tie.id,
               listed(tie.pieces));
  }
  return kSuccess;
}

}  // namespace

Command inspect_command() {
  return {"inspect",
          "Show an instance's sizes, loads and components",
          {"INSTANCE"},
          with_instance_options({{"json", "", "print it all as one JSON object"}}),
          run_inspect};
}

}  // namespace aula::cli
