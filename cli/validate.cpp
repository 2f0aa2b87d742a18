#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/json.hpp"
#include "cli/report.hpp"

namespace aula::cli {
namespace {

constexpr std::size_t kMostViolationsShown = 200;

void print_verdict(const Problem& problem, const Evaluation& verdict) {
  const std::vector<Violation>& violations = verdict.violations;
  for (std::size_t at = 0; at < std::min(violations.size(), kMostViolationsShown); ++at) {
    fmt::print("{}: {}\n", violations[at].rule, violations[at].message);
    for (const Placement& lecture : violations[at].lectures)
      fmt::print("  {}\n", describe(problem, lecture));
  }
  if (violations.size() > kMostViolationsShown)
    fmt::print("and {} more, which --json lists\n", violations.size() - kMostViolationsShown);
  fmt::print("status  {}\n", verdict.valid ? "valid" : "not valid");
  print_cost(verdict.cost, verdict.components, verdict.unweighted);
}

int run_validate(const Arguments& arguments) {
  const Problem problem = read_instance(arguments);
  const io::TimetableFile file = read_timetable_operand(problem, arguments, "SOLUTION");
  const Evaluation verdict = judge(problem, file);
  if (arguments.has("json")) {
    const auto violation = [](const Violation& broken) {
      return Json{{"rule", broken.rule},
                  {"message", broken.message},
                  {"lectures", json_of(broken.lectures)}};
    };
    Json object{{"valid", verdict.valid},
                {"cost", verdict.cost},
                {"components", verdict.components},
                {"violations", array_of(verdict.violations, violation)},
                {"warnings", file.warnings}};
    if (problem.term) object["unweighted"] = verdict.unweighted;
    print_json(object);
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
