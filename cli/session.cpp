#include "cli/session.hpp"

#include <fmt/core.h>

#include <atomic>
#include <csignal>

#include "cli/progress.hpp"
#include "cli/tuning.hpp"
#include "io/output_file.hpp"
#include "library/names.hpp"
#include "model/weekly/changes.hpp"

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
  /// An empty writer saves nothing.
  explicit Saver(Session::Writer write) : write_(std::move(write)) {}

  void improved(const Result& result) {
    if (write_ && result.cost && result.cost != latest_cost_) unsaved_ = result;
    latest_cost_ = result.cost;
  }

  void tick(const Session& session) {
    const double began = session.now();
    if (!unsaved_ || began < next_save_) return;
    try {
      write_(*unsaved_);
      unsaved_.reset();
    } catch (const Error&) {
      // The disk may have room again later, and the last save reports it if not.
    }
    // A large file is saved less often, so that saving takes little from the search.
    next_save_ = began + std::max(kInterval, 20 * (session.now() - began));
  }

 private:
  static constexpr double kInterval = 0.2;

  Session::Writer write_;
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
  options.parameters = read_parameters(arguments.list("set"));
  return options;
}

}  // namespace

std::vector<Option> with_search_options(const std::vector<Option>& options) {
  std::vector<Option> all{
      {"output,o", "FILE", "keep the best timetable in FILE (default: print it)"},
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
       "for experiments: change a tuning parameter, whose name may change with any version; may be "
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
      problem_(read_instance(arguments)),
      pinned_(problem_) {
  for (const char* name : {"pin", "partial", "strategy", "symmetry", "engine"}) {
    if (arguments.has(name)) require_weekly(problem_, std::string("--") + name);
  }
  if (arguments.has(old_name))
    old_ = read_timetable_operand(problem_, arguments, old_name).timetable;
  if (arguments.has("pin")) {
    if (!old_) throw Error("--pin needs --from, the timetable that says where the lectures are");
    pinned_ = model::with_pins(problem_, *old_, arguments.list("pin"));
  }
  check_output(arguments);
  stop_on_signals();
}

double Session::now() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - arguments_.process_start)
      .count();
}

std::function<bool()> Session::deadline(double share) const {
  return [this, end = now() + share * (options_.time_limit - now())] {
    return interrupted || now() >= end;
  };
}

Result Session::run(const Solver& solver, const Writer& write,
                    const std::function<bool()>& give_up) {
  const bool saves_early = arguments_.has("output") && !io::is_stream(arguments_.text("output"));
  Saver saver(saves_early ? write : nullptr);
  Progress progress(arguments_.has("quiet"));
  const double began = now();
  bool has_timetable = false;
  Options options = options_;
  // A search paces itself by its limit, and a second one in this process has much less.
  if (began > 0.02 * options.time_limit && !options.work_limit)
    options.time_limit = std::max(0.0, options.time_limit - began);
  options.on_improvement = [&](const Result& so_far) {
    has_timetable = so_far.cost.has_value();
    saver.improved(so_far);
    saver.tick(*this);
    progress.improved(so_far, now());
  };
  options.should_stop = [&, is_over = deadline()] {
    saver.tick(*this);
    progress.tick(now());
    return is_over() || (!has_timetable && give_up && give_up());
  };
  Result result = solver(options);
  result.seconds += began;
  if (result.first_solution_seconds) *result.first_solution_seconds += began;
  for (Improvement& step : result.trace) step.seconds += began;
  return result;
}

Result Session::widened(Result result) const {
  if (!result.cost) return result;
  result.timetable = model::indexed_for(problem_, std::move(result.timetable));
  const Evaluation verdict = evaluate(problem_, result.timetable);
  if (!verdict.valid || verdict.cost != result.cost)
    throw CheckFailure("a timetable failed its final check");
  result.status = result.cost == 0 ? Status::Optimal : Status::Feasible;
  result.bound = 0;
  for (Improvement& step : result.trace) step.bound = 0;
  return result;
}

void Session::save(Result result) const {
  if (result.options.starts_with("--time-limit ")) {
    result.options.replace(0, result.options.find(" --"),
                           fmt::format("--time-limit {}", options_.time_limit));
  }
  for (const char* name : {"formulation", "afternoon-slot", "pin"}) {
    for (const std::string& value : arguments_.list(name))
      result.options += fmt::format(" --{} {}", name, value);
  }
  write_timetable(problem_, result, arguments_.text("output"));
}

int Session::finish(Outcome outcome, const std::function<void()>& write) const {
  if (outcome.result.status == Status::Infeasible || outcome.partial)
    outcome.result.seconds = now();
  const auto report = [&](const std::string& saved_to) {
    arguments_.has("json") ? print_json(json_of(problem_, outcome))
                           : print_outcome(problem_, outcome, saved_to);
    if (arguments_.has("statistics") && !arguments_.has("json"))
      print_statistics(outcome.result.workers);
  };
  const bool saves = (outcome.result.cost || outcome.partial) && arguments_.has("output");
  try {
    if (saves) write();
  } catch (const Error&) {
    report("");  // The timetable goes to stdout rather than nowhere.
    throw;
  }
  report(saves ? arguments_.text("output") : "");
  if (outcome.result.cost) return kSuccess;
  return outcome.result.status == Status::Infeasible ? kInfeasible : kNoneFound;
}

}  // namespace aula::cli
