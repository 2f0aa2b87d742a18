#include "cli/session.hpp"

namespace aula::cli {
namespace {

int run_repair(const Arguments& arguments) {
  Session session(arguments, "OLD");
  return session.run([&](const Options& options, const PlanOptions& extras) {
    return repair(session.problem(), *session.old(), options, extras);
  });
}

}  // namespace

Command repair_command() {
  return {"repair",
          "Fit an old timetable to an edited instance, moving the fewest lectures",
          {"INSTANCE", "OLD"},
          with_search_options({}),
          run_repair};
}

}  // namespace aula::cli
