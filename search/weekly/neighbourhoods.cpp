#include "search/weekly/neighbourhoods.hpp"

#include <algorithm>

#include "search/weekly/freed_lectures.hpp"

namespace aula::search::weekly {
namespace {

constexpr Work kWorkPerMeeting = 100;  // For copying and scanning the fixed ones.

}  // namespace

LectureNeighbourhoods::LectureNeighbourhoods(Job& job, double share, std::uint64_t seed, int copy)
    : job_(job),
      share_(share),
      conflicts_(static_cast<int>(job.parameters.lns_conflicts *
                                  departure(copy, job.parameters.copies_conflicts))),
      random_(seed),
      selection_(job.blueprint, job.parameters, random_) {}

double LectureNeighbourhoods::share() const {
  return job_.improvable() ? share_ * job_.hope_of_better() : 0;
}

int LectureNeighbourhoods::selector_count() const {
  return Selection::SelectorCount + static_cast<int>(job_.config.neighbourhoods.size());
}

void LectureNeighbourhoods::adopt(model::Schedule schedule, Cost cost) {
  current_ = std::move(schedule);
  std::sort(current_.begin(), current_.end());
  cost_ = cost;
  selection_.look_at(current_);
}

std::vector<bool> LectureNeighbourhoods::choose(int selector, int size) {
  if (selector < Selection::SelectorCount)
    return selection_.choose(static_cast<Selection::Selector>(selector), size);
  std::vector<bool> free(current_.size());
  const Neighbourhood& own = job_.config.neighbourhoods[selector - Selection::SelectorCount];
  for (const int at : own(job_.part.to_whole(current_), size, random_.next())) free[at] = true;
  return free;
}

Neighbourhoods::Attempt LectureNeighbourhoods::attempt(int selector, int size) {
  if (const Lineage::Head head = job_.lineage.head();
      head.entry->cost < cost_ || head.line != line_) {
    line_ = head.line;
    adopt(head.entry->solution, head.entry->cost);
  }
  const Cost before = cost_;
  const std::vector<bool> free = choose(selector, size);
  Attempt attempt = job_.config.extension ? solve_within_whole(free) : solve_part(free);
  attempt.work += kWorkPerMeeting * (full_size() + 1);
  attempt.improved = cost_ < before;
  return attempt;
}

Neighbourhoods::Attempt LectureNeighbourhoods::solve_part(const std::vector<bool>& free) {
  FreedLectures part(job_, encoding::Focus(job_.blueprint, current_, free), random_);
  Attempt attempt = minimise(part, job_.parameters, conflicts_, random_);
  if (part.best) adopt(std::move(*part.best), cost_ - part.saving);
  if (cost_ < job_.board.cost()) job_.submit(current_, cost_);
  if (part.saving > 0 && job_.has_plain_costs()) job_.lineage.offer(line_, current_, cost_);
  attempt.work = part.work();
  return attempt;
}

Neighbourhoods::Attempt LectureNeighbourhoods::solve_within_whole(const std::vector<bool>& free) {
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
  const std::int64_t conflicts_before = whole_->engine().conflicts();
  const cp::Outcome outcome = whole_->engine().solve(kept, {.conflicts = conflicts_});
  if (outcome == cp::Outcome::Satisfiable) {
    job_.submit(whole_->placed(), std::nullopt, whole_->extension_cost());
    const auto best = job_.board.best();
    adopt(best->solution, best->cost);
  }
  return {.work = whole_->work() - before,
          .finished = outcome != cp::Outcome::Unknown,
          .conflicts = whole_->engine().conflicts() - conflicts_before};
}

}  // namespace aula::search::weekly
