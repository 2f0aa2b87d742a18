#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/json.hpp"
#include "cli/report.hpp"

namespace aula::cli {
namespace {

void print_verdict(const Problem& problem, const Evaluation& verdict) {
  print_violations(problem, verdict.violations);
  fmt::print("status  {}\n", verdict.valid ? "valid" : "not valid");
  print_cost(problem, verdict.cost, verdict.components, verdict.unweighted);
}

int run_validate(const Arguments& arguments) {
  const Problem problem = read_instance(arguments);
  const TimetableFile file = read_timetable_operand(problem, arguments, "SOLUTION");
  const Evaluation verdict = validate(problem, file);
  if (arguments.has("json")) {
    Json object{{"valid", verdict.valid},
                {"cost", verdict.cost},
                {"components", verdict.components},
                {"violations", json_of(verdict.violations)},
                {"warnings", file.warnings}};
    if (!verdict.unweighted.empty()) object["unweighted"] = verdict.unweighted;
    add_fet_total(object, problem, verdict.cost);
    print_json(problem, object);
  } else {
    print_verdict(problem, verdict);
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
