#include "cli/session.hpp"
#include "io/output_file.hpp"
#include "library/names.hpp"
#include "search/weekly/advice/partial.hpp"

namespace aula::cli {
namespace {

/// Places what fits, and then makes that cheap.
int finish_partially(Session& session, const Arguments& arguments, Outcome outcome) {
  const search::advice::Partial partial =
      search::advice::place_most(session.pinned(), session.deadline(0.5));
  const auto in_whole = [&](const Timetable& timetable) {
    return model::indexed_for(session.problem(), partial.in_whole(timetable));
  };
  const auto write = [&](const Timetable& placed) {
    io::write_file(arguments.text("output"),
                   io::to_partial_text(session.problem(), placed, partial.left_out));
  };
  const Evaluation first = evaluate(partial.rest, partial.placed);
  if (!first.valid) throw CheckFailure("a partial timetable failed its check");
  session.options().start = partial.placed;
  session.options().known_timetable.reset();
  session.options().strategy = Options().strategy;
  // The search for a whole timetable may have given up on one that exists.
  const bool is_whole =
      partial.left_out.empty() && evaluate(session.pinned(), partial.placed).valid;
  const auto save = [&](const Result& best) {
    is_whole ? session.save(session.widened(best)) : write(in_whole(best.timetable));
  };
  const Result best =
      session.run([&](const Options& options) { return solve(partial.rest, options); }, save);
  if (is_whole) {
    outcome.result = session.widened(best);
  } else {
    outcome.partial = {in_whole(best.timetable), partial.left_out, partial.is_largest,
                       best.cost.value()};
  }
  return session.finish(outcome, [&] { save(best); });
}

int run_solve(const Arguments& arguments) {
  Session session(arguments, "from");
  const Problem& problem = session.pinned();
  if (session.old()) {
    const Evaluation verdict = evaluate(session.problem(), *session.old());
    if (!verdict.valid) {
      throw Error(arguments.text("from"), 0,
                  "it is not a valid timetable of this instance (" +
                      verdict.violations.front().message + ")" +
                      (problem.term ? "" : "; 'aula repair' mends one"));
    }
    session.options().start = model::indexed_for(problem, *session.old());
  }
  if (arguments.has("known-solution"))
    session.options().known_timetable = read_timetable(problem, arguments.text("known-solution"));
  const bool has_pins = arguments.has("pin");
  const bool may_be_partial = arguments.has("partial");
  const auto claimed = [&](const Result& result) {
    return has_pins ? session.widened(result) : result;
  };
  const Result result = session.run([&](const Options& options) { return solve(problem, options); },
                                    [&](const Result& so_far) { session.save(claimed(so_far)); },
                                    may_be_partial ? session.deadline(0.4) : nullptr);
  Outcome outcome{claimed(result), has_pins && result.cost ? result.bound : std::nullopt};
  if (result.status == Status::Infeasible && !problem.term) {
    outcome.diagnosis =
        search::advice::diagnose(problem, session.deadline(may_be_partial ? 0.3 : 1));
  }
  if (!result.cost && may_be_partial) return finish_partially(session, arguments, outcome);
  return session.finish(outcome, [&] { session.save(outcome.result); });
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
