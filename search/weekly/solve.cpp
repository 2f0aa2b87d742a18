#include "search/weekly/solve.hpp"

#include <algorithm>
#include <functional>

#include "encoding/weekly/gecode/warm_up.hpp"
#include "model/weekly/evaluate.hpp"
#include "search/portfolio/run.hpp"
#include "search/weekly/gecode_search.hpp"
#include "search/weekly/local/constructor.hpp"
#include "search/weekly/local/walk.hpp"
#include "search/weekly/lp_prover.hpp"
#include "search/weekly/neighbourhoods.hpp"
#include "search/weekly/recombiner.hpp"
#include "search/weekly/seat_bound.hpp"
#include "search/weekly/staged_model.hpp"

namespace aula::search::weekly {
namespace {

/// Returns how many.
int add_annealers(Job& job, const local::AnnealingPlan& plan, int threads, cp::Random& seeds,
                  Workers& workers) {
  // Two threads are shared with the provers, and a second annealer pays there only if their runs
  // add up, by region, or if the luckier of two long ones counts.
  const bool is_one_enough = threads == 2 && !plan.is_by_region && !plan.cools_slowly;
  const int count = is_one_enough ? 1 : (2 * threads + 2) / 3;
  for (int at = 0; at < count; ++at)
    workers.push_back(
        std::make_unique<Annealer>(job, local::make_walk(job, plan, seeds.next()), at));
  if (plan.needs_seater)
    workers.push_back(std::make_unique<Annealer>(job, local::make_seater(job, plan, seeds.next())));
  return count;
}

void add_weekly_workers(Job& job, int threads, cp::Random& seeds, Workers& workers) {
  if (job.config.engine == Engine::Gecode) {
    for (int at = 0; at < threads; ++at) workers.push_back(make_gecode_search(job, seeds.next()));
    return;
  }
  for (int at = 0; at < threads; ++at)
    workers.push_back(local::make_constructor(job, seeds.next()));
  job.has_two_provers = threads >= job.parameters.second_prover_threads;
  workers.push_back(std::make_unique<Prover>(job, make_staged_model(job, seeds.next(), true)));
  workers.push_back(std::make_unique<LpProver>(job));
  if (job.has_two_provers)
    workers.push_back(std::make_unique<Prover>(job, make_staged_model(job, seeds.next(), false)));
  const local::AnnealingPlan plan(job);
  const int annealers =
      job.config.allows_local_search() ? add_annealers(job, plan, threads, seeds, workers) : 0;
  const double lns_share = annealers > 0 && plan.cools_slowly ? job.parameters.lns_share_cooling
                                                              : job.parameters.lns_share;
  for (int at = 0; at < std::max(1, threads - annealers); ++at) {
    auto steps = std::make_unique<LectureNeighbourhoods>(job, lns_share, seeds.next(), at);
    workers.push_back(std::make_unique<Lns>(job, std::move(steps), seeds.next()));
  }
  if (annealers > 0 && !plan.is_by_region) workers.push_back(make_recombiner(job, seeds.next()));
}

/// Joins sets of courses until there are at most `most`, each to the bundle that is smallest so
/// far.
std::vector<std::vector<int>> bundled(std::vector<std::vector<int>> sets, int most) {
  if (std::ssize(sets) <= most) return sets;
  std::ranges::stable_sort(sets, std::greater(), &std::vector<int>::size);
  std::vector<std::vector<int>> bundles(most);
  for (const std::vector<int>& set : sets) {
    std::vector<int>& smallest = *std::ranges::min_element(bundles, {}, &std::vector<int>::size);
    smallest.insert(smallest.end(), set.begin(), set.end());
  }
  for (std::vector<int>& bundle : bundles) std::ranges::sort(bundle);
  return bundles;
}

class WeeklyKind final : public Kind<model::Schedule, Job> {
 public:
  WeeklyKind(const model::Instance& instance, const Config& config)
      : instance_(instance), config_(config) {}

  Jobs make_jobs(Budget& budget) override {
    // An extension may tie any courses together.
    const int most = config_.extension ? 1 : config_.parameters.most_parts;
    Jobs jobs;
    for (model::Part& part : model::split(
             instance_, bundled(model::components(instance_, model::Rooms::Shared), most))) {
      budget.check_set_up();
      Job& job = *jobs.emplace_back(std::make_unique<Job>(std::move(part), config_, budget));
      if (takes_start()) job.submit(job.part.from_whole(*config_.start), {});
      if (config_.engine == Engine::Lcg) job.raise_bound(seat_bound(job.blueprint));
    }
    return jobs;
  }

  void add_workers(Job& job, cp::Random& seeds, Workers& workers) override {
    // Enough for a part to keep every thread busy, unless it is one of very many.
    constexpr int kSpare = 8;
    const int threads = 1 + kSpare * config_.threads * (job.instance().course_count() + 1) /
                                (instance_.course_count() + 1);
    add_weekly_workers(job, std::min(threads, config_.threads), seeds, workers);
  }

  void join(const Job& job, const model::Schedule& part, model::Schedule& whole) const override {
    const model::Schedule own = job.part.to_whole(part);
    whole.insert(whole.end(), own.begin(), own.end());
  }

  [[nodiscard]] Standing at_start() const override {
    if (!takes_start()) return {};
    return {.schedule = std::make_shared<const model::Schedule>(*config_.start),
            .cost = model::evaluate(instance_, *config_.start).cost};
  }

 private:
  /// Only the prover's model can tell whether a timetable obeys an extension.
  [[nodiscard]] bool takes_start() const { return config_.start && !config_.extension; }

  const model::Instance& instance_;
  const Config& config_;
};

}  // namespace

Standing solve(const model::Instance& instance, const Config& config, Limits limits,
               const Observer& observer) {
  encoding::warm_up_gecode();
  WeeklyKind kind(instance, config);
  return run(kind, config, limits, observer);
}

}  // namespace aula::search::weekly
