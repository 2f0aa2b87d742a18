// Gives rooms to the times that other workers have found with rooms only counted. Lectures may move
// too, but so much colder than rooms change that they seldom pay for it. While rooms still add to
// the cost of those times, it tries again, for ever longer.

#include <algorithm>

#include "search/weekly/local/lectures.hpp"
#include "search/weekly/local/stage_walk.hpp"

namespace aula::search::weekly::local {
namespace {

constexpr double kColdestSeating = 0.08;  // In steps of cost.

class Seater final : public StageWalk {
 public:
  using StageWalk::StageWalk;

  [[nodiscard]] std::string name() const override { return "seater"; }

  [[nodiscard]] double share() const override {
    const Cost cost = job_.board.cost();
    if (job_.offered_times_cost() < std::min(cost, times_.cost)) return parameters_.seater_share;
    if (std::min(times_.cost, job_.offered_times_cost()) >= cost) return 0;
    // Where the times are optimal, nothing else is left to gain.
    const double stake = times_.cost <= job_.board.bound() ? 1 : parameters_.seater_again;
    return parameters_.seater_share * stake * job_.patience_after(idle_);
  }

  Run begin_run() override {
    std::optional<Job::Times> offered = job_.take_times();
    if (offered && (offered->cost <= times_.cost || idle_ > 0) &&
        offered->cost < job_.board.cost()) {
      times_ = {with_spare_lectures(job_.instance(), std::move(offered->meetings)), offered->cost};
      sweeps_ = parameters_.seating_sweeps;
      seated_cost_ = kInfinite;
      idle_ = 0;
    } else if (stage_ != nullptr) {
      if (stage_->has_best() && stage_->best_cost() <= seated_cost_) {
        times_.meetings = stage_->with_best(times_.meetings);
        seated_cost_ = stage_->best_cost();
      }
      sweeps_ = std::min(sweeps_ * parameters_.sweeps_growth, parameters_.sweeps_most);
    }
    if (times_.meetings.empty()) {
      read_head();
      times_.meetings = followed_;
    }
    const double step = plan_.scale.smallest;
    take_up(own_stage_, {.step = step}, parameters_.seating_least_weight);
    stage_->mix.payers = parameters_.seating_payer_percent;
    stage_->mix.room_changes = parameters_.seating_room_percent;
    stage_->mix.hottest_for_times = parameters_.seating_time_heat * step;
    stage_->mix.chains_in_rooms = parameters_.seating_kept_percent;
    stage_->steering = {parameters_.steering_worth, parameters_.steering_least,
                        parameters_.steering_most, parameters_.steering_rise,
                        parameters_.steering_fall};
    stage_->load(times_.meetings, all_positions(times_.meetings));
    return {step * parameters_.seating_heat, step * kColdestSeating, work_for(sweeps_)};
  }

  /// A first try is short, and is let finish.
  bool resume() override {
    const bool is_first_try = sweeps_ == parameters_.seating_sweeps;
    return times_.cost < job_.board.cost() &&
           (is_first_try || job_.offered_times_cost() >= times_.cost);
  }

  Work walk(double temperature, double progress) override {
    const Work work = anneal(temperature, progress);
    if (sweeps_ > parameters_.seating_sweeps) idle_ += work;
    return work;
  }

  Work hand_on() override { return beats_head() ? submit(times_.meetings).work : 0; }

 private:
  std::unique_ptr<Stage> own_stage_;
  Job::Times times_{{}, kInfinite};
  Cost seated_cost_ = kInfinite;
  double sweeps_ = parameters_.seating_sweeps;
  Work idle_ = 0;  // Since the first try at these times.
};

}  // namespace

std::unique_ptr<Walk> make_seater(Job& job, const AnnealingPlan& plan, std::uint64_t seed) {
  return std::make_unique<Seater>(job, plan, seed);
}

}  // namespace aula::search::weekly::local
