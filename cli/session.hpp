#pragma once

// What the commands that search share: options, signals, progress and saving.

#include "aula/plan.hpp"
#include "cli/command.hpp"
#include "library/stages.hpp"

namespace aula::cli {

/// `options` after those that a Session obeys, and before the instance's.
std::vector<Option> with_search_options(const std::vector<Option>& options);

class Session {
 public:
  using Job = std::function<Outcome(const Options&, const PlanOptions&)>;

  /// Reads every input. `old_name` is the option or operand that names an earlier timetable.
  Session(const Arguments& arguments, const std::string& old_name);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const std::optional<Timetable>& old() const { return old_; }

  /// Runs the job with progress, keeping its best timetable on disk meanwhile. Prints the outcome,
  /// and returns the exit code.
  int run(const Job& job);

 private:
  [[nodiscard]] bool is_over() const;
  /// Writes to --output.
  void save(Outcome outcome) const;
  [[nodiscard]] int finish(const Outcome& outcome) const;
  /// For a job that is not going to return in time.
  [[nodiscard]] int abandon(Outcome so_far) const;

  const Arguments& arguments_;
  Options options_;
  library::Stages stages_;
  Problem problem_;
  std::optional<Timetable> old_;
  std::optional<library::TimetableOutput> output_;
};

}  // namespace aula::cli
