#include "search/itc2019/job.hpp"

#include "model/itc2019/evaluate.hpp"

namespace aula::search::itc2019 {

Job::Job(const Instance& problem, const Config& options, Budget& shared_budget)
    : search::Job<Solution>(options, shared_budget),
      instance(problem),
      blueprint(problem, [&shared_budget] { shared_budget.check_set_up(); }) {
  if (config.known) known_cost = model::itc2019::evaluate(instance, *config.known).cost;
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

Evaluation Job::evaluate(const Solution& solution) const {
  return model::itc2019::evaluate(instance, solution);
}

}  // namespace aula::search::itc2019
