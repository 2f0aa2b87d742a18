#include <algorithm>
#include <set>

#include "library/extension.hpp"
#include "library/names.hpp"
#include "library/recorder.hpp"
#include "library/solvers.hpp"
#include "library/weekly/plain_rooms.hpp"
#include "model/weekly/check/check.hpp"
#include "model/weekly/codes.hpp"
#include "model/weekly/diagnosis/overloads.hpp"
#include "model/weekly/evaluate.hpp"
#include "model/weekly/resolve/resolve.hpp"
#include "search/weekly/solve.hpp"
#include "search/weekly/ties/good_week.hpp"

namespace aula::library {
namespace {

namespace weekly = search::weekly;

std::optional<model::Schedule> valid_schedule(const model::Instance& instance,
                                              const std::optional<Timetable>& timetable,
                                              const std::string& role) {
  if (!timetable) return std::nullopt;
  require_valid(model::evaluate(instance, *timetable), role);
  return model::to_whole_schedule(instance, *timetable);
}

weekly::Neighbourhood adapt(const model::Instance& instance, const Neighbourhood& neighbourhood) {
  return [&](const model::Schedule& current, int size, std::uint64_t seed) {
    const Timetable timetable = model::to_timetable(instance, current);
    const model::Schedule in_order = model::to_whole_schedule(instance, timetable);
    const std::vector<int> positions = model::positions_in_schedule(instance, timetable);
    std::set<model::Meeting> chosen;
    for (const int at : neighbourhood(timetable, size, seed)) {
      if (at < 0 || at >= std::ssize(timetable)) {
        throw Error("a neighbourhood freed position " + std::to_string(at) + " of a timetable of " +
                    std::to_string(timetable.size()) + " lectures");
      }
      chosen.insert(in_order[positions[at]]);
    }
    std::set<int> companions;
    for (const model::Meeting& meeting : chosen) {
      const std::vector<int>& own = instance.courses[meeting.course].companions;
      companions.insert(own.begin(), own.end());
    }
    std::vector<int> free;
    for (int at = 0; at < std::ssize(current); ++at) {
      if (chosen.contains(current[at]) || companions.contains(current[at].course))
        free.push_back(at);
    }
    return free;
  };
}

weekly::Config make_config(const model::Instance& instance, const Options& options) {
  weekly::Config config;
  static_cast<search::Settings&>(config) = settings_of(options);
  config.strategy = options.strategy;
  config.symmetry = options.symmetry;
  config.engine = options.engine;
  config.start = valid_schedule(instance, options.start, "starting");
  config.known = valid_schedule(instance, options.known_timetable, "known");
  if (options.extension) {
    config.extension = [&](encoding::Encoding& encoding) {
      return post_extension(encoding, options.extension);
    };
  }
  if (options.price) {
    config.price = [&](const model::Schedule& schedule) {
      const std::optional<Cost> price = options.price(model::to_timetable(instance, schedule));
      if (price && (*price < 0 || *price > model::kMaxTotalCost))
        throw Error("the extension's price " + std::to_string(*price) + " is out of range");
      return price;
    };
  }
  for (const Neighbourhood& own : options.neighbourhoods) {
    config.neighbourhoods.push_back(adapt(instance, own));
  }
  return config;
}

/// The most of the time limit that a good week may take from the search.
constexpr double kShareForGoodWeek = 0.1;

void prefer_good_week(const Problem& problem, const model::Instance& instance,
                      const search::Limits& limits, const std::function<bool()>& should_stop,
                      Result& result) {
  const model::Schedule schedule = weekly::ties::with_good_week(
      problem, instance, model::to_whole_schedule(instance, result.timetable), result.seed, limits,
      should_stop);
  result.timetable = model::to_timetable(instance, schedule);
  Evaluation verdict = model::evaluate(instance, result.timetable);
  if (!verdict.valid || verdict.cost != result.cost)
    throw CheckFailure("a better week failed its final check");
  result.components = std::move(verdict.components);
}

}  // namespace

Result solve_weekly(const Problem& problem, const Options& options,
                    const weekly::Extension& restriction) {
  const search::Limits limits{options.time_limit, options.work_limit};
  const model::Instance instance = model::resolve(problem);
  weekly::Config config = make_config(instance, options);
  if (restriction) config.extension = restriction;
  const std::string spelt =
      spell_limits(options) + " --strategy " + kStrategies.name(options.strategy) + " --symmetry " +
      kSymmetries.name(options.symmetry) + " --engine " + kEngines.name(options.engine);
  Recorder<model::Schedule> recorder(
      options, config.threads, spelt, [&](const model::Schedule& schedule) {
        const Timetable timetable = model::to_timetable(instance, schedule);
        return std::pair(timetable, model::evaluate(instance, timetable));
      });
  // An extension may care about times and rooms in ways that the evaluator does not see.
  const bool breaks_ties = problem.good_week && !config.extension;
  const search::Budget clock(limits);
  bool has_timetable = false;
  bool is_stopped = false;
  const auto should_stop = [&] {
    is_stopped = is_stopped || (options.should_stop && options.should_stop());
    return is_stopped;
  };
  Result result = recorder.record([&](const weekly::Observer& observer) {
    if (!model::overloads(problem, instance).empty()) {
      if (config.known || config.start) throw cp::Unsound("a count excludes a valid timetable");
      return weekly::Standing{
          .seconds = clock.seconds(), .schedule = nullptr, .bound = search::kInfinite};
    }
    const auto search =
        options.strategy == Strategy::Components ? weekly::solve_by_components : weekly::solve;
    if (!breaks_ties) return search(instance, config, limits, observer);
    // A search that has a timetable leaves time for a good week. One without keeps all of it.
    const double until = limits.seconds - std::min(weekly::ties::work_for_good_week(instance),
                                                   kShareForGoodWeek * limits.seconds);
    return search(instance, config, limits,
                  {[&](const weekly::Standing& standing) {
                     has_timetable = standing.schedule != nullptr;
                     observer.on_change(standing);
                   },
                   [&] { return should_stop() || (has_timetable && clock.seconds() >= until); }});
  });
  if (!result.cost || !breaks_ties) return result;
  prefer_good_week(problem, instance, limits, should_stop, result);
  // Whoever has begun with a timetable may have chosen its rooms.
  if (!options.start)
    result.timetable = in_plain_rooms(problem, instance, std::move(result.timetable));
  result.seconds = clock.seconds();
  return result;
}

}  // namespace aula::library
