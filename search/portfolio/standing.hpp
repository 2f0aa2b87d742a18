#pragma once

// How a search of any kind of problem reports to the thread that started it.

#include <functional>
#include <memory>
#include <vector>

#include "aula/statistics.hpp"
#include "search/portfolio/job.hpp"

namespace aula::search {

/// The state of a search.
template <typename Solution>
struct Standing {
  Phase phase = Phase::Schedule;
  double seconds = 0;
  double work_units = 0;
  std::shared_ptr<const Solution> schedule{};  ///< Null until there is one.
  cp::Weight cost = kInfinite;
  cp::Weight bound = 0;                     ///< kInfinite when there is proven to be no schedule.
  std::vector<WorkerStatistics> workers{};  ///< In the last standing only.
};

/// Both are called on the thread that started the search.
template <typename Solution>
struct Observer {
  std::function<void(const Standing<Solution>&)> on_change = [](const Standing<Solution>&) {};
  std::function<bool()> should_stop = [] { return false; };
};

}  // namespace aula::search
