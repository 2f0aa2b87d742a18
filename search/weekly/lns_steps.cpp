#include "search/weekly/lns_steps.hpp"

#include <algorithm>

#include "model/weekly/evaluate.hpp"
#include "search/core_search.hpp"

namespace aula::search::weekly {
namespace {

// Many small steps beat few large ones.
constexpr std::int64_t kConflictsPerStep = 150;
constexpr Work kWorkPerMeeting = 100;  // For copying and scanning the fixed ones.

}  // namespace

LnsSteps::LnsSteps(Job& job, std::uint64_t seed)
    : job_(job), random_(seed), selection_(job.blueprint, random_) {}

double LnsSteps::share() const {
  return job_.open() && job_.board.has_solution() ? 0.7 * job_.hope_of_better() : 0;
}

int LnsSteps::kind_count() const {
  return Selection::KindCount + static_cast<int>(job_.config.neighbourhoods.size());
}

void LnsSteps::adopt(model::Schedule schedule, Cost cost) {
  current_ = std::move(schedule);
  std::sort(current_.begin(), current_.end());
  cost_ = cost;
  selection_.look_at(current_);
}

std::vector<bool> LnsSteps::choose(int kind, int size) {
  if (kind < Selection::KindCount)
    return selection_.choose(static_cast<Selection::Kind>(kind), size);
  std::vector<bool> free(current_.size());
  const Neighbourhood& own = job_.config.neighbourhoods[kind - Selection::KindCount];
  for (const int at : own(job_.part.to_whole(current_), size, random_.next())) free[at] = true;
  return free;
}

Neighbourhoods::Attempt LnsSteps::attempt(int kind, int size) {
  if (job_.board.cost() < cost_) {
    const auto best = job_.board.best();
    adopt(best->solution, best->cost);
  }
  const Cost before = cost_;
  const std::vector<bool> free = choose(kind, size);
  Attempt attempt = job_.config.extension ? solve_within_whole(free) : solve_part(free);
  attempt.work += kWorkPerMeeting * (full_size() + 1);
  attempt.improved = cost_ < before;
  return attempt;
}

Neighbourhoods::Attempt LnsSteps::solve_part(const std::vector<bool>& free) {
  LcgModel part(job_, encoding::Focus(job_.blueprint, current_, free),
                {.room_variables = job_.blueprint.rooms_matter});
  part.add_compactness();
  const encoding::Focus& focus = part.focus();
  const Cost outside = cost_ - focus.ceiling;
  CoreSearch cores(part.engine(), 0);
  cores.add(part.take_objective());
  cores.require_below(focus.ceiling + 1);
  if (job_.config.check_reasons) part.watch_over(focus.freed, focus.ceiling);
  part.prefer_cheap_times(random_);
  // Starting from the old places finds a solution sooner; starting afresh finds a different one.
  if (random_.chance(0.5)) part.prefer(focus.freed, random_);

  std::optional<model::Schedule> best;
  Cost best_cost = focus.ceiling + 1;
  bool finished = false;
  while (!finished && !part.seating_is_hard()) {
    const CoreSearch::Finding finding =
        cores.run({.conflicts = kConflictsPerStep - part.engine().conflicts()});
    if (finding == CoreSearch::Finding::Paused) break;
    if (finding == CoreSearch::Finding::Exhausted) {
      if (!best) throw cp::Unsound("a neighbourhood excludes the timetable it was built from");
      finished = true;
      continue;
    }
    model::Schedule placed = part.placed();
    const Cost cost = focus.cost(job_.instance(), placed);
    if (cost >= best_cost) continue;
    if (std::optional<model::Schedule> schedule = part.complete(std::move(placed))) {
      best = std::move(schedule);
      best_cost = cost;
      part.engine().audit().drop_witness();
      cores.require_below(cost);
    }
  }
  if (best) adopt(std::move(*best), outside + best_cost);
  if (cost_ < job_.board.cost()) job_.submit(current_, cost_);
  return {.work = part.work(), .finished = finished};
}

Neighbourhoods::Attempt LnsSteps::solve_within_whole(const std::vector<bool>& free) {
  const Work before = whole_ ? whole_->work() : 0;
  if (!whole_) {
    whole_ = std::make_unique<LcgModel>(job_, encoding::Focus(job_.blueprint),
                                        encoding::Settings{.room_variables = true});
    whole_->add_compactness();
    const cp::Objective objective = whole_->take_objective();
    whole_offset_ = objective.offset;
    whole_cost_ = std::make_shared<propagators::WeightedSum>(objective.terms, cost_);
    whole_->engine().add_propagator(whole_cost_);
  }
  whole_cost_->tighten(cost_ - 1 - whole_offset_);
  whole_->engine().wake_deferred();
  cp::Lits kept;
  for (std::size_t at = 0; at < current_.size(); ++at) {
    if (free[at]) continue;
    const encoding::LectureVars& lecture = whole_->encoding().lecture_of(current_[at]);
    kept.push_back(lecture.time.takes(whole_->encoding().interval_of(current_[at])));
    kept.push_back(lecture.room.equals(current_[at].room));
  }
  const cp::Outcome outcome = whole_->engine().solve(kept, {.conflicts = kConflictsPerStep});
  if (outcome == cp::Outcome::Satisfiable) {
    job_.submit(whole_->placed(), std::nullopt, whole_->extension_cost());
    const auto best = job_.board.best();
    adopt(best->solution, best->cost);
  }
  return {.work = whole_->work() - before, .finished = outcome != cp::Outcome::Unknown};
}

}  // namespace aula::search::weekly
