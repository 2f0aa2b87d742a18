#pragma once

// All that the library needs from a kind of problem. Each job that a user can ask for is written
// once against this, and kind_of() alone asks which kind a problem is.

#include <functional>
#include <optional>

#include "aula/check.hpp"
#include "aula/explain.hpp"
#include "aula/inspect.hpp"
#include "aula/plan.hpp"
#include "aula/publish.hpp"
#include "io/timetable_file.hpp"

namespace aula::publish {
struct Agenda;
}

namespace aula::library {

/// Asked between slices of work; true means that time is up.
using Deadline = std::function<bool()>;
using Evaluator = std::function<Evaluation(const Timetable&)>;

/// A problem that has only some of another's timetables, or only some of its lectures.
struct Subproblem {
  Problem problem;
  Timetable start;
  /// Restates a timetable of `problem` for the other one.
  std::function<Timetable(Timetable)> in_whole;
  Timetable left_out{};
  bool is_largest = true;
  /// Set if `problem` cannot state all of the restriction: solves it under the rest.
  std::function<Result(const Options&)> solve{};
};

struct RepairTask {
  Timetable old;
  std::vector<std::string> pins{};
  /// Lectures that are not in `old`, and must have these times, and these rooms unless empty.
  Timetable newcomers{};
};

struct Repaired {
  Result result;
  /// Whether the result's bound holds for all timetables that move no more lectures.
  bool has_bound = true;
  int dropped = 0;     ///< The old lectures that the problem no longer has.
  int least_lost = 0;  ///< So many old places are lost in any timetable, the dropped included.
  double seconds = 0;  ///< When the moves were settled.
  /// If it is infeasible: the problem with the task's pins, to be diagnosed.
  std::optional<Problem> pinned{};
  bool is_only_reading = true;  ///< Whether that states all of the pins, in the only way.
};

class Kind {
 public:
  [[nodiscard]] virtual std::string problem_text(const Problem& problem) const = 0;
  [[nodiscard]] virtual TimetableFile parse_timetable(const Problem& problem,
                                                      const io::Source& source) const = 0;
  virtual void write_sheets(const Problem& problem, const std::filesystem::path& path) const = 0;
  /// `result` is where the timetable came from, if that is to be recorded.
  [[nodiscard]] virtual std::string timetable_text(const Problem& problem,
                                                   const Timetable& timetable,
                                                   const Result* result) const = 0;

  /// Prepares once for any number of timetables. The problem must outlive it.
  [[nodiscard]] virtual Evaluator evaluator(const Problem& problem) const = 0;
  [[nodiscard]] Evaluation evaluate(const Problem& problem, const Timetable& timetable) const {
    return evaluator(problem)(timetable);
  }
  [[nodiscard]] virtual Inspection inspect(const Problem& problem) const = 0;
  [[nodiscard]] virtual CheckReport check(const Problem& problem) const = 0;

  [[nodiscard]] virtual Result solve(const Problem& problem, const Options& options) const = 0;
  /// For a problem that is known to be infeasible.
  [[nodiscard]] virtual Diagnosis diagnose(const Problem& problem,
                                           const Deadline& deadline) const = 0;
  /// `timetable` is valid.
  [[nodiscard]] virtual Subproblem with_pins(const Problem& problem, const Timetable& timetable,
                                             const std::vector<std::string>& pins) const = 0;
  /// Returns the search for the most that fits, or throws Error if the kind has none.
  [[nodiscard]] virtual std::function<Subproblem(const Deadline&)> partial_search(
      const Problem& problem) const = 0;
  [[nodiscard]] virtual Repaired repair(const Problem& problem, const RepairTask& task,
                                        const Options& options) const = 0;

  /// The positions of the lectures whose course, time and room the problem has. The next three
  /// take timetables of such lectures only.
  [[nodiscard]] virtual std::vector<int> known_lectures(const Problem& problem,
                                                        const Timetable& timetable) const = 0;
  [[nodiscard]] virtual std::vector<Charge> charges(const Problem& problem,
                                                    const Timetable& timetable) const = 0;
  [[nodiscard]] virtual std::vector<Opening> openings(const Problem& problem,
                                                      const Timetable& timetable,
                                                      int lecture) const = 0;
  [[nodiscard]] virtual publish::Agenda agenda(const Problem& problem, const Timetable& timetable,
                                               Evaluation verdict,
                                               const ExportOptions& options) const = 0;

  /// Such as "algebra" or "class 12".
  [[nodiscard]] virtual std::string name_of(const Placement& lecture) const = 0;
  [[nodiscard]] virtual std::string time_of(const Problem& problem,
                                            const Placement& lecture) const = 0;

 protected:
  ~Kind() = default;
};

const Kind& weekly_kind();
const Kind& itc2019_kind();

inline const Kind& kind_of(const Problem& problem) {
  return problem.term ? itc2019_kind() : weekly_kind();
}

/// As check_options(), and refuses those that a repair cannot obey.
void check_repair_options(const Options& options);
/// What a solution file records of a result.
io::Claims claims_of(const Result* result);
Diagnosis::Reason reason_at(const Problem& problem, int line, std::string text, std::string remedy);
Timetable lectures_at(const Timetable& timetable, const std::vector<int>& positions);

}  // namespace aula::library
