#pragma once

// How a search of any kind of problem reports to the thread that started it.

#include <memory>
#include <mutex>

#include "search/board.hpp"
#include "search/portfolio.hpp"

namespace aula::search {

enum class Phase { Schedule, Compact, Single, Components };

/// The state of a search.
template <typename Solution>
struct Standing {
  Phase phase = Phase::Schedule;
  double seconds = 0;
  double work_units = 0;
  std::shared_ptr<const Solution> schedule;  ///< Null until there is one.
  cp::Weight cost = kInfinite;
  cp::Weight bound = 0;  ///< kInfinite when there is proven to be no schedule.
};

/// Both are called on the thread that started the search.
template <typename Solution>
struct Observer {
  std::function<void(const Standing<Solution>&)> on_change = [](const Standing<Solution>&) {};
  std::function<bool()> should_stop = [] { return false; };
};

/// Carries standings from the workers' threads to the observer's.
template <typename Solution>
class Relay {
 public:
  explicit Relay(Budget& budget) : budget_(budget) {}

  /// Ends the search once the bound meets the cost.
  void post(Standing<Solution> standing) {
    const std::lock_guard lock(mutex_);
    standing.seconds = budget_.seconds();
    undelivered_.push_back(standing);
    if (standing.bound >= standing.cost) budget_.stop();
  }

  /// Runs the portfolio, and returns the last standing.
  Standing<Solution> run(const Workers& workers, int threads, const Observer<Solution>& observer) {
    Standing<Solution> last;
    const auto poll = [&] {
      for (const Standing<Solution>& standing : take()) observer.on_change(last = standing);
      if (observer.should_stop()) budget_.stop();
    };
    poll();
    run_portfolio(workers, threads, budget_, poll);
    poll();
    last.seconds = budget_.seconds();
    last.work_units = budget_.work_units();
    return last;
  }

 private:
  std::vector<Standing<Solution>> take() {
    const std::lock_guard lock(mutex_);
    return std::exchange(undelivered_, {});
  }

  Budget& budget_;
  std::mutex mutex_;
  std::vector<Standing<Solution>> undelivered_;
};

}  // namespace aula::search
