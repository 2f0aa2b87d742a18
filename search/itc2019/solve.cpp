#include "search/itc2019/solve.hpp"

#include "model/itc2019/evaluate.hpp"
#include "search/itc2019/annealer.hpp"
#include "search/itc2019/class_neighbourhoods.hpp"
#include "search/itc2019/constructor.hpp"
#include "search/itc2019/refined_model.hpp"
#include "search/run.hpp"

namespace aula::search::itc2019 {
namespace {

class TermKind final : public search::Kind<Solution, Job> {
 public:
  TermKind(const Instance& instance, const Config& config) : instance_(instance), config_(config) {}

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
      workers.push_back(make_annealer(job, seeds.next()));
      const std::uint64_t seed = seeds.next();
      auto steps = std::make_unique<ClassNeighbourhoods>(job, seeds.next());
      workers.push_back(std::make_unique<Lns>(job, std::move(steps), seed));
    }
    workers.push_back(std::make_unique<Prover>(job, make_refined_model(job)));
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

Standing<Solution> solve(const Instance& instance, const Config& config, Limits limits,
                         const Observer<Solution>& observer) {
  TermKind kind(instance, config);
  return run(kind, config, limits, observer);
}

}  // namespace aula::search::itc2019
