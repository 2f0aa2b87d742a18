#include <fmt/core.h>

#include "aula/publish.hpp"
#include "cli/command.hpp"
#include "cli/json.hpp"
#include "library/wording.hpp"

namespace aula::cli {
namespace {

int run_free(const Arguments& arguments) {
  if (!arguments.has("day") || !arguments.has("time"))
    throw Error("say when, as in --day Tue --time 10:00");
  const Problem problem = read_instance(arguments);
  const TimetableFile file = read_timetable_operand(problem, arguments, "TIMETABLE");
  const std::vector<Room> rooms = free_rooms(problem, file.timetable,
                                             {arguments.text("day"), arguments.text("time"),
                                              arguments.text("until"), arguments.text("weeks")});
  if (arguments.has("json")) {
    print_json(problem, {{"rooms", array_of(rooms,
                                            [](const Room& room) {
                                              return Json{{"id", room.id},
                                                          {"name", room.name},
                                                          {"seats", or_null(room.capacity)},
                                                          {"type", room.type},
                                                          {"features", room.features},
                                                          {"building", room.building}};
                                            })},
                         {"warnings", file.warnings}});
  } else {
    for (const Room& room : rooms) fmt::print("{}\n", library::room_line(room));
    if (rooms.empty()) fmt::print(stderr, "no room is free then\n");
  }
  return exit_code_for(validate(problem, file));
}

}  // namespace

Command free_command() {
  return {"free",
          "List the rooms that are free at a time",
          {"INSTANCE", "TIMETABLE"},
          with_instance_options({
              {"day", "DAY", "such as Tue, or several between commas"},
              {"time", "TIME", "such as 10:00"},
              {"until", "TIME", "the rooms must stay free until then"},
              {"weeks", "WEEKS", "such as odd or 1-6 (default: all)"},
              {"json", "", "print them as one JSON object"},
          }),
          run_free};
}

}  // namespace aula::cli
