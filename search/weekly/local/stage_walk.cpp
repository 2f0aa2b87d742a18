#include "search/weekly/local/stage_walk.hpp"

#include "encoding/weekly/gecode/seating.hpp"
#include "search/weekly/local/lectures.hpp"

namespace aula::search::weekly::local {

bool StageWalk::read_head() {
  const auto [best, line] = job_.lineage.head();
  if (best->cost == followed_cost_ && line == line_) return false;
  line_ = line;
  followed_cost_ = best->cost;
  followed_ = with_spare_lectures(job_.instance(), best->solution);
  return true;
}

void StageWalk::take_up(std::unique_ptr<Stage>& stage, Scope scope, double least_steps) {
  if (!stage)
    stage =
        std::make_unique<Stage>(job_.blueprint, scope, parameters_, least_steps, random_.next());
  stage_ = stage.get();
}

Work StageWalk::anneal(double temperature, double progress) {
  const std::int64_t before = stage_->moves();
  const Work work = stage_->anneal(temperature, progress);
  moves_made_ += stage_->moves() - before;
  work_ += work;
  return work;
}

Work StageWalk::work_for(double sweeps) const {
  const auto lectures = static_cast<double>(stage_->state().region().size());
  const double work_per_move =
      static_cast<double>(work_ + 15) / static_cast<double>(moves_made_ + 1);
  return 1 + static_cast<Work>(sweeps * lectures * work_per_move);
}

StageWalk::Handover StageWalk::submit(const model::Schedule& meetings, bool begins_line) {
  model::Schedule schedule = without_spares(stage_->with_best(meetings));
  encoding::Seating seating;
  if (stage_->state().draft().scope.counts_rooms)
    seating = encoding::seat(job_.blueprint, schedule, job_.symmetry(), job_.budget.stop_flag());
  if (seating.result != encoding::Seating::Result::Seated)
    return {.is_turned_down = true, .work = seating.work};
  const Cost cost = stage_->best_cost();
  const Submission submission = job_.submit(schedule, cost);
  if (job_.has_plain_costs()) {
    begins_line ? job_.lineage.begin_line(std::move(schedule), cost)
                : job_.lineage.offer(line_, schedule, cost);
  }
  return {.is_turned_down = !submission.is_better && !job_.has_plain_costs(),
          .work = submission.work + seating.work};
}

}  // namespace aula::search::weekly::local
