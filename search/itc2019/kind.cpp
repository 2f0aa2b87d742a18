#include "search/itc2019/kind.hpp"

#include "model/itc2019/evaluate.hpp"
#include "search/itc2019/class_neighbourhoods.hpp"
#include "search/itc2019/clusters.hpp"
#include "search/itc2019/constructor.hpp"
#include "search/itc2019/refined_model.hpp"
#include "search/itc2019/walk.hpp"
#include "search/portfolio/run.hpp"

namespace aula::search::itc2019 {
namespace {

class ClassKind final : public search::Kind<Solution, Job> {
 public:
  ClassKind(const Instance& instance, const Config& config)
      : instance_(instance), config_(config) {}

  Jobs make_jobs(Budget& budget) override {
    Jobs jobs;
    Job& job = *jobs.emplace_back(std::make_unique<Job>(instance_, config_, budget));
    job.raise_bound(job.blueprint.is_infeasible ? kInfinite : job.blueprint.least_cost());
    if (config_.start) job.submit(*config_.start, std::nullopt);
    return jobs;
  }

  void add_workers(Job& job, cp::Random& seeds, Workers& workers) override {
    for (int at = 0; at < config_.threads; ++at) {
      workers.push_back(make_constructor(job, seeds.next()));
      workers.push_back(std::make_unique<Annealer>(job, make_walk(job, seeds.next()), at));
      const std::uint64_t seed = seeds.next();
      auto steps = std::make_unique<ClassNeighbourhoods>(job, seeds.next());
      workers.push_back(std::make_unique<Lns>(job, std::move(steps), seed));
    }
    workers.push_back(std::make_unique<Prover>(job, make_refined_model(job)));
    workers.push_back(make_cluster_bound(job));
  }

  [[nodiscard]] Standing<Solution> at_start() const override {
    if (!config_.start) return {.phase = Phase::Single};
    return {.phase = Phase::Single,
            .schedule = std::make_shared<const Solution>(*config_.start),
            .cost = model::itc2019::evaluate(instance_, *config_.start).cost};
  }

 private:
  const Instance& instance_;
  const Config& config_;
};

}  // namespace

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

Standing<Solution> solve(const Instance& instance, const Config& config, Limits limits,
                         const Observer<Solution>& observer) {
  ClassKind kind(instance, config);
  return run(kind, config, limits, observer);
}

}  // namespace aula::search::itc2019
