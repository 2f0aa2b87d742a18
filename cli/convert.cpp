#include "cli/command.hpp"

namespace aula::cli {
namespace {

int run_convert(const Arguments& arguments) {
  const Problem problem = read_instance(arguments);
  check_output(arguments);
  write_problem(problem, arguments.text("output", "/dev/stdout"));
  return kSuccess;
}

}  // namespace

Command convert_command() {
  return {"convert",
          "Restate an instance as aula-1, at the same cost for every timetable",
          {"INSTANCE"},
          with_instance_options({{"output,o", "FILE", "(default: standard output)"}}),
          run_convert};
}

}  // namespace aula::cli
