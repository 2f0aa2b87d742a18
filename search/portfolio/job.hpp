#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <string>

#include "aula/timetable.hpp"
#include "search/config.hpp"
#include "search/portfolio/board.hpp"
#include "search/portfolio/budget.hpp"
#include "search/portfolio/exchange.hpp"

namespace aula::search {

enum class Phase { Schedule, Compact, Single, Components };

struct Submission {
  bool is_better = false;
  Work work = 0;  ///< What checking it took.
};

/// What a method may know of a job without knowing what its solutions look like.
class AnyJob {
 public:
  AnyJob(const Settings& options, Budget& shared_budget)
      : settings(options), parameters(options.parameters), budget(shared_budget) {}
  AnyJob(const AnyJob&) = delete;
  AnyJob& operator=(const AnyJob&) = delete;
  virtual ~AnyJob() = default;

  [[nodiscard]] virtual const Scores& scores() const = 0;
  [[nodiscard]] virtual Phase phase() const { return Phase::Single; }
  /// About what a submission takes; workers do several times as much between two.
  [[nodiscard]] virtual Work work_to_submit() const { return 0; }

  [[nodiscard]] bool open() const { return !scores().closed() && !budget.stopped(); }
  /// Whether there is a solution, and a point in looking for a better one.
  [[nodiscard]] bool improvable() const { return open() && scores().has_solution(); }
  /// Worker::why_idle() for a worker that improves solutions.
  [[nodiscard]] std::string why_not_improvable() const;
  /// For Worker::not_before(). A part that has a solution lets those go first that have none, since
  /// until they do there is no timetable at all.
  [[nodiscard]] double improve_from() const;
  /// The bound as a share of the cost. One far below it is worth little, and one near it may end
  /// the search.
  [[nodiscard]] double nearness() const;
  /// From 1 down: how much the search for a cheaper solution still deserves.
  [[nodiscard]] double hope_of_better() const;
  /// From 1 down: what a worker still deserves that has gained nothing for this much work.
  [[nodiscard]] double patience_after(Work idle) const;

  /// Gives a new engine the stop flag, the checks and the parameters. Returns it.
  cp::Engine& prepare(cp::Engine& engine) const;
  /// Throws cp::Unsound if the bound excludes the known solution or the best.
  void raise_bound(Cost bound);
  /// `listener` runs on the worker's thread after each improvement of cost or bound.
  void on_change(std::function<void()> listener) { on_change_ = std::move(listener); }

  const Settings& settings;
  const Parameters& parameters;
  Budget& budget;
  Exchange exchange;
  Cost known_cost = kInfinite;
  std::atomic<double> improved_at = 0;  ///< On the budget's clock.

 protected:
  /// Throws cp::Unsound unless the evaluator finds a worker's solution valid, at any claimed cost.
  static void require_agreement(const Evaluation& verdict, std::optional<Cost> claimed);
  void announce_solution();

 private:
  virtual Scores& writable_scores() = 0;

  std::function<void()> on_change_ = [] {};
};

/// One independent part of a problem, and all that the workers on it share. A kind of problem
/// derives from it, and adds its instance and its evaluator.
template <typename Solution, typename Options = Config<Solution>>
class Job : public AnyJob {
 public:
  Job(const Options& options, Budget& shared_budget)
      : AnyJob(options, shared_budget), config(options) {}

  [[nodiscard]] const Scores& scores() const final { return board; }
  [[nodiscard]] virtual Evaluation evaluate(const Solution& solution) const = 0;

  /// What a user's own constraints add to a solution's cost; nothing if they forbid it.
  [[nodiscard]] virtual std::optional<Cost> extra_cost(const Solution& /*solution*/,
                                                       std::optional<Cost> modelled) const {
    return modelled.value_or(0);
  }

  /// Offers a solution that a worker believes to be valid and, if given, to cost `claimed`. The
  /// evaluator has the last word: a disagreement throws cp::Unsound. `extension_cost` is what a
  /// user's own constraints add, which the evaluator cannot see; absent if the worker cannot
  /// either.
  Submission submit(Solution solution, std::optional<Cost> claimed,
                    std::optional<Cost> extension_cost = std::nullopt) {
    const Evaluation verdict = evaluate(solution);
    require_agreement(verdict, claimed);
    const std::optional<Cost> extra = extra_cost(solution, extension_cost);
    const bool is_better = extra && board.offer(std::move(solution), verdict.cost + *extra);
    if (is_better) announce_solution();
    return {is_better, work_to_submit()};
  }

  const Options& config;
  Board<Solution> board;

 private:
  Scores& writable_scores() final { return board; }
};

}  // namespace aula::search
