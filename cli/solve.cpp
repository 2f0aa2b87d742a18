#include "cli/session.hpp"
#include "library/names.hpp"

namespace aula::cli {
namespace {

int run_solve(const Arguments& arguments) {
  Session session(arguments, "from");
  if (arguments.has("pin") && !session.old())
    throw Error("--pin needs --from, the timetable that says where the lectures are");
  return session.run([&](Options options, const PlanOptions& extras) {
    options.start = session.old();
    if (options.start) {
      const Evaluation verdict = evaluate(session.problem(), *options.start);
      if (!verdict.valid) {
        throw Error(arguments.text("from"), 0,
                    "it is not a valid timetable of this instance (" +
                        verdict.violations.front().message + "); 'aula repair' mends one");
      }
    }
    return plan(session.problem(), options, extras);
  });
}

}  // namespace

Command solve_command() {
  using namespace library;
  return {
      "solve",
      "Find the best timetable and prove how good it is, or say why there is none",
      {"INSTANCE"},
      with_search_options({
          {"from", "FILE", "resume from this valid timetable"},
          {"partial", "", "if not everything fits, place as much as will, by priority"},
          {"strategy", "NAME", kStrategies.choices() + " (default: two-phase)"},
          {"symmetry", "NAME", kSymmetries.choices() + ": the orderings to post (default: all)"},
          {"engine", "NAME", kEngines.choices() + " (default: lcg)"},
          {"check-reasons", "", "debugging: verify every explanation"},
          {"known-solution", "FILE",
           "debugging: stop at the first clause or bound that excludes it"},
      }),
      run_solve};
}

}  // namespace aula::cli
