#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/report.hpp"

namespace aula::cli {
namespace {

int run_validate(const Arguments& arguments) {
  const Problem problem = read_instance(arguments);
  std::vector<std::string> warnings;
  const Evaluation verdict =
      evaluate(problem, read_timetable(problem, arguments.text("SOLUTION"), &warnings));
  for (const std::string& warning : warnings) fmt::print(stderr, "aula: warning: {}\n", warning);
  if (arguments.has("json")) {
    print_json(verdict, warnings);
  } else {
    for (const Violation& broken : verdict.violations) {
      fmt::print("{}: {}\n", broken.rule, broken.message);
      for (const Placement& lecture : broken.lectures)
        fmt::print("  {}\n", describe(problem, lecture));
    }
    fmt::print("status  {}\n", verdict.valid ? "valid" : "not valid");
    print_cost(verdict.cost, verdict.components);
  }
  return verdict.valid ? kSuccess : kNotValid;
}

}  // namespace

Command validate_command() {
  return {"validate",
          "Check a timetable against every rule and add up its cost",
          {"INSTANCE", "SOLUTION"},
          with_instance_options({{"json", "", "print the verdict as one JSON object"}}),
          run_validate};
}

}  // namespace aula::cli
