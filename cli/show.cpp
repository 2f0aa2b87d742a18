#include <fmt/core.h>

#include "aula/publish.hpp"
#include "cli/command.hpp"
#include "platform/terminal.hpp"

namespace aula::cli {
namespace {

int run_show(const Arguments& arguments) {
  const Problem problem = read_instance(arguments);
  const TimetableFile file = read_timetable_operand(problem, arguments, "SOLUTION");
  fmt::print("{}",
             render(problem, file.timetable, ExportFormat::Grid,
                    {.groups = arguments.list("group"),
                     .teachers = arguments.list("teacher"),
                     .rooms = arguments.list("room"),
                     .costs = !arguments.has("no-costs"),
                     .partial = file.is_partial,
                     .columns = platform::terminal_columns().value_or(ExportOptions().columns)}));
  return exit_code_for(validate(problem, file));
}

}  // namespace

Command show_command() {
  return {
      "show",
      "Print week grids; by default every group's",
      {"INSTANCE", "SOLUTION"},
      with_instance_options(with_subject_options({{"no-costs", "", "mark no penalties"}}, "week")),
      run_show};
}

}  // namespace aula::cli
