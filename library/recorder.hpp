#pragma once

#include <array>

#include "aula/solve.hpp"
#include "search/portfolio/standing.hpp"

namespace aula::library {

/// Turns a search's standings into results, and checks each timetable against the whole problem
/// before it is shown.
template <typename Solution>
class Recorder {
 public:
  using Standing = search::Standing<Solution>;
  /// Spells a solution out, and evaluates that.
  using Check = std::function<std::pair<Timetable, Evaluation>(const Solution&)>;

  Recorder(const Options& options, int threads, std::string spelt_options, Check check)
      : options_(options), check_(std::move(check)) {
    result_.seed = options.seed;
    result_.threads = threads;
    result_.options = std::move(spelt_options);
  }

  /// `search` takes an observer and returns the last standing.
  template <typename Search>
  Result record(Search search) {
    search::Observer<Solution> observer;
    observer.on_change = [&](const Standing& standing) {
      update(standing);
      if (!result_.bound) return;
      result_.trace.push_back({standing.seconds, result_.cost, *result_.bound});
      if (options_.on_improvement) options_.on_improvement(result_);
    };
    if (options_.should_stop) observer.should_stop = options_.should_stop;
    try {
      update(search(observer));
    } catch (const cp::Unsound& failure) {
      throw CheckFailure(failure.what());
    }
    return std::move(result_);
  }

 private:
  void update(const Standing& standing) {
    constexpr std::array<const char*, 4> kPhases{"schedule", "compact", "search", "components"};
    result_.phase = kPhases.at(static_cast<std::size_t>(standing.phase));
    result_.seconds = standing.seconds;
    result_.work = standing.work_units;
    result_.workers = standing.workers;
    if (standing.schedule && standing.cost != result_.cost) adopt(standing);
    search::verify_bound(standing.bound, standing.cost);
    const bool proven = standing.bound == standing.cost;
    if (standing.schedule) {
      result_.status = proven ? Status::Optimal : Status::Feasible;
    } else {
      result_.status = proven ? Status::Infeasible : Status::Unknown;
    }
    result_.bound =
        result_.status == Status::Infeasible ? std::nullopt : std::optional(standing.bound);
  }

  void adopt(const Standing& standing) {
    auto [timetable, verdict] = check_(*standing.schedule);
    const Cost extra = standing.cost - verdict.cost;
    if (!verdict.valid || extra < 0 || (extra > 0 && !options_.extension))
      throw CheckFailure("a timetable failed its final check");
    result_.timetable = std::move(timetable);
    result_.cost = standing.cost;
    result_.components = std::move(verdict.components);
    if (options_.extension) result_.components["extension"] = extra;
    if (!result_.first_solution_seconds) result_.first_solution_seconds = standing.seconds;
  }

  const Options& options_;
  Check check_;
  Result result_;
};

}  // namespace aula::library
