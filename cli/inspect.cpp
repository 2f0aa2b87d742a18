#include <fmt/core.h>

#include <algorithm>

#include "aula/inspect.hpp"
#include "cli/command.hpp"
#include "cli/json.hpp"

namespace aula::cli {
namespace {

void print_counts(const std::string& title, const Inspection::Counts& counts, int width) {
  fmt::print("{}\n", title);
  for (auto [name, count] : counts) {
    std::ranges::replace(name, '_', ' ');
    fmt::print("  {:<18} {:>{}}\n", name, count, width);
  }
}

void print_loads(const char* title, const std::vector<Inspection::Load>& loads) {
  if (!loads.empty()) fmt::print("\n{} (slots needed of those available)\n", title);
  for (const Inspection::Load& load : loads) {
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

void print_parts(const char* title, const std::vector<std::vector<std::string>>& parts) {
  std::vector<int> sizes(parts.size());
  std::ranges::transform(parts, sizes.begin(),
                         [](const auto& part) { return static_cast<int>(part.size()); });
  std::ranges::sort(sizes, std::greater());
  fmt::print("{}: {} (courses in each: {})\n", title, parts.size(), listed(sizes));
}

Json counts_json(const Inspection::Counts& counts) {
  Json object = Json::object();
  for (const auto& [name, count] : counts) object[name] = count;
  return object;
}

Json inspection_json(const Problem& problem, const Inspection& report) {
  Json object{{"name", problem.name}, {"sizes", counts_json(report.sizes)}};
  if (!report.weights.empty()) {
    object.update(
        {{"weights", counts_json(report.weights)},
         {"required", counts_json(report.required)},
         {"soft", counts_json(report.soft)},
         {"presolved", report.presolved.empty() ? Json() : counts_json(report.presolved)}});
    return object;
  }
  const auto load = [](const Inspection::Load& of) {
    return Json{{"id", of.id}, {"needed", of.needed}, {"available", of.available}};
  };
  const auto ids = [](const std::vector<std::string>& part) { return Json(part); };
  const auto tie = [](const Inspection::Tie& cut) {
    return Json{{"kind", cut.kind}, {"id", cut.id}, {"pieces", cut.pieces}};
  };
  object.update({{"room_types", array_of(report.room_types, load)},
                 {"teachers", array_of(report.teachers, load)},
                 {"groups", array_of(report.groups, load)},
                 {"independent_parts", array_of(report.independent_parts, ids)},
                 {"components", array_of(report.components, ids)},
                 {"ties", array_of(report.ties, tie)}});
  return object;
}

void print_options(const Problem& problem, const Inspection& report) {
  constexpr int kWidth = 7;
  print_counts(problem.name + " (ITC 2019)", report.sizes, kWidth);
  print_counts("\nWeights", report.weights, kWidth);
  print_counts("\nRequired distributions", report.required, kWidth);
  print_counts("\nSoft distributions", report.soft, kWidth);
  print_counts(report.presolved.empty()
                   ? "\nPresolve leaves a class without a place: it is infeasible."
                   : "\nAfter presolve",
               report.presolved, kWidth);
}

void print_structure(const Problem& problem, const Inspection& report) {
  constexpr int kWidth = 5;
  print_counts(problem.name.empty() ? problem.file : problem.name, report.sizes, kWidth);
  print_loads("Room types", report.room_types);
  print_loads("Teachers", report.teachers);
  print_loads("Groups", report.groups);
  fmt::print("\n");
  print_parts("Parts that share nothing", report.independent_parts);
  print_parts("Components when rooms are ignored", report.components);
  fmt::print("{}\n", report.ties.empty() ? "No single teacher or course ties a component together."
                                         : "What ties components together:");
  for (const Inspection::Tie& tie : report.ties)
    fmt::print("  {} {} joins parts of {} courses\n", tie.kind, tie.id, listed(tie.pieces));
}

int run_inspect(const Arguments& arguments) {
  const Problem problem = read_instance(arguments);
  const Inspection report = inspect(problem);
  if (arguments.has("json")) {
    print_json(problem, inspection_json(problem, report));
  } else {
    report.weights.empty() ? print_structure(problem, report) : print_options(problem, report);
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
