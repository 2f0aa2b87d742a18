#include "aula/plan.hpp"

#include <algorithm>

#include "library/kind.hpp"
#include "library/solvers.hpp"
#include "library/stages.hpp"
#include "model/changes.hpp"

namespace aula {
namespace library {
namespace {

// The shares of the time that is left which each stage may take when a partial timetable will do.
constexpr double kShareForWhole = 0.4;
constexpr double kShareForDiagnosis = 0.3;
constexpr double kShareForPlacing = 0.5;

class Planner {
 public:
  Planner(const Problem& problem, const Options& options, const PlanOptions& extras)
      : problem_(problem),
        kind_(kind_of(problem)),
        options_(options),
        extras_(extras),
        stages_(options) {
    check_options(options);
  }

  Outcome plan() {
    if (!extras_.pins.empty()) return plan_with_pins();
    if (extras_.partial && options_.extension)
      throw Error("a partial timetable cannot be made under an extension");
    const auto place_most = extras_.partial ? kind_.partial_search(problem_) : nullptr;
    bool has_timetable = false;
    Options options = reporting([&](const Result& so_far) {
      has_timetable = so_far.cost.has_value();
      return Outcome{so_far};
    });
    if (extras_.partial) {
      options.should_stop = [&, gives_up = stages_.deadline(kShareForWhole)] {
        return has_timetable ? options_.should_stop && options_.should_stop() : gives_up();
      };
    }
    Outcome outcome{solve_stage(problem_, options)};
    if (outcome.result.cost) return outcome;
    diagnose_if_infeasible(problem_, outcome, extras_.partial ? kShareForDiagnosis : 1);
    if (extras_.partial)
      outcome = made_cheap(place_most(stages_.deadline(kShareForPlacing)), outcome);
    outcome.result.seconds = stages_.now();
    return outcome;
  }

  Outcome repair(const Timetable& old) {
    check_repair_options(options_);
    if (extras_.partial) throw Error("a repair cannot be partial");
    const Repaired repaired =
        kind_.repair(problem_, {old, extras_.pins},
                     reporting([&](const Result& best) { return widened(best); }));
    Outcome outcome = widened(repaired.result);
    if (!repaired.has_bound) outcome.restricted_bound.reset();
    if (outcome.result.cost) {
      Changes changes = model::changes(old, outcome.result.timetable);
      const auto lost = static_cast<int>(changes.moved.size() + changes.removed.size());
      if (lost < repaired.least_lost) throw CheckFailure("a repair beat its bound on the moves");
      outcome.repair = {std::move(changes), lost - repaired.dropped,
                        std::max(0, repaired.least_lost - repaired.dropped), repaired.seconds};
    } else if (repaired.pinned) {
      diagnose_if_infeasible(*repaired.pinned, outcome, 1, repaired.is_only_reading);
      // With the old places given to other lectures, a smaller change might do.
      if (outcome.diagnosis && !repaired.is_only_reading && outcome.diagnosis->remedy.size() > 1)
        outcome.diagnosis->remedy_suffices = false;
    }
    outcome.result.seconds = stages_.now();
    return outcome;
  }

 private:
  void report(const Outcome& outcome) const {
    if (extras_.on_progress) extras_.on_progress(outcome);
    if (options_.on_improvement && !outcome.partial && outcome.result.bound)
      options_.on_improvement(outcome.result);
  }

  /// The caller's options, with each result of a stage restated before it is reported.
  [[nodiscard]] Options reporting(std::function<Outcome(const Result&)> restate) const {
    Options options = options_;
    options.on_improvement = [this, restate = std::move(restate)](const Result& so_far) {
      report(restate(so_far));
    };
    return options;
  }

  [[nodiscard]] Result solve_stage(const Problem& problem, const Options& options) const {
    return stages_.run(options, [&](const Options& own) { return kind_.solve(problem, own); });
  }

  /// The result of a search over some of the timetables, claiming only what holds for them all.
  Outcome widened(Result result, const Subproblem* searched = nullptr) {
    const std::optional<Cost> bound = result.cost ? result.bound : std::nullopt;
    if (result.bound) result.bound = 0;
    for (Improvement& step : result.trace) step.bound = 0;
    if (!result.cost) return {std::move(result)};
    if (searched != nullptr) result.timetable = searched->in_whole(std::move(result.timetable));
    if (!evaluate_) evaluate_ = kind_.evaluator(problem_);
    const Evaluation verdict = evaluate_(result.timetable);
    const Cost extra = options_.extension ? result.components["extension"] : 0;
    if (!verdict.valid || verdict.cost + extra != result.cost)
      throw CheckFailure("a timetable failed its final check");
    result.status = result.cost == 0 ? Status::Optimal : Status::Feasible;
    result.bound = 0;
    return {std::move(result), bound};
  }

  Outcome plan_with_pins() {
    if (!options_.start) throw Error("pins need a starting timetable that says where they are");
    require_valid(kind_.evaluate(problem_, *options_.start), "starting");
    const Subproblem pinned = kind_.with_pins(problem_, *options_.start, extras_.pins);
    Options options = reporting([&](const Result& best) { return widened(best, &pinned); });
    options.start = pinned.start;
    return widened(
        pinned.solve ? stages_.run(options, pinned.solve) : solve_stage(pinned.problem, options),
        &pinned);
  }

  /// `is_proven` is false if what was found infeasible may have asked for more than `problem` does.
  void diagnose_if_infeasible(const Problem& problem, Outcome& outcome, double share,
                              bool is_proven = true) const {
    if (outcome.result.status != Status::Infeasible) return;
    outcome.diagnosis = Diagnosis();
    report(outcome);
    const Status alone =
        options_.extension || !is_proven ? status_alone(problem) : Status::Infeasible;
    if (alone == Status::Unknown) return;
    if (alone != Status::Infeasible) {
      std::string cause = is_proven ? "" : "the pins on weeks, chosen teachers and further rooms";
      if (options_.extension)
        cause += is_proven ? "the side constraints" : " and the side constraints";
      const Diagnosis::Reason reason{cause + " leave no timetable", "give up " + cause};
      outcome.diagnosis = {{}, {reason}, true, {reason}, true};
      return;
    }
    outcome.diagnosis = kind_.diagnose(problem, stages_.deadline(share));
  }

  [[nodiscard]] Status status_alone(const Problem& problem) const {
    bool has_timetable = false;
    Options options{.time_limit = options_.time_limit, .threads = options_.threads};
    options.on_improvement = [&](const Result& so_far) { has_timetable = so_far.cost.has_value(); };
    options.should_stop = [&, is_over = stages_.deadline()] { return has_timetable || is_over(); };
    return solve_stage(problem, options).status;
  }

  /// Adds the cheapest timetable of what fits to the outcome.
  Outcome made_cheap(const Subproblem& most, const Outcome& without) {
    const Evaluation first = kind_.evaluate(most.problem, most.start);
    if (!first.valid) throw CheckFailure("a partial timetable failed its check");
    // The search for a whole timetable may have given up on one that exists.
    const bool is_whole =
        most.left_out.empty() && kind_.evaluate(problem_, most.in_whole(most.start)).valid;
    const auto restate = [&](Result best) {
      if (!best.cost) adopt(best, most.start, first);
      if (is_whole) return Outcome{widened(std::move(best), &most).result};
      Outcome outcome = without;
      outcome.partial = {most.in_whole(std::move(best.timetable)), most.left_out, most.is_largest,
                         *best.cost};
      return outcome;
    };
    report(restate({}));
    Options options = reporting(restate);
    options.start = most.start;
    options.known_timetable.reset();
    options.strategy = Options().strategy;
    return restate(solve_stage(most.problem, options));
  }

  const Problem& problem_;
  const Kind& kind_;
  const Options& options_;
  const PlanOptions& extras_;
  Stages stages_;
  Evaluator evaluate_;
};

}  // namespace
}  // namespace library

Outcome plan(const Problem& problem, const Options& options, const PlanOptions& extras) {
  return library::Planner(problem, options, extras).plan();
}

Outcome repair(const Problem& problem, const Timetable& old, const Options& options,
               const PlanOptions& extras) {
  return library::Planner(problem, options, extras).repair(old);
}

}  // namespace aula
