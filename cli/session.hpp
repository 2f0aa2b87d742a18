#pragma once

// What `solve` and `repair` share: options, pins, signals, progress and saving.

#include "cli/command.hpp"
#include "cli/outcome.hpp"

namespace aula::cli {

/// `options` after those that a Session obeys, and before the instance's.
std::vector<Option> with_search_options(const std::vector<Option>& options);

class Session {
 public:
  using Solver = std::function<Result(const Options&)>;
  using Writer = std::function<void(const Result&)>;

  /// `old_name` is the option or operand that names an earlier timetable.
  Session(const Arguments& arguments, const std::string& old_name);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// The problem with what --pin adds.
  [[nodiscard]] const Problem& pinned() const { return pinned_; }
  [[nodiscard]] const std::optional<Timetable>& old() const { return old_; }
  Options& options() { return options_; }

  /// Seconds since the process began.
  [[nodiscard]] double now() const;
  /// True once this share of the time that is left now has passed, or after a signal.
  [[nodiscard]] std::function<bool()> deadline(double share = 1) const;

  /// Runs the solver with progress, and has `write` keep its best timetable on disk meanwhile. It
  /// stops early if it has no timetable when `give_up` says so.
  Result run(const Solver& solver, const Writer& write, const std::function<bool()>& give_up = {});
  /// The result of a search over some of the timetables, claiming only what holds for them all.
  [[nodiscard]] Result widened(Result result) const;
  /// Writes to --output.
  void save(Result result) const;
  /// Has `write` save the last timetable, prints the outcome, and returns the exit code.
  int finish(Outcome outcome, const std::function<void()>& write) const;

 private:
  const Arguments& arguments_;
  Options options_;
  Problem problem_;
  Problem pinned_;
  std::optional<Timetable> old_;
};

}  // namespace aula::cli
