#pragma once

// A whole search: it has a kind of problem set up its jobs and workers, runs the portfolio, adds
// up the parts' costs and bounds, and relays them to the thread that started it.

#include <algorithm>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "cp/random.hpp"
#include "search/portfolio/portfolio.hpp"
#include "search/portfolio/standing.hpp"

namespace aula::search {

/// All that a kind of problem supplies to a run. `OwnJob` derives from Job<Solution, ...>.
template <typename Solution, typename OwnJob>
class Kind {
 public:
  using Jobs = std::vector<std::unique_ptr<OwnJob>>;

  virtual ~Kind() = default;
  /// A job for each independent part, with its first bound and any starting solution. Long loops
  /// call Budget::check_set_up().
  virtual Jobs make_jobs(Budget& budget) = 0;
  /// Workers must be cheap to make: they build what they need in their first step.
  virtual void add_workers(OwnJob& job, cp::Random& seeds, Workers& workers) = 0;
  /// Adds a part's solution to `whole`.
  virtual void join(const OwnJob& /*job*/, const Solution& part, Solution& whole) const {
    whole = part;
  }
  /// The answer if the search is stopped before it is set up: the starting solution, or none.
  [[nodiscard]] virtual Standing<Solution> at_start() const { return {.phase = Phase::Single}; }
};

template <typename Solution, typename OwnJob>
class Run {
 public:
  Run(Kind<Solution, OwnJob>& kind, const Settings& settings, Limits limits,
      const Observer<Solution>& observer)
      : kind_(kind), settings_(settings), budget_(limits), observer_(observer) {}

  /// Returns the last standing.
  Standing<Solution> solve() {
    std::vector<WorkerStatistics> statistics =
        run_portfolio([this] { return set_up(); }, settings_, budget_, [this] { poll(); });
    poll();
    if (jobs_.empty()) {
      delivered_ = kind_.at_start();
      delivered_.seconds = budget_.seconds();
      if (delivered_.schedule) observer_.on_change(delivered_);
    } else if (!delivered_.schedule && delivered_.bound == 0) {
      delivered_.phase = phase();
    }
    delivered_.seconds = budget_.seconds();
    delivered_.work_units = budget_.work_units();
    delivered_.workers = std::move(statistics);
    return std::move(delivered_);
  }

 private:
  /// A standing whose parts are not joined yet, since it may be overtaken before it is shown.
  struct Report {
    Standing<Solution> standing;
    std::vector<std::shared_ptr<const typename Board<Solution>::Entry>> parts;
  };

  /// Once showing reports has taken this long, all but the latest are skipped.
  static constexpr double kLongestDelivery = 0.2;

  Workers set_up() {
    jobs_ = kind_.make_jobs(budget_);
    cp::Random seeds(settings_.seed);
    Workers workers;
    for (const std::unique_ptr<OwnJob>& job : jobs_) {
      job->on_change([this] { record(); });
      kind_.add_workers(*job, seeds, workers);
    }
    record();
    return workers;
  }

  /// The earliest phase that an open part is in.
  [[nodiscard]] Phase phase() const {
    Phase earliest = jobs_.front()->phase();
    for (const std::unique_ptr<OwnJob>& job : jobs_) earliest = std::min(earliest, job->phase());
    return earliest;
  }

  /// Adds up the parts' costs and bounds, and ends the search once they meet.
  void record() {
    const std::lock_guard lock(mutex_);
    const auto add = [](Cost a, Cost b) {
      return a == kInfinite || b == kInfinite ? kInfinite : a + b;
    };
    Report report{{.phase = phase(), .seconds = budget_.seconds(), .cost = 0}, {}};
    Standing<Solution>& sum = report.standing;
    for (const std::unique_ptr<OwnJob>& job : jobs_) {
      sum.bound = add(sum.bound, job->board.bound());
      const auto& best = report.parts.emplace_back(job->board.best());
      sum.cost = add(sum.cost, best ? best->cost : kInfinite);
    }
    if (sum.cost >= recorded_.cost && sum.bound <= recorded_.bound) return;
    AULA_ASSERT(sum.cost <= recorded_.cost && sum.bound >= recorded_.bound);
    recorded_ = sum;
    budget_.models.has_timetable = sum.cost != kInfinite;
    if (sum.bound >= sum.cost) budget_.stop();
    undelivered_.push_back(std::move(report));
  }

  void poll() {
    std::vector<Report> reports;
    {
      const std::lock_guard lock(mutex_);
      reports.swap(undelivered_);
    }
    const double until = budget_.seconds() + kLongestDelivery;
    for (Report& report : reports) {
      if (&report == &reports.back() || budget_.seconds() < until) deliver(report);
    }
    if (observer_.should_stop()) budget_.stop();
  }

  void deliver(Report& report) {
    report.standing.schedule = delivered_.schedule;
    if (report.standing.cost < delivered_.cost) {
      Solution whole;
      for (std::size_t at = 0; at < jobs_.size(); ++at)
        kind_.join(*jobs_[at], report.parts[at]->solution, whole);
      report.standing.schedule = std::make_shared<const Solution>(std::move(whole));
    }
    delivered_ = std::move(report.standing);
    observer_.on_change(delivered_);
  }

  Kind<Solution, OwnJob>& kind_;
  const Settings& settings_;
  Budget budget_;
  const Observer<Solution>& observer_;
  typename Kind<Solution, OwnJob>::Jobs jobs_;
  Standing<Solution> delivered_;

  std::mutex mutex_;  // For the two below.
  Standing<Solution> recorded_;
  std::vector<Report> undelivered_;
};

/// Solves a problem of any kind, and returns the last standing.
template <typename Solution, typename OwnJob>
Standing<Solution> run(Kind<Solution, OwnJob>& kind, const Settings& settings, Limits limits,
                       const Observer<Solution>& observer) {
  return Run<Solution, OwnJob>(kind, settings, limits, observer).solve();
}

}  // namespace aula::search
