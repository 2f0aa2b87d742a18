#include <fmt/core.h>

#include <atomic>
#include <csignal>

#include "cli/command.hpp"
#include "cli/progress.hpp"
#include "cli/report.hpp"
#include "io/output_file.hpp"
#include "library/names.hpp"

namespace aula::cli {
namespace {

// A signal handler can reach nothing but a global.
std::atomic<bool> interrupted = false;  // NOLINT(*-avoid-non-const-global-variables)

void stop_on_signals() {
  struct sigaction action {};
  action.sa_handler = [](int) { interrupted = true; };
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  // Whoever reads the progress may go away; the timetable must still be saved.
  std::signal(SIGPIPE, SIG_IGN);
}

/// Keeps the best timetable on disk while the search runs.
class Saver {
 public:
  Saver(const Problem& problem, const Arguments& arguments)
      : problem_(problem),
        path_(arguments.text("output")),
        saves_early_(!path_.empty() && !io::is_stream(path_)) {
    for (const char* name : {"formulation", "afternoon-slot"}) {
      if (arguments.has(name)) more_options_ += fmt::format(" --{} {}", name, arguments.text(name));
    }
  }

  void improved(const Result& result) {
    if (saves_early_ && result.cost && result.cost != latest_cost_) unsaved_ = result;
    latest_cost_ = result.cost;
  }

  void tick(double seconds) {
    if (!unsaved_ || seconds < next_save_) return;
    next_save_ = seconds + kInterval;
    try {
      save(*unsaved_);
      unsaved_.reset();
    } catch (const Error&) {
      // The disk may have room again later, and the last save reports it if not.
    }
  }

  void save(Result result) const {
    result.options += more_options_;
    write_timetable(problem_, result, path_);
  }

 private:
  static constexpr double kInterval = 0.2;

  const Problem& problem_;
  std::string path_;
  bool saves_early_;
  std::string more_options_;
  std::optional<Result> unsaved_;
  std::optional<Cost> latest_cost_;
  double next_save_ = 0;
};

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
  return options;
}

void shift_times(Result& result, double seconds) {
  result.seconds += seconds;
  if (result.first_solution_seconds) *result.first_solution_seconds += seconds;
  for (Improvement& step : result.trace) step.seconds += seconds;
}

void print_summary(const Problem& problem, const Result& result, const std::string& saved_to) {
  if (saved_to.empty() && !result.timetable.empty()) {
    for (const Placement& lecture : result.timetable)
      fmt::print("{}\n", describe(problem, lecture));
    fmt::print("\n");
  }
  fmt::print("status  {}\n", to_string(result.status));
  if (result.status == Status::Infeasible)
    fmt::print("        no timetable satisfies the hard rules\n");
  if (result.status == Status::Unknown)
    fmt::print("        no timetable was found, though one may exist\n");
  if (result.cost) print_cost(*result.cost, result.components);
  if (result.bound)
    fmt::print("bound   {} (gap {})\n", *result.bound, gap(result.cost, result.bound));
  fmt::print("time    {:.2f} s\n", result.seconds);
  if (!saved_to.empty()) fmt::print("saved   {}\n", saved_to);
}

int run_solve(const Arguments& arguments) {
  const auto now = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - arguments.process_start)
        .count();
  };
  Options options = read_options(arguments);
  const Problem problem = read_instance(arguments);
  if (arguments.has("known-solution")) {
    options.known_timetable = read_timetable(problem, arguments.text("known-solution"));
  }
  check_output(arguments);
  stop_on_signals();

  Progress progress(arguments.has("quiet"));
  Saver saver(problem, arguments);
  const double reading_time = now();
  options.on_improvement = [&](const Result& so_far) {
    saver.improved(so_far);
    saver.tick(now());
    progress.improved(so_far, reading_time + so_far.seconds);
  };
  options.should_stop = [&] {
    saver.tick(now());
    progress.tick(now());
    return interrupted || now() >= options.time_limit;
  };
  Result result = solve(problem, options);
  shift_times(result, reading_time);
  progress.finish();

  const auto report = [&](const std::string& saved_to) {
    arguments.has("json") ? print_json(result) : print_summary(problem, result, saved_to);
  };
  const bool saves = result.cost && arguments.has("output");
  try {
    if (saves) saver.save(result);
  } catch (const Error&) {
    report("");  // The timetable goes to stdout rather than nowhere.
    throw;
  }
  report(saves ? arguments.text("output") : "");
  if (result.cost) return kSuccess;
  return result.status == Status::Infeasible ? kInfeasible : kNoneFound;
}

}  // namespace

Command solve_command() {
  using namespace library;
  return {
      "solve",
      "Find the best timetable and prove how good it is",
      {"INSTANCE"},
      with_instance_options({
          {"output,o", "FILE", "keep the best timetable in FILE (default: print it)"},
          {"time-limit", "SECONDS", "stop this long after starting (default: 60)"},
          {"work-limit", "UNITS",
           "also stop after this much counted work, a unit being about a second of one core; "
           "with --threads 1 the result then repeats exactly"},
          {"threads", "N", "(default: one for each core)"},
          {"seed", "N", "(default: 1)"},
          {"json", "", "print the result as one JSON object"},
          {"quiet,q", "", "show no progress"},
          {"strategy", "NAME", kStrategies.choices() + " (default: two-phase)"},
          {"symmetry", "NAME", kSymmetries.choices() + ": the orderings to post (default: all)"},
          {"engine", "NAME", kEngines.choices() + " (default: lcg)"},
          {"check-reasons", "", "debugging: verify every explanation"},
          {"known-solution", "FILE",
           "debugging: stop at the first clause or bound that excludes it"},
      }),
      run_solve};
}

}  // namespace aula::cli
