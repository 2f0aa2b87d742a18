#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "aula/error.hpp"
#include "aula/options.hpp"
#include "aula/statistics.hpp"
#include "aula/timetable.hpp"

namespace aula {

enum class Status { Optimal, Feasible, Infeasible, Unknown };

/// "optimal", "feasible", "infeasible" or "unknown".
std::string_view to_string(Status status);

/// A moment at which the cost or the bound improved.
struct Improvement {
  double seconds = 0;
  std::optional<Cost> cost{};
  Cost bound = 0;
};

struct Result {
  Status status = Status::Unknown;
  Timetable timetable{};                     ///< Checked by evaluate() whenever `cost` is set.
  std::optional<Cost> cost{};                ///< Absent without a timetable.
  std::optional<Cost> bound{};               ///< No timetable costs less. Absent if infeasible.
  std::map<std::string, Cost> components{};  ///< As in Evaluation, plus "extension".
  std::string phase{};                       ///< "schedule", "compact", "search" or "components".
  double seconds = 0;
  double work = 0;  ///< In the units of Options::work_limit.
  std::optional<double> first_solution_seconds{};
  std::vector<Improvement> trace{};
  std::uint64_t seed = 0;
  std::string options{};  ///< The other options that made it, spelt as on the command line.
  int threads = 0;        ///< How many the search had.
  std::vector<WorkerStatistics> workers{};  ///< Filled in when the search ends.
};

class Model;  // aula/extension.hpp

/// Chooses about `size` lectures of `current` to free for an LNS step, and returns their positions.
/// `current` may be one independent part of the timetable. Called from the solver's threads.
using Neighbourhood =
    std::function<std::vector<int>(const Timetable& current, int size, std::uint64_t seed)>;

struct Options {
  double time_limit = 60;  ///< Seconds.
  /// Counted work; a unit takes about a second on one core. With one thread, the same seed and
  /// work limit give the same timetable on every run that the time limit does not cut short.
  std::optional<double> work_limit{};
  int threads = 0;  ///< 0 for one on each core that affinity and the cgroup's quota allow.
  std::uint64_t seed = 1;
  Strategy strategy = Strategy::TwoPhase;
  Symmetry symmetry = Symmetry::All;
  Engine engine = Engine::Lcg;
  std::optional<Timetable> start{};  ///< A valid timetable to improve on.

  /// Called with the result so far after each improvement, on the thread that called solve().
  std::function<void(const Result&)> on_improvement{};
  /// Asked about every 10 ms on that thread; true ends the search with its result so far. To stop
  /// from another thread, have it read an atomic flag.
  std::function<bool()> should_stop{};

  /// Adds constraints and costs of your own. It is called once for each copy of the model, from
  /// the solver's threads, and must post the same each time.
  std::function<void(Model&)> extension{};
  std::vector<Neighbourhood> neighbourhoods{};

  /// Debugging: checks every reason of every propagator, yours included. Slow.
  bool check_reasons = false;
  /// Debugging: a valid timetable. The first clause, core or bound that excludes it, while nothing
  /// as cheap has been found, throws CheckFailure.
  std::optional<Timetable> known_timetable{};

  /// For experiments: values for the search's tuning parameters, by name. The names are no public
  /// promise, and may change with any version.
  std::map<std::string, double> parameters{};

  /// What the extension makes of a valid timetable: its cost, or nothing if it forbids it. With
  /// this, local search stays on, and offers its timetables here. Called from the solver's threads.
  std::function<std::optional<Cost>(const Timetable&)> price{};
};

/// Throws Error for a faulty problem or option, and passes on what a callback throws. Any number
/// of calls may run at once.
Result solve(const Problem& problem, const Options& options = {});

/// Such as "0.3.0".
std::string_view version();

}  // namespace aula
