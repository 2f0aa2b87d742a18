#include "aula/move.hpp"

#include <fmt/core.h>

#include "aula/plan.hpp"
#include "cli/command.hpp"
#include "cli/json.hpp"
#include "cli/report.hpp"

namespace aula::cli {
namespace {

void print_move(const Problem& problem, const MoveResult& moved, const Arguments& arguments) {
  const bool makes_room = arguments.has("make-room");
  if (moved.status != Status::Feasible) {
    print_violations(problem, moved.clashes);
    fmt::print("\nnot moved: {}\n", !makes_room ? "--make-room would try moving other lectures"
                                    : moved.status == Status::Infeasible
                                        ? "no other moves can make room for it"
                                        : "no way to make room was found in time");
    return;
  }
  print_changes(problem, moved.changes);
  if (!moved.clashes.empty()) {
    fmt::print("moves   {} ({})\n", moved.changes.moved.size(),
               moved.is_fewest ? "proven fewest" : "fewer may do");
  }
  fmt::print("cost    {} ({:+})\n", moved.cost, moved.change);
  fmt::print("saved   {}\n", arguments.text("output", "nothing; --output names the file"));
}

int run_move(const Arguments& arguments) {
  if (!arguments.has("lecture")) throw Error("--lecture is missing: which lecture is to move?");
  const Problem problem = read_instance(arguments);
  TimetableFile file = read_timetable_operand(problem, arguments, "TIMETABLE");
  const auto output = timetable_output(problem, arguments, "TIMETABLE");
  const MoveResult moved =
      move_lecture(problem, file.timetable,
                   {arguments.text("lecture"), arguments.text("day"), arguments.text("time"),
                    arguments.text("room"), arguments.text("swap"), arguments.has("make-room"),
                    arguments.list("pin")},
                   {.time_limit = arguments.real("time-limit").value_or(Options().time_limit)});
  const bool is_done = moved.status == Status::Feasible;
  file.timetable = moved.timetable;
  file.is_partial = file.is_partial && moved.clashes.empty();  // Making room places everything.
  if (is_done && output && file.is_partial) {
    output->save(Outcome{.partial = PartialTimetable{file.timetable}});
  } else if (is_done && output) {
    output->save(file.timetable);
  }
  if (arguments.has("json")) {
    Json object{{"status", to_string(moved.status)},
                {"cost", moved.cost},
                {"change", moved.change},
                {"clashes", json_of(moved.clashes)},
                {"fewest", moved.is_fewest}};
    object.update(json_of(moved.changes));
    print_json(problem, object);
  } else {
    print_move(problem, moved, arguments);
  }
  if (is_done) return exit_code_for(validate(problem, file));
  if (!arguments.has("make-room")) return kNotValid;
  return moved.status == Status::Infeasible ? kInfeasible : kNoneFound;
}

}  // namespace

Command move_command() {
  return {"move",
          "Move one lecture or swap two, or name the clash that forbids it",
          {"INSTANCE", "TIMETABLE"},
          with_instance_options({
              {"lecture", "LECTURE", "COURSE, COURSE:N for its Nth from 0, or COURSE@DAY[@TIME]"},
              {"day", "DAY", "such as Tue, or 'day 1' (default: as now)"},
              {"time", "TIME", "such as 10:00, or 'slot 2' (default: as now)"},
              {"room", "ID", "(default: as now if it can be, else the cheapest that is free)"},
              {"swap", "LECTURE", "change places with this lecture instead"},
              {"make-room", "", "if it clashes, move the fewest other lectures out of its way"},
              {"pin", "ID", "but none of this course, teacher or group; may be repeated", true},
              {"time-limit", "SECONDS", "for making room (default: 60)"},
              {"output,o", "FILE", "may be TIMETABLE itself (default: only say what would happen)"},
              costs_option(),
              {"json", "", "print the result as one JSON object"},
          }),
          run_move};
}

}  // namespace aula::cli
