#include "library/repair.hpp"

#include "cli/session.hpp"

namespace aula::cli {
namespace {

int run_repair(const Arguments& arguments) {
  Session session(arguments, "OLD");
  require_weekly(session.problem(), "repair");
  library::Repair repair;
  const double began = session.now();
  const Result result = session.run(
      [&](const Options& options) {
        return (repair = library::repair(session.pinned(), *session.old(), options)).result;
      },
      [&](const Result& so_far) { session.save(session.widened(so_far)); });
  Outcome outcome{session.widened(result)};
  if (result.status == Status::Infeasible)
    outcome.diagnosis = search::advice::diagnose(session.pinned(), session.deadline());
  if (result.cost) {
    outcome.restricted_bound = result.bound;
    const model::Changes changes = model::changes(*session.old(), outcome.result.timetable);
    const int moves = static_cast<int>(changes.moved.size());
    outcome.repair = {changes, std::max(0, moves - repair.spare_moves),
                      began + repair.seconds_for_moves};
  }
  return session.finish(outcome, [&] { session.save(outcome.result); });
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
