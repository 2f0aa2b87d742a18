#include "aula/check.hpp"

#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/json.hpp"

namespace aula::cli {
namespace {

using Statements = std::vector<CheckReport::Statement>;

void print_statements(const char* heading, const Statements& statements, bool with_counts) {
  if (statements.empty()) return;
  fmt::print("{}\n", heading);
  for (const CheckReport::Statement& one : statements) {
    const std::string count =
        with_counts ? fmt::format(": {} lecture{}", one.lectures, one.lectures == 1 ? "" : "s")
                    : "";
    fmt::print("  {}{}\n", Error(one.file, one.line, one.text).what(), count);
  }
  fmt::print("\n");
}

Json statements_json(const Statements& statements) {
  return array_of(statements, [](const CheckReport::Statement& one) {
    return Json{
        {"text", one.text}, {"file", one.file}, {"line", one.line}, {"lectures", one.lectures}};
  });
}

int run_check(const Arguments& arguments) {
  const Problem problem = read_instance(arguments);
  const CheckReport report = check_problem(problem);
  if (arguments.has("json")) {
    print_json(problem, {{"courses", statements_json(report.courses)},
                         {"wishes", statements_json(report.wishes)},
                         {"rules", statements_json(report.rules)},
                         {"idle", statements_json(report.idle)},
                         {"overloads", statements_json(report.overloads)}});
  } else {
    print_statements("Courses", report.courses, false);
    print_statements("Wishes", report.wishes, true);
    print_statements("Rules", report.rules, true);
    print_statements("These bind nothing", report.idle, false);
    Statements warnings;
    for (const Warning& one : report.warnings) warnings.push_back({one.cause, one.file, one.line});
    print_statements("Warnings", warnings, false);
    print_statements("Overloads, each of which leaves no timetable", report.overloads, false);
    fmt::print("warnings {}, binding nothing {}, overloads {}\n", report.warnings.size(),
               report.idle.size(), report.overloads.size());
  }
  return report.overloads.empty() ? kSuccess : kInfeasible;
}

}  // namespace

Command check_command() {
  return {"check",
          "Say back what each wish and rule binds, and what looks wrong, without solving",
          {"INSTANCE"},
          with_instance_options({{"json", "", "print one JSON object"}}),
          run_check};
}

}  // namespace aula::cli
