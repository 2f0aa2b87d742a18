#include "search/itc2019/solve.hpp"

#include "search/itc2019/annealer.hpp"
#include "search/itc2019/constructor.hpp"
#include "search/itc2019/lns_steps.hpp"
#include "search/itc2019/prover.hpp"

namespace aula::search::itc2019 {
namespace {

Workers make_workers(Job& job) {
  cp::Random seeds(job.config.seed);
  Workers workers;
  for (int at = 0; at < job.config.threads; ++at) {
    workers.push_back(make_constructor(job, seeds.next()));
    workers.push_back(make_annealer(job, seeds.next()));
    workers.push_back(
        std::make_unique<Lns>(std::make_unique<LnsSteps>(job, seeds.next()), seeds.next()));
  }
  workers.push_back(make_prover(job));
  return workers;
}

}  // namespace

Standing<Solution> solve(const Instance& instance, const Config& config, Limits limits,
                         const Observer<Solution>& observer) {
  Budget budget(limits);
  Relay<Solution> relay(budget);
  std::mutex mutex;
  Job job(instance, config, budget, [&] {
    // So that standings are posted in the order in which they are read.
    const std::lock_guard lock(mutex);
    Standing<Solution> standing{
        .phase = Phase::Single, .schedule = nullptr, .bound = job.board.bound()};
    if (const auto best = job.board.best()) {
      standing.schedule = {best, &best->solution};
      standing.cost = best->cost;
    }
    relay.post(standing);
  });
  job.raise_bound(job.blueprint.is_infeasible ? kInfinite : job.blueprint.least_cost());
  if (config.start) job.submit(*config.start, std::nullopt);
  Standing<Solution> last = relay.run(make_workers(job), config.threads, observer);
  last.phase = Phase::Single;
  return last;
}

}  // namespace aula::search::itc2019
