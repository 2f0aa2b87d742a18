#include <algorithm>
#include <utility>

#include "search/weekly/local/lectures.hpp"
#include "search/weekly/local/region.hpp"
#include "search/weekly/local/stage_walk.hpp"

namespace aula::search::weekly::local {
namespace {

constexpr int kMostLostRuns = 3;

class LongRuns final : public StageWalk {
 public:
  using StageWalk::StageWalk;

  [[nodiscard]] double share() const override { return parameters_.anneal_share; }

  /// A week so dense that it does not freeze into a valid timetable has to stay near one.
  std::unique_ptr<Walk> successor() override {
    if (stage_ != nullptr && !reheats_.is_on())
      lost_runs_ = stage_->saw_valid() ? 0 : lost_runs_ + 1;
    if (lost_runs_ < kMostLostRuns) return nullptr;
    plan_.counts_rooms = plan_.is_by_region = false;
    return make_short_runs(job_, plan_, random_.next());
  }

  Run begin_run() override {
    keep_best();
    take_up(own_stage_, {.counts_rooms = plan_.counts_rooms, .step = plan_.scale.smallest},
            parameters_.weight_least_steps);
    if (read_head()) {
      stage_->load(followed_, all_positions(followed_));
      if (stage_->state().cost() <= kept_cost_) keep(followed_, stage_->state().cost());
    }
    const CostScale& scale = plan_.scale;
    Run run{std::max(parameters_.heat_hot * scale.smallest, parameters_.heat_per_rule * scale.knit),
            std::max(parameters_.heat_last * scale.smallest,
                     parameters_.heat_per_rule_last * scale.knit)};
    const bool is_reheat = reheats_.begin(run);
    stage_->load(kept_, is_reheat ? draw_region() : all_positions(kept_));
    if (is_reheat) {
      run.work = work_for(parameters_.reheat_sweeps);
      run.first_temperature = geometric(run.last_temperature, run.first_temperature,
                                        parameters_.reheat_heat * (0.5 + random_.real() / 2));
    }
    // The weights that suited the cold end of one run would spoil the hot start of the next.
    stage_->start_weights(run.first_temperature);
    return run;
  }

  void note_last_run() override { reheats_.note_last_run(); }

  Work walk(double temperature, double progress) override {
    if (progress < kUnsettled && stage_->best_cost() >= kept_cost_) stage_->forget_best();
    return reheats_.book(anneal(temperature, progress));
  }

  Work hand_on() override {
    if (!beats_head() || stage_->best_cost() >= handed_cost_) return 0;
    if (!plan_.needs_seater) {
      const Handover handover = submit(kept_);
      if (handover.is_turned_down) stage_->forget_best();
      return handover.work;
    }
    handed_cost_ = stage_->best_cost();
    job_.offer_times({without_spares(stage_->with_best(kept_)), handed_cost_});
    return std::ssize(kept_);
  }

 private:
  void keep(model::Schedule meetings, Cost cost) {
    kept_ = std::move(meetings);
    kept_cost_ = cost;
  }

  /// A run that ends no dearer is kept, to wander across plateaus.
  void keep_best() {
    if (stage_ != nullptr && stage_->has_best() && stage_->best_cost() <= kept_cost_)
      keep(stage_->with_best(kept_), stage_->best_cost());
    // Times that were seated badly must not bar those of a later run.
    if (!reheats_.is_due()) handed_cost_ = kInfinite;
  }

  std::vector<int> draw_region() {
    const double size =
        geometric(parameters_.reheat_least, parameters_.reheat_most, random_.real());
    if (size >= static_cast<double>(kept_.size())) return all_positions(kept_);
    return grow_region(job_.blueprint, kept_, random_.below(kept_.size()), static_cast<int>(size));
  }

  std::unique_ptr<Stage> own_stage_;
  Reheats reheats_{parameters_.reheat_share};
  // Costs as the stage counts them, which may leave out some of what rooms will cost.
  model::Schedule kept_;
  Cost kept_cost_ = kInfinite;
  Cost handed_cost_ = kInfinite;
  int lost_runs_ = 0;
};

}  // namespace

std::unique_ptr<Walk> make_long_runs(Job& job, const AnnealingPlan& plan, std::uint64_t seed) {
  return std::make_unique<LongRuns>(job, plan, seed);
}

}  // namespace aula::search::weekly::local
