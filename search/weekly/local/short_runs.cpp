#include <algorithm>
#include <utility>

#include "search/weekly/local/lectures.hpp"
#include "search/weekly/local/region.hpp"
#include "search/weekly/local/stage_walk.hpp"

namespace aula::search::weekly::local {
namespace {

class ShortRuns final : public StageWalk {
 public:
  using StageWalk::StageWalk;

  [[nodiscard]] double share() const override {
    return parameters_.anneal_share * job_.hope_of_better();
  }

  Run begin_run() override {
    // Heavy penalties are frozen at the temperature that suits light ones. So some runs first
    // settle them at their own scale, and go on from there.
    if (is_coarse()) return begin(fine_, stage_->with_best(followed_), stage_->state().region());
    if (std::exchange(is_breaking_out_, false)) begin_line();
    if (!plan_.is_by_region && job_.has_plain_costs() && job_.lineage.has_stalled() &&
        job_.lineage.end_line())
      return break_out();
    // A run that has ended no dearer is kept, to wander across plateaus.
    if (!read_head() && stage_->has_best() && stage_->best_cost() <= followed_cost_)
      followed_ = stage_->with_best(followed_);
    std::vector<int> region = choose_region();
    const bool is_coarse =
        random_.chance(parameters_.coarse_share) && may_shed_heavy_penalty(region);
    return begin(is_coarse ? coarse_ : fine_, followed_, std::move(region));
  }

  bool resume() override {
    // A stage that hands on to another compares its own timetables, so their surroundings stay.
    if (is_coarse()) return true;
    const bool is_part = stage_->state().region().size() < followed_.size();
    if (is_part && read_head()) {
      if (!stage_->follow(followed_)) return false;
      stage_->forget_best();
    }
    return true;
  }

  Work walk(double temperature, double progress) override {
    if ((is_coarse() || !beats_head()) && progress < kUnsettled) stage_->forget_best();
    return anneal(temperature, progress);
  }

  Work hand_on() override {
    if (!beats_head()) return 0;
    const Handover handover = submit(followed_);
    if (!handover.is_turned_down || is_coarse()) return handover.work;
    stage_->forget_best();
    followed_cost_ = kInfinite;  // What it has kept may be to blame.
    return handover.work;
  }

 private:
  [[nodiscard]] bool is_coarse() const { return coarse_ && stage_ == coarse_.get(); }

  /// A run from the best timetable, hot enough to forget much of it.
  Run break_out() {
    read_head();
    is_breaking_out_ = true;
    Run run = begin(fine_, followed_, all_positions(followed_));
    run.first_temperature = parameters_.line_heat * plan_.scale.smallest;
    return run;
  }

  /// Unless it has taken on a heavy penalty, which may be very hard to shed again.
  void begin_line() {
    if (!stage_->has_best()) return;
    const auto loss = static_cast<double>(stage_->best_cost() - job_.board.cost());
    if (plan_.scale.heavy == 0 || loss < plan_.scale.heavy / 2) submit(followed_, true);
  }

  std::vector<int> choose_region() {
    std::vector<int> region = all_positions(followed_);
    visits_.resize(region.size());
    if (plan_.is_by_region) {
      random_.shuffle(region);
      const int seed = *std::ranges::min_element(region, {}, [&](int at) { return visits_[at]; });
      region = grow_region(job_.blueprint, followed_, seed, parameters_.region_size);
    }
    for (const int lecture : region) ++visits_[lecture];
    const double share =
        static_cast<double>(region.size()) / static_cast<double>(1 + visits_.size());
    sweeps_ =
        std::min(parameters_.sweeps_most, sweeps_ * std::pow(parameters_.sweeps_growth, share));
    return region;
  }

  /// Whether the region may pay a heavy penalty that the bound does not rule out avoiding.
  [[nodiscard]] bool may_shed_heavy_penalty(const std::vector<int>& region) const {
    const double heavy = plan_.scale.heavy;
    if (heavy == 0 || static_cast<double>(followed_cost_ - job_.board.bound()) < heavy)
      return false;
    return region.size() == followed_.size() || std::ranges::any_of(region, [&](int at) {
             return static_cast<double>(model::time_price(job_.instance(), followed_[at])) >= heavy;
           });
  }

  Run begin(std::unique_ptr<Stage>& stage, const model::Schedule& meetings,
            std::vector<int> region) {
    const double step =
        &stage == &coarse_ ? plan_.scale.heavy * parameters_.coarse_step : plan_.scale.smallest;
    const bool is_new = !stage;
    take_up(stage, {.counts_rooms = plan_.counts_rooms, .step = step},
            parameters_.weight_least_steps);
    stage_->load(meetings, std::move(region));
    const Run run{step * geometric(parameters_.heat_mild, parameters_.heat_hot, random_.real()),
                  step * parameters_.heat_last, work_for(sweeps_)};
    if (is_new) stage_->start_weights(run.first_temperature);
    return run;
  }

  std::unique_ptr<Stage> fine_;
  std::unique_ptr<Stage> coarse_;
  bool is_breaking_out_ = false;
  std::vector<int> visits_;
  double sweeps_ = parameters_.sweeps_first;
};

}  // namespace

std::unique_ptr<Walk> make_short_runs(Job& job, const AnnealingPlan& plan, std::uint64_t seed) {
  return std::make_unique<ShortRuns>(job, plan, seed);
}

}  // namespace aula::search::weekly::local
