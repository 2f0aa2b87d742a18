#include "search/weekly/prover.hpp"

#include "aula/error.hpp"

#include "model/weekly/evaluate.hpp"
#include "search/weekly/annealer.hpp"

namespace aula::search::weekly {
namespace {

constexpr int kPolishConflicts = 100;
constexpr int kConflictsBetweenGuidance = 3000;

}  // namespace

double Prover::share() const {
  if (!job_.open()) return 0;
  // Cores get harder and harder, so the longer the bound has stood still, the less it is given.
  return (leads_ ? 1.0 : 0.3) * std::max(0.4, job_.patience_after(work() - work_at_last_gain_));
}

Work Prover::step(Work quota) {
  const Work before = work();
  if (!model_) build();
  if (job_.board.has_solution()) {
    raise_bound(quota);
  } else {
    find_first_timetable(quota);
  }
  if (model_ && model_->seating_is_hard()) start_over_with_rooms();
  return work() - before;
}

bool Prover::is_relaxation() const {
  return job_.blueprint.rooms_matter && !model_->encoding().settings().room_variables;
}

void Prover::build() {
  encoding::Focus focus(job_.blueprint);
  if (!job_.known && !job_.config.extension) focus.ceiling = job_.board.cost();
  model_ = std::make_unique<LcgModel>(job_, std::move(focus),
                                      encoding::Settings{.room_variables = room_variables_});
  cores_ = std::make_unique<CoreSearch>(model_->engine(), kPolishConflicts);
  model_->prefer_cheap_times(random_);
  // First, while nothing has been excluded merely for costing too much.
  if (job_.config.extension && job_.config.start && leads_) try_start();
  extend_objective();
  if (compact_ || !leads_ || !job_.scheduling) begin_compact_phase();
}

void Prover::start_over_with_rooms() {
  room_variables_ = true;
  past_work_ = work();
  cores_.reset();
  model_.reset();
  next_guidance_ = 0;
  floors_used_for_ = kInfinite;
}

void Prover::begin_compact_phase() {
  compact_ = true;
  if (leads_) job_.scheduling = false;
  if (model_->add_compactness()) extend_objective();
}

void Prover::extend_objective() {
  cores_->add(model_->take_objective());
  if (job_.known && job_.board.cost() > job_.known_cost) {
    model_->watch_over(*job_.known, job_.known_cost);
  }
}

/// Only the model can tell whether the starting timetable obeys an extension, and at what cost.
void Prover::try_start() {
  const cp::Lits start = model_->encoding().describe(job_.part.from_whole(*job_.config.start));
  const cp::Outcome outcome = model_->engine().solve(start);
  if (outcome == cp::Outcome::Unsatisfiable)
    throw Error("the starting timetable breaks the extension");
  if (outcome == cp::Outcome::Satisfiable) submit_solution(true);
}

void Prover::find_first_timetable(Work quota) {
  cp::Engine& engine = model_->engine();
  const cp::Outcome outcome =
      engine.paused() ? engine.resume({.work = quota}) : engine.solve_or_pause({}, {.work = quota});
  if (outcome == cp::Outcome::Unsatisfiable) job_.raise_bound(kInfinite);
  if (outcome != cp::Outcome::Satisfiable) return;
  // Seating knows nothing of the required rules that compare rooms.
  if (submit_solution(false) && !job_.board.has_solution()) start_over_with_rooms();
}

void Prover::raise_bound(Work quota) {
  const Work until = work() + quota;
  if (model_->engine().conflicts() >= next_guidance_) {
    // The last solve must find a timetable at the bound, and the best so far is usually near one.
    next_guidance_ = model_->engine().conflicts() * 5 / 4 + kConflictsBetweenGuidance;
    model_->prefer(job_.board.best()->solution, random_);
  }
  while (model_ && work() < until && job_.open() && !model_->seating_is_hard()) {
    if (!compact_ && job_.budget.spent() > job_.parameters.schedule_share * job_.budget.total()) {
      begin_compact_phase();
    }
    const Cost limit = job_.board.cost();
    if (limit <= job_.known_cost) model_->engine().audit().drop_witness();
    cores_->require_below(limit);
    if (compact_ && limit < floors_used_for_) rule_out_dear_places(limit);
    const CoreSearch::Finding finding = cores_->run({.work = until - work()});
    if (cores_->bound() > job_.board.bound()) work_at_last_gain_ = work();
    job_.raise_bound(cores_->bound());
    if (finding == CoreSearch::Finding::Solution) submit_solution(false);
    if (finding != CoreSearch::Finding::Optimum) continue;
    if (!compact_) {
      submit_solution(false);
      begin_compact_phase();
    } else if (submit_solution(true) && job_.open()) {
      if (!is_relaxation()) throw cp::Unsound("the model underprices its optimum");
      start_over_with_rooms();
    }
  }
}

void Prover::rule_out_dear_places(Cost limit) {
  const Job::Floors floors = job_.floors();
  if (!floors) return;
  floors_used_for_ = limit;
  const encoding::Encoding& encoding = model_->encoding();
  for (const auto& [meeting, cost] : *floors) {
    if (cost < limit) continue;
    model_->engine().require(
        ~encoding.lecture_of(meeting).time.takes(encoding.interval_of(meeting)));
  }
}

bool Prover::submit_solution(bool is_optimum) {
  model::Schedule placed = model_->placed();
  const Cost extension_cost = model_->extension_cost();
  const Cost cost = model_->focus().cost(job_.instance(), placed);
  if (!is_optimum && cost + extension_cost >= job_.board.cost()) return true;
  std::optional<model::Schedule> schedule = model_->complete(std::move(placed));
  if (!schedule) return false;
  if (!is_relaxation()) {
    job_.submit(std::move(*schedule), cost, extension_cost);
  } else if (model::evaluate(job_.instance(), *schedule).valid) {
    // The relaxation's best times often admit rooms that cost next to nothing.
    if (is_optimum) past_work_ += anneal_rooms(job_, *schedule, random_.next());
    job_.submit(std::move(*schedule), std::nullopt);
  }
  return true;
}

}  // namespace aula::search::weekly
