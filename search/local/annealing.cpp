#include "search/local/annealing.hpp"

#include <algorithm>
#include <utility>

namespace aula::search {

void Annealer::begin_run() {
  const Parameters& parameters = job_.parameters;
  const double now = job_.budget.spent();
  // Other workers share the threads, so only the runs before can tell how long some work takes.
  if (done_ == 0 && paced_work_ == 0) paced_from_ = now;
  paced_work_ += done_;
  if (std::unique_ptr<Walk> next = walk_->successor())
    past_moves_ += std::exchange(walk_, std::move(next))->moves();
  run_ = walk_->begin_run();
  run_.first_temperature = std::max(run_.first_temperature * heat_,
                                    std::min(run_.first_temperature, run_.last_temperature));
  is_running_ = true;
  done_ = 0;
  began_ = ends_ = now;
  if (run_.work > 0) return;
  const double pace =
      paced_work_ > 0 ? (now - paced_from_) / static_cast<double>(paced_work_) : 1 / kWorkPerUnit;
  paced_from_ = now;
  paced_work_ = 0;
  grown_work_ =
      std::max(grown_work_ * parameters.anneal_growth, parameters.anneal_first_run * kWorkPerUnit);
  run_.work = static_cast<Work>(std::min(grown_work_, 1e17));
  const double left = job_.budget.left() * run_.last_share;
  if (left >= grown_work_ * pace * 2 * parameters.anneal_growth) return;
  ends_ = now + std::max({left * parameters.anneal_last_share, std::min(left, 0.3), 1e-3});
  walk_->note_last_run();
}

double Annealer::progress() const {
  return ends_ > began_ ? (job_.budget.spent() - began_) / (ends_ - began_)
                        : static_cast<double>(done_) / static_cast<double>(run_.work);
}

Work Annealer::step(Work quota) {
  if (!is_running_ || !walk_->resume()) begin_run();
  Work work = 0;
  while (work < quota && is_running_ && job_.open()) {
    const double share = std::min(1.0, progress());
    const Work batch =
        1 + walk_->walk(geometric(run_.first_temperature, run_.last_temperature, share), share);
    work += batch;
    done_ += batch;
    is_running_ = share < 1 || (!walk_->may_end() && progress() < 2);
  }
  // Checking a solution takes time that should stay small beside finding it.
  constexpr int kWorkPerCheck = 20;
  unsubmitted_ += work;
  const bool is_last_chance = !is_running_ || !job_.open() || job_.budget.left() < 0.3;
  if (unsubmitted_ < kWorkPerCheck * job_.work_to_submit() && !is_last_chance) return work;
  const Work checking = walk_->hand_on();
  if (checking > 0) unsubmitted_ = 0;
  return work + checking;
}

}  // namespace aula::search
