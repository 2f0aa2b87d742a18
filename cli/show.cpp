#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>

#include "cli/command.hpp"
#include "model/faults.hpp"
#include "publish/formats.hpp"

namespace aula::cli {
namespace {

int terminal_columns() {
  winsize size{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 100;
}

std::vector<const publish::Week*> chosen_weeks(const publish::Agenda& agenda,
                                               const Arguments& arguments) {
  std::vector<const publish::Week*> chosen;
  for (const std::string kind : {"group", "teacher", "room"}) {
    std::map<std::string_view, const publish::Week*> by_id;
    for (const publish::Week& week : agenda.weeks) {
      if (week.kind == kind) by_id[week.id] = &week;
    }
    for (const std::string& id : arguments.list(kind)) {
      if (!by_id.contains(id))
        throw Error(fmt::format("unknown {} {}{}", kind, io::quoted(id),
                                model::suggestion(id, model::keys_of(by_id))));
      chosen.push_back(by_id[id]);
    }
  }
  if (!chosen.empty()) return chosen;
  for (const publish::Week& week : agenda.weeks) {
    if (week.kind == agenda.weeks.front().kind) chosen.push_back(&week);
  }
  return chosen;
}

int run_show(const Arguments& arguments) {
  const Problem problem = read_instance(arguments);
  require_weekly(problem, "show");
  const io::TimetableFile file = read_timetable_operand(problem, arguments, "SOLUTION");
  const publish::Agenda agenda(problem, file.timetable, judge(problem, file), file.is_partial);
  for (const publish::Week* week : chosen_weeks(agenda, arguments))
    fmt::print("{}\n", publish::to_grid(agenda, *week, terminal_columns()));
  if (agenda.verdict.cost > 0)
    fmt::print("* has a part in a penalty; 'aula explain' says which.\n");
  return exit_code_for(agenda.verdict);
}

}  // namespace

Command show_command() {
  return {"show",
          "Print week grids; by default every group's",
          {"INSTANCE", "SOLUTION"},
          with_instance_options({{"group", "ID", "this group's week; may be repeated", true},
                                 {"teacher", "ID", "this teacher's", true},
                                 {"room", "ID", "this room's", true}}),
          run_show};
}

}  // namespace aula::cli
