#include "search/weekly/solve.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

#include "encoding/weekly/gecode/warm_up.hpp"
#include "search/weekly/annealer.hpp"
#include "search/weekly/clash_annealer.hpp"
#include "search/weekly/clash_state.hpp"
#include "search/weekly/constructor.hpp"
#include "search/weekly/gecode_search.hpp"
#include "search/weekly/lns_steps.hpp"
#include "search/weekly/lp_prover.hpp"
#include "search/weekly/prover.hpp"
#include "search/weekly/seat_bound.hpp"

namespace aula::search::weekly {
namespace {

void add_workers(Job& job, cp::Random& seeds, Workers& workers) {
  const int threads = job.config.threads;
  if (job.config.engine == Engine::Gecode) {
    for (int at = 0; at < threads; ++at) workers.push_back(make_gecode_search(job, seeds.next()));
    return;
  }
  workers.push_back(make_constructor(job, seeds.next()));
  workers.push_back(std::make_unique<Prover>(job, seeds.next(), true));
  workers.push_back(std::make_unique<LpProver>(job));
  if (threads >= 4) workers.push_back(std::make_unique<Prover>(job, seeds.next(), false));
  // Local search cannot see an extension's constraints.
  const int annealers = job.config.extension ? 0 : (threads + 2) / 3;
  const auto make = ClashState::suits(job.blueprint) ? make_clash_annealer : make_annealer;
  for (int at = 0; at < annealers; ++at) workers.push_back(make(job, seeds.next()));
  for (int at = 0; at < std::max(1, threads - annealers); ++at) {
    auto steps = std::make_unique<LnsSteps>(job, seeds.next());
    workers.push_back(std::make_unique<Lns>(std::move(steps), seeds.next()));
  }
}

class Run {
 public:
  Run(const model::Instance& instance, const Config& config, Limits limits)
      : config_(config), budget_(limits) {
    std::vector<std::vector<int>> components = model::components(instance, model::Rooms::Shared);
    if (config.extension) {  // It may tie any courses together.
      components.assign(1, std::vector<int>(instance.courses.size()));
      std::iota(components.front().begin(), components.front().end(), 0);
    }
    for (model::Part& part : model::split(instance, components)) {
      jobs_.emplace_back(std::move(part), config, budget_, [this] { record(); });
    }
  }

  Standing solve(const Observer& observer) {
    cp::Random seeds(config_.seed);
    Workers workers;
    for (Job& job : jobs_) {
      if (config_.start && !config_.extension) job.submit(job.part.from_whole(*config_.start), {});
      if (config_.engine == Engine::Lcg) job.raise_bound(seat_bound(job.instance()));
      add_workers(job, seeds, workers);
    }
    return relay_.run(workers, config_.threads, observer);
  }

 private:
  /// Adds up the parts' costs and bounds.
  void record() {
    const std::lock_guard lock(mutex_);
    const auto add = [](Cost a, Cost b) {
      return a == kInfinite || b == kInfinite ? kInfinite : a + b;
    };
    Cost bound = 0;
    Cost cost = 0;
    bool scheduling = false;
    std::vector<std::shared_ptr<const Board<model::Schedule>::Entry>> entries;
    for (const Job& job : jobs_) {
      bound = add(bound, job.board.bound());
      cost = add(cost, entries.emplace_back(job.board.best()) ? entries.back()->cost : kInfinite);
      scheduling = scheduling || (job.scheduling && !job.board.closed());
    }
    if (cost >= standing_.cost && bound <= standing_.bound) return;
    if (cost < standing_.cost) {
      model::Schedule whole;
      for (std::size_t at = 0; at < jobs_.size(); ++at) {
        const model::Schedule own = jobs_[at].part.to_whole(entries[at]->solution);
        whole.insert(whole.end(), own.begin(), own.end());
      }
      standing_.schedule = std::make_shared<const model::Schedule>(std::move(whole));
    }
    standing_.cost = cost;
    standing_.bound = bound;
    standing_.phase = config_.strategy == Strategy::SinglePhase ? Phase::Single
                      : scheduling                              ? Phase::Schedule
                                                                : Phase::Compact;
    relay_.post(standing_);
  }

  const Config& config_;
  Budget budget_;
  std::deque<Job> jobs_;
  std::mutex mutex_;
  Standing standing_;
  Relay<model::Schedule> relay_{budget_};
};

}  // namespace

Standing solve(const model::Instance& instance, const Config& config, Limits limits,
               const Observer& observer) {
  encoding::warm_up_gecode();
  return Run(instance, config, limits).solve(observer);
}

}  // namespace aula::search::weekly
