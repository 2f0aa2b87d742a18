#include "library/weekly/starting_rules.hpp"

#include "library/solvers.hpp"
#include "library/stages.hpp"

namespace aula::library {
namespace {

/// Of the time and the work, once there is a timetable.
constexpr double kShareForStart = 0.3;

Result nearest_timetable(Problem problem, const Options& options, const Stages& stages) {
  problem.distributions.insert(problem.distributions.end(), problem.starting_rules.begin(),
                               problem.starting_rules.end());
  bool has_timetable = false;
  Options own{.time_limit = options.time_limit, .threads = options.threads, .seed = options.seed};
  if (options.work_limit) own.work_limit = kShareForStart * *options.work_limit;
  own.on_improvement = [&](const Result& so_far) { has_timetable = so_far.cost.has_value(); };
  own.should_stop = [&, is_due = stages.deadline(kShareForStart), is_over = stages.deadline()] {
    return has_timetable ? is_due() : is_over();
  };
  return solve_weekly(problem, own);
}

}  // namespace

Result solve_from_starting_rules(const Problem& problem, const Options& options) {
  if (problem.starting_rules.empty() || options.start || options.extension ||
      options.strategy == Strategy::Components)
    return solve_weekly(problem, options);
  const Stages stages(options);
  Problem plain = problem;
  // A better week would move what is to stay.
  plain.good_week = false;
  Result nearest = nearest_timetable(plain, options, stages);
  Options rest = options;
  if (rest.work_limit) *rest.work_limit *= 1 - kShareForStart;
  if (nearest.cost) rest.start = nearest.timetable;
  Result result = stages.run(rest, [&](const Options& own) { return solve_weekly(plain, own); });
  if (!result.cost && rest.start) adopt(result, *rest.start, evaluate(plain, *rest.start));
  return result;
}

}  // namespace aula::library
