#include "cli/session.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/outcome.hpp"
#include "cli/progress.hpp"
#include "cli/tuning.hpp"
#include "cli/watchdog.hpp"
#include "library/names.hpp"
#include "platform/files.hpp"
#include "platform/signals.hpp"

namespace aula::cli {
namespace {

std::optional<Cost> cost_of(const Outcome& outcome) {
  return outcome.partial ? outcome.partial->cost : outcome.result.cost;
}

/// Keeps the best timetable on disk while the search runs.
class Saver {
 public:
  using Writer = std::function<void(const Outcome&)>;

  /// An empty writer saves nothing.
  explicit Saver(Writer write) : write_(std::move(write)) {}

  void tick(const Outcome& best, const library::Stages& clock) {
    const double began = clock.now();
    if (!write_ || cost_of(best) == saved_cost_ || began < next_save_) return;
    try {
      write_(best);
      saved_cost_ = cost_of(best);
    } catch (const Error&) {
      // The disk may have room again later, and the last save reports it if not.
    }
    // A large file is saved less often, so that saving takes little from the search.
    next_save_ = began + std::max(kInterval, 20 * (clock.now() - began));
  }

 private:
  static constexpr double kInterval = 0.2;

  Writer write_;
  std::optional<Cost> saved_cost_;
  double next_save_ = 0;
};

Outcome delayed(Outcome outcome, double seconds) {
  library::delay(outcome.result, seconds);
  if (outcome.repair) outcome.repair->seconds += seconds;
  return outcome;
}

Options read_options(const Arguments& arguments) {
  using namespace library;
  Options options;
  options.time_limit = arguments.real("time-limit").value_or(options.time_limit);
  options.work_limit = arguments.real("work-limit");
  options.threads = arguments.integer("threads").value_or(options.threads);
  options.seed = arguments.seed();
  if (arguments.has("strategy")) options.strategy = kStrategies.parse(arguments.text("strategy"));
  if (arguments.has("symmetry")) options.symmetry = kSymmetries.parse(arguments.text("symmetry"));
  if (arguments.has("engine")) options.engine = kEngines.parse(arguments.text("engine"));
  options.check_reasons = arguments.has("check-reasons");
  options.parameters = read_parameters(arguments.list("set"));
  return options;
}

}  // namespace

std::vector<Option> with_search_options(const std::vector<Option>& options) {
  std::vector<Option> all{
      {"output,o", "FILE", "keep the best timetable in FILE (default: print it)"},
      costs_option(),
      {"time-limit", "SECONDS", "stop this long after starting (default: 60)"},
      {"work-limit", "UNITS",
       "also stop after this much counted work, a unit being about a second of one core; "
       "with --threads 1 the result then repeats exactly"},
      {"threads", "N", "(default: one for each core)"},
      {"seed", "N", "(default: 1)"},
      {"json", "", "print the result as one JSON object"},
      {"quiet,q", "", "show no progress"},
      {"statistics", "", "print what each worker of the search cost and contributed"},
      {"set", "NAME=VALUE",
       "for experiments: change a tuning parameter, whose name may change with any version; may "
       "be "
       "repeated",
       true},
      {"pin", "ID",
       "keep the lectures of this course, teacher or group where the old timetable has them; may "
       "be repeated",
       true}};
  all.insert(all.end(), options.begin(), options.end());
  return with_instance_options(all);
}

Session::Session(const Arguments& arguments, const std::string& old_name)
    : arguments_(arguments),
      options_(read_options(arguments)),
      stages_(options_, arguments.process_start) {
  // Until all is read, a signal simply ends the process.
  Watchdog watchdog([&] { return is_over(); },
                    [&] {
                      fmt::print(stderr, "aula: the time limit passed while reading the input\n");
                      return abandon({});
                    });
  Problem problem = read_instance(arguments);
  if (arguments.has(old_name))
    old_ = read_timetable_operand(problem, arguments, old_name).timetable;
  if (arguments.has("known-solution"))
    options_.known_timetable =
        read_timetable_operand(problem, arguments, "known-solution").timetable;
  {
    const auto held = watchdog.hold();
    problem_ = std::move(problem);
  }
  if (auto output = timetable_output(problem_, arguments, old_name))
    output_.emplace(std::move(*output));
}

bool Session::is_over() const {
  return platform::noted_signal() != 0 || stages_.now() >= options_.time_limit;
}

int Session::run(const Job& job) {
  platform::note_signals();
  Outcome best;
  {
    const bool saves_early =
        arguments_.has("output") && !platform::is_stream(arguments_.text("output"));
    Saver saver(saves_early ? [&](const Outcome& so_far) { save(so_far); } : Saver::Writer());
    Progress progress(arguments_.has("quiet"));
    Watchdog watchdog([&] { return is_over(); },
                      [&] {
                        progress.finish();
                        return abandon(best);
                      });
    const double began = stages_.now();
    Options options = options_;
    options.should_stop = [&] {
      const auto held = watchdog.hold();
      saver.tick(best, stages_);
      progress.tick(stages_.now());
      return is_over();
    };
    PlanOptions extras{arguments_.list("pin"), arguments_.has("partial")};
    extras.on_progress = [&](const Outcome& so_far) {
      const auto held = watchdog.hold();
      best = delayed(so_far, began);
      saver.tick(best, stages_);
      if (best.result.bound || best.partial) progress.improved(best, stages_.now());
    };
    Outcome last = delayed(job(stages_.remaining(options), extras), began);
    const auto held = watchdog.hold();
    best = std::move(last);
  }
  return finish(best);
}

int Session::abandon(Outcome so_far) const {
  so_far.result.seconds = stages_.now();
  if (so_far.result.status == Status::Unknown)
    so_far.result.bound = so_far.result.bound.value_or(0);
  try {
    return finish(so_far);
  } catch (const std::exception&) {
    return complain();
  }
}

void Session::save(Outcome outcome) const {
  std::string& spelt = outcome.result.options;
  if (spelt.starts_with("--time-limit "))
    spelt.replace(0, spelt.find(" --"), fmt::format("--time-limit {}", options_.time_limit));
  for (const char* name : {"formulation", "afternoon-slot", "pin"}) {
    for (const std::string& value : arguments_.list(name))
      spelt += fmt::format(" --{} {}", name, value);
  }
  output_->save(outcome);
}

int Session::finish(const Outcome& outcome) const {
  // Whoever is to read from a pipe may never come.
  const auto until_signal = [] {
    return Watchdog([] { return platform::noted_signal() != 0; }, platform::die_of_noted_signal);
  };
  const auto report = [&](const std::string& saved_to) {
    const Watchdog watchdog = until_signal();
    arguments_.has("json") ? print_json(problem_, json_of(problem_, outcome))
                           : print_outcome(problem_, outcome, saved_to);
    if (arguments_.has("statistics") && !arguments_.has("json"))
      print_statistics(outcome.result.workers);
    std::fflush(stdout);
  };
  const bool saves = cost_of(outcome) && arguments_.has("output");
  try {
    if (saves && platform::is_stream(arguments_.text("output"))) {
      const Watchdog watchdog = until_signal();
      save(outcome);
    } else if (saves) {
      save(outcome);
    }
  } catch (const Error&) {
    report("");  // The timetable goes to stdout rather than nowhere.
    throw;
  }
  report(saves ? arguments_.text("output") : "");
  if (outcome.result.cost) return kSuccess;
  return outcome.result.status == Status::Infeasible ? kInfeasible : kNoneFound;
}

}  // namespace aula::cli
