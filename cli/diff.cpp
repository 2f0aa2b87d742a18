#include <fmt/core.h>

#include "aula/changes.hpp"
#include "cli/command.hpp"
#include "cli/json.hpp"
#include "cli/report.hpp"

namespace aula::cli {
namespace {

int run_diff(const Arguments& arguments) {
  const Problem problem = read_instance(arguments);
  const Timetable old = read_timetable_operand(problem, arguments, "OLD").timetable;
  const Timetable now = read_timetable_operand(problem, arguments, "NEW").timetable;
  const Changes changes =
      diff(problem, old, now,
           {arguments.list("group"), arguments.list("teacher"), arguments.list("room")});
  if (arguments.has("json")) {
    print_json(problem, json_of(changes));
  } else {
    print_changes(problem, changes);
    fmt::print("{} moved, {} added, {} removed\n", changes.moved.size(), changes.added.size(),
               changes.removed.size());
  }
  return kSuccess;
}

}  // namespace

Command diff_command() {
  return {"diff",
          "List what changed between two timetables",
          {"INSTANCE", "OLD", "NEW"},
          with_instance_options(
              with_subject_options({{"json", "", "print them as one JSON object"}}, "changes")),
          run_diff};
}

}  // namespace aula::cli
