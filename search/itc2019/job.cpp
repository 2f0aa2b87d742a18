#include "search/itc2019/job.hpp"

#include "model/itc2019/evaluate.hpp"
#include "search/verdict.hpp"

namespace aula::search::itc2019 {

Job::Job(const Instance& problem, const Config& options, Budget& shared_budget,
         std::function<void()> on_change)
    : instance(problem),
      blueprint(problem),
      config(options),
      budget(shared_budget),
      board(std::move(on_change)) {
  if (config.known) known_cost = evaluate(instance, *config.known).cost;
  work_to_submit_ = 200 * Work{instance.class_count()};
  for (const model::itc2019::Student& student : instance.students)
    work_to_submit_ += 20 * std::ssize(student.courses);
}

std::vector<Spot> Job::spots_of(const Solution& solution) const {
  std::vector<Spot> spots(solution.choices.size());
  for (int index = 0; index < instance.class_count(); ++index)
    spots[index] = blueprint.spot_of(index, solution.choices[index]);
  return spots;
}

Solution Job::solution_of(const std::vector<Spot>& spots, Attendance attended) const {
  Solution solution{spots, std::move(attended)};
  for (int index = 0; index < instance.class_count(); ++index)
    solution.choices[index] = blueprint.choice_of(index, spots[index]);
  return solution;
}

Work Job::submit(Solution solution, std::optional<Cost> claimed) {
  const Evaluation verdict = evaluate(instance, solution);
  require_agreement(verdict, claimed);
  board.offer(std::move(solution), verdict.cost);
  return work_to_submit_;
}

void Job::raise_bound(Cost bound) {
  if (bound > known_cost) throw cp::Unsound("a bound excludes the known solution");
  board.raise_bound(bound);
}

}  // namespace aula::search::itc2019
