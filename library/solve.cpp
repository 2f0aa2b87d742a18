#include "aula/solve.hpp"

#include <sched.h>

#include <cmath>
#include <sstream>
#include <thread>

#include "library/extension.hpp"
#include "library/names.hpp"
#include "model/evaluate.hpp"
#include "model/resolve.hpp"
#include "search/weekly/solve.hpp"

namespace aula {
namespace {

namespace weekly = search::weekly;

constexpr int kMostThreads = 256;

/// The cores that this process may use, which under a batch system are fewer than the machine's.
int available_cores() {
  cpu_set_t allowed;
  const bool known = sched_getaffinity(0, sizeof allowed, &allowed) == 0;
  const int cores =
      known ? CPU_COUNT(&allowed) : static_cast<int>(std::thread::hardware_concurrency());
  return std::clamp(cores, 1, kMostThreads);
}

void check_options(const Options& options) {
  if (!(options.time_limit >= 0)) throw Error("the time limit must be 0 seconds or more");
  if (options.work_limit && !(*options.work_limit > 0))
    throw Error("the work limit must be above 0");
  if (options.threads < 0 || options.threads > kMostThreads) {
    throw Error("the number of threads must be from 1 to " + std::to_string(kMostThreads) +
                ", or 0 for one on each core");
  }
  if (options.strategy == Strategy::Components &&
      (options.start || options.extension || options.known_timetable ||
       !options.neighbourhoods.empty())) {
    throw Error(
        "the components strategy takes no starting or known timetable, extension or neighbourhood");
  }
  if (options.engine == Engine::Gecode &&
      (options.check_reasons || !options.neighbourhoods.empty() ||
       (options.extension && options.start))) {
    throw Error(
        "reason checks, neighbourhoods of your own and a starting timetable under an extension "
        "need the lcg engine");
  }
  if (options.extension && options.known_timetable) {
    throw Error("a known timetable cannot be checked under an extension");
  }
}

std::optional<model::Schedule> valid_schedule(const model::Instance& instance,
                                              const std::optional<Timetable>& timetable,
                                              const std::string& role) {
  if (!timetable) return std::nullopt;
  std::vector<Violation> faults = model::evaluate(instance, *timetable).violations;
  if (!faults.empty())
    throw Error("the " + role + " timetable is not valid: " + faults.front().message);
  return model::to_schedule(instance, *timetable, faults);
}

weekly::Neighbourhood adapt(const model::Instance& instance, const Neighbourhood& neighbourhood) {
  return [&](const model::Schedule& current, int size, std::uint64_t seed) {
    std::vector<int> free = neighbourhood(model::to_timetable(instance, current), size, seed);
    for (const int at : free) {
      if (at >= 0 && at < std::ssize(current)) continue;
      throw Error("a neighbourhood freed position " + std::to_string(at) + " of a timetable of " +
                  std::to_string(current.size()) + " lectures");
    }
    return free;
  };
}

weekly::Config make_config(const model::Instance& instance, const Options& options) {
  weekly::Config config;
  config.strategy = options.strategy;
  config.symmetry = options.symmetry;
  config.engine = options.engine;
  config.threads = options.threads > 0 ? options.threads : available_cores();
  config.seed = options.seed;
  config.start = valid_schedule(instance, options.start, "starting");
  config.known = valid_schedule(instance, options.known_timetable, "known");
  config.check_reasons = options.check_reasons;
  if (options.extension) {
    config.extension = [&](encoding::Encoding& encoding) {
      return library::post_extension(encoding, options.extension);
    };
  }
  for (const Neighbourhood& own : options.neighbourhoods) {
    config.neighbourhoods.push_back(adapt(instance, own));
  }
  return config;
}

std::string spell(const Options& options, int threads) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << "--time-limit " << options.time_limit;
  if (options.work_limit) text << " --work-limit " << *options.work_limit;
  text << " --threads " << threads << " --strategy " << library::kStrategies.name(options.strategy)
       << " --symmetry " << library::kSymmetries.name(options.symmetry) << " --engine "
       << library::kEngines.name(options.engine);
  return text.str();
}

/// Keeps the result so far, and checks each timetable against the whole instance before it is
/// shown.
class Recorder {
 public:
  Recorder(const model::Instance& instance, const Options& options, int threads)
      : instance_(instance), options_(options) {
    result_.seed = options.seed;
    result_.options = spell(options, threads);
  }

  void improve(const weekly::Standing& standing) {
    update(standing);
    if (!result_.bound) return;
    result_.trace.push_back({standing.seconds, result_.cost, *result_.bound});
    if (options_.on_improvement) options_.on_improvement(result_);
  }

  Result finish(const weekly::Standing& standing) {
    update(standing);
    return std::move(result_);
  }

 private:
  void update(const weekly::Standing& standing) {
    constexpr std::array<const char*, 4> kPhases{"schedule", "compact", "search", "components"};
    result_.phase = kPhases.at(static_cast<std::size_t>(standing.phase));
    result_.seconds = standing.seconds;
    result_.work = standing.work_units;
    if (standing.schedule && standing.cost != result_.cost) adopt(standing);
    const bool proven = standing.bound >= standing.cost;
    if (standing.schedule) {
      result_.status = proven ? Status::Optimal : Status::Feasible;
    } else {
      result_.status = proven ? Status::Infeasible : Status::Unknown;
    }
    result_.bound =
        result_.status == Status::Infeasible ? std::nullopt : std::optional(standing.bound);
  }

  void adopt(const weekly::Standing& standing) {
    result_.timetable = model::to_timetable(instance_, *standing.schedule);
    Evaluation verdict = model::evaluate(instance_, result_.timetable);
    const Cost extra = standing.cost - verdict.cost;
    if (!verdict.valid || extra < 0 || (extra > 0 && !options_.extension)) {
      throw CheckFailure("a timetable failed its final check");
    }
    result_.cost = standing.cost;
    result_.components = std::move(verdict.components);
    if (options_.extension) result_.components["extension"] = extra;
    if (!result_.first_solution_seconds) result_.first_solution_seconds = standing.seconds;
  }

  const model::Instance& instance_;
  const Options& options_;
  Result result_;
};

}  // namespace

Result solve(const Problem& problem, const Options& options) {
  const auto began = std::chrono::steady_clock::now();
  check_options(options);
  const model::Instance instance = model::resolve(problem);
  const weekly::Config config = make_config(instance, options);
  Recorder recorder(instance, options, config.threads);
  weekly::Observer observer;
  observer.on_change = [&](const weekly::Standing& standing) { recorder.improve(standing); };
  if (options.should_stop) observer.should_stop = options.should_stop;
  const auto search =
      options.strategy == Strategy::Components ? weekly::solve_by_components : weekly::solve;
  try {
    return recorder.finish(
        search(instance, config, {options.time_limit, options.work_limit, began}, observer));
  } catch (const cp::Unsound& failure) {
    throw CheckFailure(failure.what());
  }
}

Evaluation evaluate(const Problem& problem, const Timetable& timetable) {
  return model::evaluate(model::resolve(problem), timetable);
}

std::string_view to_string(Status status) {
  constexpr std::array<std::string_view, 4> kNames{"optimal", "feasible", "infeasible", "unknown"};
  return kNames.at(static_cast<std::size_t>(status));
}

std::string_view version() {
  return AULA_VERSION;
}

}  // namespace aula
